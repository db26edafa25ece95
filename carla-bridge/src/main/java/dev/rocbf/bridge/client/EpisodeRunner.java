package dev.rocbf.bridge.client;

import dev.rocbf.bridge.Control;
import dev.rocbf.bridge.EpisodeStart;
import dev.rocbf.bridge.Observation;
import dev.rocbf.bridge.client.EgoVehicle.Moment;
import java.time.Duration;

/** Runs episodes with our car. */
final class EpisodeRunner {

  private final World world;
  private final EgoVehicle car;
  private final Launcher launcher;
  private final double tickS;
  private long ticks = -1;
  private long frame;
  private double speedMps;

  EpisodeRunner(World world, EgoVehicle car, double tickS) {
    this.world = world;
    this.car = car;
    this.launcher = new Launcher(world, car, tickS);
    this.tickS = tickS;
  }

  Observation reset(EpisodeStart start) {
    ticks = -1;
    Moment moment = launcher.launch(start);
    ticks = 0;
    return observe(moment, false);
  }

  void limitFrameWait(Duration limit) {
    DashboardCamera camera = car.camera();
    if (camera != null) {
      camera.limitWait(limit);
    }
  }

  Observation step(Control control) {
    if (ticks < 0) {
      throw new IllegalStateException("step() needs an episode: call reset() first");
    }
    car.apply(car.adapter().toCarla(control, speedMps));
    Moment moment = car.tick();
    if (moment.frame() != frame + 1) {
      throw world
          .api()
          .connections()
          .failure(
              "went from frame "
                  + frame
                  + " to "
                  + moment.frame()
                  + " in one tick; stop the other client that is ticking it");
    }
    ticks++;
    return observe(moment, moment.hit() != null);
  }

  private Observation observe(Moment moment, boolean collided) {
    Observation seen =
        car.adapter().observe(ticks * tickS, moment.state(), moment.picture(), collided);
    frame = moment.frame();
    speedMps = seen.speedMps();
    return seen;
  }
}
