package dev.rocbf.simulator.server;

import dev.rocbf.bridge.internal.Headlamps;
import dev.rocbf.bridge.protocol.ActorDescription;
import dev.rocbf.bridge.protocol.ActorState;
import dev.rocbf.bridge.protocol.BoundingBox;
import dev.rocbf.bridge.protocol.Transform;
import dev.rocbf.bridge.protocol.Vector3;
import dev.rocbf.bridge.protocol.VehicleControl;
import dev.rocbf.bridge.protocol.VehiclePhysics;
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
  private boolean dormant;
  private int lights;
  private @Nullable Vector3 heldVelocityMps;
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
    } else if (simulated && !dormant) {
      if (heldVelocityMps != null) {
        Transform pose = pose();
        car()
            .setVelocity(
                new Transform(Vector3.ZERO, pose.pitchDeg(), pose.yawDeg(), pose.rollDeg())
                    .toWorld(heldVelocityMps));
      }
      vehicle.tick(control, dtS);
    }
  }

  /** Has the velocity set before every frame, in the car's own axes; null to stop that. */
  void holdVelocity(@Nullable Vector3 velocityMps) {
    heldVelocityMps = velocityMps;
  }

  int lights() {
    return lights;
  }

  boolean headlampsShine() {
    return options.car().headlamps() && (lights & (Headlamps.LOW_BEAM | Headlamps.HIGH_BEAM)) != 0;
  }

  void setLights(int flags) {
    lights = flags;
  }

  boolean dormant() {
    return dormant;
  }

  void setDormant(boolean frozen) {
    dormant = frozen;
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
  void setVelocity(Vector3 velocityMps) {
    car().setVelocity(velocityMps);
  }

  @Override
  BoundingBox box() {
    return car().box();
  }

  @Override
  ActorState state() {
    return dormant
        ? new ActorState(id(), pose(), Vector3.ZERO, Vector3.ZERO, Vector3.ZERO, control, true)
        : car().state(id());
  }
}
