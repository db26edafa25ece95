package dev.rocbf.bridge.client;

import dev.rocbf.bridge.Control;
import dev.rocbf.bridge.EpisodeStart;
import dev.rocbf.bridge.Observation;
import dev.rocbf.bridge.client.EgoVehicle.Moment;
import dev.rocbf.core.traffic.RadarScan;
import dev.rocbf.core.traffic.RadarSpec;
import dev.rocbf.core.traffic.RoadUser;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs episodes with our car. */
final class EpisodeRunner {

  private final World world;
  private final EgoVehicle car;
  private final Launcher launcher;
  private final double tickS;
  private final Puppets puppets;
  private List<RoadUser> others = List.of();
  private @Nullable RadarSpec wantedRadar;
  private @Nullable NoseRadar radar;
  private @Nullable RadarScan scan;
  private long ticks = -1;
  private long frame;
  private double speedMps;

  EpisodeRunner(World world, EgoVehicle car, double tickS) {
    this.world = world;
    this.car = car;
    this.launcher = new Launcher(world, car, tickS);
    this.tickS = tickS;
    this.puppets = new Puppets(world, tickS);
  }

  void mount(@Nullable RadarSpec spec) {
    wantedRadar = spec;
  }

  void place(List<RoadUser> users) {
    others = users;
  }

  @Nullable RadarScan scan() {
    return scan;
  }

  Observation reset(EpisodeStart start) {
    ticks = -1;
    // Placing the car takes ticks, so the others and the radar join it on the first step.
    puppets.lead(List.of());
    if (radar != null) {
      radar.remove();
      radar = null;
    }
    scan = null;
    Moment moment = launcher.launch(start);
    radar = wantedRadar == null ? null : new NoseRadar(world, car, wantedRadar);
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
    puppets.lead(others);
    Moment moment = car.tick();
    scan = radar == null ? null : radar.scanOf(moment.frame());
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
