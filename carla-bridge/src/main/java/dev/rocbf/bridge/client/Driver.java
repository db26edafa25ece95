package dev.rocbf.bridge.client;

import dev.rocbf.bridge.Control;
import dev.rocbf.bridge.EpisodeStart;
import dev.rocbf.bridge.Observation;
import dev.rocbf.bridge.client.EgoVehicle.Moment;
import dev.rocbf.bridge.protocol.Actor;
import dev.rocbf.bridge.protocol.ActorDescription;
import dev.rocbf.bridge.protocol.StandInExtensions;
import dev.rocbf.bridge.protocol.Transform;
import dev.rocbf.bridge.protocol.Vector3;
import dev.rocbf.bridge.protocol.VehicleControl;
import dev.rocbf.core.geometry.Pose;
import java.time.Duration;
import java.util.Locale;

/** Runs episodes with our car. */
final class Driver {
  /** The car is put down level, so on a slope it needs room under its nose or tail. */
  private static final double DROP_M = 0.3;

  private final World world;
  private final EgoVehicle car;
  private final double tickS;
  private long ticks = -1;
  private long frame;
  private double speedMps;

  Driver(World world, EgoVehicle car, double tickS) {
    this.world = world;
    this.car = car;
    this.tickS = tickS;
  }

  Observation reset(EpisodeStart start) {
    world.api().setWeather(start.weather());
    Moment moment =
        world
            .blueprint(StandInExtensions.EPISODE_MARKER)
            .map(marker -> restart(start, marker))
            .orElseGet(() -> dropAndLaunch(start));
    Actor obstacle = moment.hit();
    if (obstacle != null && EgoVehicle.isBlocked(moment)) {
      throw world
          .api()
          .connections()
          .failure(
              String.format(
                  Locale.ROOT,
                  "has %s (actor %d) on the start at x = %.1f, y = %.1f; remove it or reload the map",
                  obstacle.description().id(),
                  obstacle.id(),
                  start.rearAxle().xM(),
                  start.rearAxle().yM()));
    }
    ticks = 0;
    return observe(moment, false);
  }

  void limitFrameWait(Duration limit) {
    car.limitFrameWait(limit);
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

  /** The stand-in can begin an episode exactly as asked, and with a seed. */
  private Moment restart(EpisodeStart start, ActorDescription marker) {
    car.place(
        car.adapter().actorPose(start.rearAxle(), start.roadHeightM()),
        VehicleAdapter.startVelocity(start));
    ActorDescription seeded = marker.with(StandInExtensions.SEED, Long.toString(start.seed()));
    world.destroy(world.attach(seeded, Transform.IDENTITY, car.actor()));
    return car.tickPatiently();
  }

  /** CARLA shows a state only after a tick, so the car starts one tick's travel further back. */
  private Moment dropAndLaunch(EpisodeStart start) {
    Pose runUp = start.rearAxle().moved(-start.speedMps() * tickS, 0);
    car.apply(EgoVehicle.FULL_BRAKE);
    car.place(car.adapter().actorPose(runUp, start.roadHeightM() + DROP_M), Vector3.ZERO);
    Moment first = car.tickPatiently();
    Moment settled = EgoVehicle.isBlocked(first) ? first : car.settle();
    if (EgoVehicle.isBlocked(settled) || start.speedMps() == 0) {
      return settled;
    }
    car.apply(VehicleControl.IDLE);
    world.api().setVelocity(car.actor().id(), VehicleAdapter.startVelocity(start));
    return car.tick();
  }

  private Observation observe(Moment moment, boolean collided) {
    Observation seen =
        car.adapter().observe(ticks * tickS, moment.state(), moment.picture(), collided);
    frame = moment.frame();
    speedMps = seen.speedMps();
    return seen;
  }
}
