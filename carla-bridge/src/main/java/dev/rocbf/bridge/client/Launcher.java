package dev.rocbf.bridge.client;

import dev.rocbf.bridge.Control;
import dev.rocbf.bridge.EpisodeStart;
import dev.rocbf.bridge.SimulatorException;
import dev.rocbf.bridge.client.EgoVehicle.Moment;
import dev.rocbf.bridge.client.EgoVehicle.Obstructed;
import dev.rocbf.bridge.protocol.ActorDescription;
import dev.rocbf.bridge.protocol.StandInExtensions;
import dev.rocbf.bridge.protocol.Transform;
import dev.rocbf.bridge.protocol.Vector3;
import dev.rocbf.core.geometry.Pose;
import dev.rocbf.core.road.OpenDrive;
import dev.rocbf.core.road.RoadMap;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Brings our car to an episode's start, at its speed.
 *
 * <p>CARLA sets only the body's velocity, and wheels and engine at rest then brake it to a third.
 * So the car first runs on the spot: the server holds its velocity, and it is put back by one
 * tick's travel before every tick.
 */
final class Launcher {
  /** The car is put down level, so on a slope it needs room under its nose or tail. */
  private static final double DROP_M = 0.3;

  private static final double MOST_FALL_M = 1.5;
  private static final double MOST_PUSHED_M = 0.5;

  /** Time for the brake to let go, and for five of a usual clutch's time constants. */
  private static final double LEAST_RUN_UP_S = 0.6;

  private static final double MOST_RUN_UP_S = 5;

  /** A drivetrain that is still speeding up takes less from the body on every tick. */
  private static final double SETTLED_CHANGE_MPS = 0.001;

  /** Enough for the wheels of a car that stands askew. */
  private static final double ROAD_BEHIND_M = 0.5;

  private static final double NUDGE_M = 0.25;
  private static final int MOST_NUDGES = 16;

  private final World world;
  private final EgoVehicle car;
  private final WeatherKeeper weather;
  private final double tickS;
  private final @Nullable RoadMap bareRoads;

  Launcher(World world, EgoVehicle car, double tickS) {
    this.world = world;
    this.car = car;
    this.weather = new WeatherKeeper(world, car, tickS);
    this.tickS = tickS;
    this.bareRoads = world.isBare() ? OpenDrive.parse(world.openDrive(), world.map().name()) : null;
  }

  /** Returns the frame that is the episode's time zero. */
  Moment launch(EpisodeStart start) {
    car.apply(car.adapter().toCarla(new Control(0, 0, 1), start.speedMps()));
    weather.set(start.weather());
    try {
      Optional<ActorDescription> marker = world.blueprint(StandInExtensions.EPISODE_MARKER);
      return marker.isPresent()
          ? restart(start, marker.get())
          : runUp(park(start), start.speedMps());
    } catch (Obstructed e) {
      throw new SimulatorException.StartBlocked(
          String.format(
              Locale.ROOT,
              "the server at %s has %s on the start at x = %.1f, y = %.1f; start elsewhere, or clear that place",
              world.api().connections().address(),
              e.getMessage(),
              start.rearAxle().xM(),
              start.rearAxle().yM()));
    }
  }

  /** The stand-in can begin an episode exactly as asked, and with a seed. */
  private Moment restart(EpisodeStart start, ActorDescription marker) throws Obstructed {
    car.place(
        car.adapter().actorPose(start.rearAxle(), start.roadHeightM()),
        VehicleAdapter.startVelocity(start));
    ActorDescription seeded = marker.with(StandInExtensions.SEED, Long.toString(start.seed()));
    world.destroy(world.attach(seeded, Transform.IDENTITY, car.actor()));
    return EgoVehicle.clearOfActors(car.tickPatiently());
  }

  /** Returns the pose in which the car rests on the start, with the road's slope. */
  private Transform park(EpisodeStart start) throws Obstructed {
    Transform wanted = car.adapter().actorPose(clearOfTheEdge(start), start.roadHeightM() + DROP_M);
    Moment parked =
        car.drop(
            wanted, MOST_FALL_M, Deadline.after(world.api().connections().address().timeout()));
    Vector3 at = parked.state().transform().locationM();
    if (parked.hit() != null
        || Math.hypot(at.x() - wanted.locationM().x(), at.y() - wanted.locationM().y())
            > MOST_PUSHED_M) {
      throw new Obstructed("scenery");
    }
    while (!weather.exposed()) {
      parked = car.tick();
    }
    return parked.state().transform();
  }

  /** In a bare world there is nothing behind a road's open end, so a start there moves ahead. */
  private Pose clearOfTheEdge(EpisodeStart start) {
    double behindM = ROAD_BEHIND_M + start.speedMps() * tickS;
    for (int nudges = 0; bareRoads != null && nudges <= MOST_NUDGES; nudges++) {
      Pose pose = start.rearAxle().moved(nudges * NUDGE_M, 0);
      Pose behind = pose.moved(-behindM, 0);
      if (bareRoads.surfaceAt(behind.xM(), behind.yM(), start.roadHeightM()) != null) {
        return pose;
      }
    }
    return start.rearAxle();
  }

  private Moment runUp(Transform parked, double speedMps) throws Obstructed {
    Vector3 back = parked.toWorld(Vector3.of(-speedMps * tickS, 0, 0));
    Transform oneTickBack =
        new Transform(back, parked.pitchDeg(), parked.yawDeg(), parked.rollDeg());
    int id = car.actor().id();
    car.apply(car.adapter().rolling(speedMps));
    world.api().holdVelocity(id, Vector3.of(speedMps, 0, 0));
    Moment moment;
    double elapsedS = 0;
    double lastMps = Double.NaN;
    boolean settled;
    do {
      world.api().teleport(id, oneTickBack);
      moment = car.tick();
      elapsedS += tickS;
      double reachedMps =
          Math.hypot(moment.state().velocityMps().x(), moment.state().velocityMps().y());
      settled = elapsedS >= LEAST_RUN_UP_S && Math.abs(reachedMps - lastMps) < SETTLED_CHANGE_MPS;
      lastMps = reachedMps;
    } while (!settled && elapsedS < MOST_RUN_UP_S && moment.hit() == null);
    world.api().releaseVelocity(id);
    if (EgoVehicle.clearOfActors(moment).hit() != null) {
      throw new Obstructed("scenery");
    }
    return moment;
  }
}
