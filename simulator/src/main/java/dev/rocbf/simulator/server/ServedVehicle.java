package dev.rocbf.simulator.server;

import dev.rocbf.bridge.protocol.ActorDescription;
import dev.rocbf.bridge.protocol.ActorState;
import dev.rocbf.bridge.protocol.BoundingBox;
import dev.rocbf.bridge.protocol.Transform;
import dev.rocbf.bridge.protocol.Vector3;
import dev.rocbf.bridge.protocol.VehicleControl;
import dev.rocbf.bridge.protocol.VehiclePhysics;
import dev.rocbf.core.geometry.Pose;
import dev.rocbf.simulator.StandInMap;
import dev.rocbf.simulator.StandInOptions;
import dev.rocbf.simulator.StandInVehicle;
import dev.rocbf.simulator.car.Car;
import org.jspecify.annotations.Nullable;

/** A car in the served world. It holds its last control, as CARLA's vehicles do. */
final class ServedVehicle extends ServedActor {
  private final StandInMap map;
  private StandInOptions options;
  private StandInVehicle vehicle;
  private VehicleControl control = VehicleControl.IDLE;
  private boolean simulated = true;
  private @Nullable Long nextEpisodeSeed;

  ServedVehicle(
      int id,
      ActorDescription description,
      Transform pose,
      StandInOptions options,
      StandInMap map) {
    super(id, description, pose, null, null);
    this.map = map;
    this.options = options;
    this.vehicle = new StandInVehicle(options, map);
    vehicle.car().place(pose);
  }

  StandInVehicle vehicle() {
    return vehicle;
  }

  Car car() {
    return vehicle.car();
  }

  void apply(VehicleControl newControl) {
    control = newControl;
  }

  /** Rebuilds the car at rest where it stands, as CARLA does. */
  void apply(VehiclePhysics physics) {
    Transform pose = pose();
    options = options.withCar(options.car().with(physics));
    vehicle = new StandInVehicle(options, map);
    car().place(pose);
  }

  void simulate(boolean on) {
    simulated = on;
  }

  void beginEpisodeOnNextFrame(long seed) {
    nextEpisodeSeed = seed;
  }

  void tick(double dtS) {
    if (nextEpisodeSeed != null) {
      vehicle.beginEpisode(nextEpisodeSeed);
      nextEpisodeSeed = null;
      control = VehicleControl.IDLE;
    } else if (simulated) {
      vehicle.tick(control, dtS);
    }
  }

  /** Returns whether the two bodies overlap. Cars report that, but do not push each other. */
  boolean touches(ServedVehicle other) {
    return other != this
        && Math.abs(pose().locationM().z() - other.pose().locationM().z()) < 2 * box().extentM().z()
        && !hasSideClearOf(other)
        && !other.hasSideClearOf(this);
  }

  @Override
  Transform mount() {
    return pose();
  }

  @Override
  Transform pose() {
    return car().pose();
  }

  @Override
  void place(Transform pose) {
    car().place(pose);
  }

  @Override
  BoundingBox box() {
    return car().box();
  }

  @Override
  ActorState state() {
    return car().state(id());
  }

  /** Two rectangles are apart exactly when a side of one has the whole other beyond it. */
  private boolean hasSideClearOf(ServedVehicle other) {
    Pose here = onGround(pose());
    Pose there = onGround(other.pose());
    double cos = Math.abs(Math.cos(there.yawRad() - here.yawRad()));
    double sin = Math.abs(Math.sin(there.yawRad() - here.yawRad()));
    Vector3 mine = box().extentM();
    Vector3 theirs = other.box().extentM();
    return Math.abs(here.forwardTo(there.xM(), there.yM()))
            > mine.x() + theirs.x() * cos + theirs.y() * sin
        || Math.abs(here.rightTo(there.xM(), there.yM()))
            > mine.y() + theirs.x() * sin + theirs.y() * cos;
  }

  private static Pose onGround(Transform pose) {
    return new Pose(pose.locationM().x(), pose.locationM().y(), Math.toRadians(pose.yawDeg()));
  }
}
