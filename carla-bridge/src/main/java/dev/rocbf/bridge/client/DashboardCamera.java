package dev.rocbf.bridge.client;

import dev.rocbf.bridge.protocol.Actor;
import dev.rocbf.bridge.protocol.ActorDescription;
import dev.rocbf.bridge.protocol.Transform;
import dev.rocbf.core.camera.CameraSpec;
import java.time.Duration;

/** The camera on our car. */
final class DashboardCamera {
  /**
   * A picture that misses this wait is found after a later tick, for which the wait is twice as
   * long.
   */
  private static final Duration FIRST_PICTURE_WAIT = Duration.ofMillis(250);

  private final World world;
  private final Actor car;
  private final CameraSpec spec;
  private final Transform mount;
  private Mounted mounted;
  private Duration longestWait;

  private record Mounted(Actor sensor, CameraFeed feed) {}

  DashboardCamera(World world, Actor car, CameraSpec spec, Transform mount) {
    this.world = world;
    this.car = car;
    this.spec = spec;
    this.mount = mount;
    this.longestWait = world.api().connections().address().frameTimeout();
    this.mounted = spawn();
  }

  CameraFeed feed() {
    return mounted.feed;
  }

  void limitWait(Duration limit) {
    longestWait = limit;
    mounted.feed.limitWait(limit);
  }

  /** Swaps it for a new one, which is the only way to get rain and dust off its lens. */
  void replace() {
    mounted.feed.close();
    world.destroy(mounted.sensor);
    mounted = spawn();
    mounted.feed.limitWait(longestWait);
  }

  /** Ticks until it delivers: its first frames may precede the subscription. */
  private Mounted spawn() {
    ActorDescription description =
        world
            .sensor("sensor.camera.rgb")
            .with("image_size_x", Integer.toString(spec.widthPx()))
            .with("image_size_y", Integer.toString(spec.heightPx()))
            .with("fov", Double.toString(spec.fovDeg()))
            // CARLA blurs over a share of the tick, which smears the near road at 20 ticks a
            // second.
            .with("motion_blur_intensity", "0.0");
    Actor sensor = world.attach(description, mount, car);
    Connections connections = world.api().connections();
    CameraFeed feed = new CameraFeed(connections, world.listen(sensor, "camera pictures"), spec);
    Deadline deadline = Deadline.after(connections.address().timeout());
    for (Duration wait = FIRST_PICTURE_WAIT; !feed.started(); wait = wait.multipliedBy(2)) {
      if (deadline.passed()) {
        throw connections.failure(
            "sent no camera picture within "
                + deadline
                + "; start CARLA with a GPU and -RenderOffScreen, not with -nullrhi, or raise timeout=SECONDS");
      }
      long frame = world.tick().frame();
      feed.pictureOf(
          frame, Duration.ofMillis(Math.min(wait.toMillis(), deadline.remainingMillis())));
    }
    return new Mounted(sensor, feed);
  }
}
