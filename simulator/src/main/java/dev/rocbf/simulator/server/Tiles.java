package dev.rocbf.simulator.server;

import dev.rocbf.bridge.protocol.CarlaVersion;
import dev.rocbf.bridge.protocol.RoleName;
import dev.rocbf.bridge.protocol.Vector3;
import dev.rocbf.bridge.protocol.VehiclePhysics;
import java.util.List;
import java.util.Optional;

/**
 * The tiles of a large map. They are loaded around a car whose role is hero, or else around the
 * spectator, and any other car beyond them is frozen. The engine's origin follows the hero.
 */
final class Tiles {
  private static final int CARLAS_REACH_M = 2000;
  private static final int LOADING_FRAMES = 15;

  /** 0 for a map that is all there. */
  private final int reachM;

  private Vector3 centreM = Vector3.ZERO;
  private Vector3 originM = Vector3.ZERO;
  private int framesToLoad;

  Tiles(String mapName, ServerOptions.Imitation imitation, Faults faults) {
    boolean large = imitation.plain() && mapName.matches("Town1[123]");
    int forcedM = faults.amount(Fault.Kind.LARGE_MAP);
    boolean hasTiles = imitation.layout().atLeast(CarlaVersion.V0_9_12);
    this.reachM = !hasTiles ? 0 : forcedM > 0 ? forcedM : large ? CARLAS_REACH_M : 0;
  }

  Vector3 originM() {
    return originM;
  }

  /**
   * Returns whether the ground is missing, as it is for a while after a leap beyond the loaded
   * tiles.
   */
  boolean loading() {
    return framesToLoad > 0;
  }

  /** Takes one frame. */
  void follow(List<ServedVehicle> vehicles, ServedActor spectator) {
    if (reachM == 0) {
      return;
    }
    Optional<ServedVehicle> hero = vehicles.stream().filter(Tiles::isHero).findFirst();
    Vector3 at = (hero.isPresent() ? hero.get() : spectator).pose().locationM();
    framesToLoad = beyondReach(at, centreM) ? LOADING_FRAMES : Math.max(0, framesToLoad - 1);
    centreM = at;
    if (hero.isPresent() && beyondReach(at, originM)) {
      originM = Vector3.of(Math.rint(at.x()), Math.rint(at.y()), Math.rint(at.z()));
    }
    vehicles.forEach(
        car -> car.setDormant(!isHero(car) && beyondReach(car.pose().locationM(), at)));
  }

  /** Returns the data with its wheels where the engine has them: CARLA does not convert these. */
  VehiclePhysics inEngine(VehiclePhysics physics) {
    List<VehiclePhysics.Wheel> wheels =
        physics.wheels().stream()
            .map(
                wheel ->
                    new VehiclePhysics.Wheel(
                        wheel.friction(),
                        wheel.lockDeg(),
                        wheel.radiusCm(),
                        new Vector3(
                            wheel.positionCm().x() - 100 * originM.x(),
                            wheel.positionCm().y() - 100 * originM.y(),
                            wheel.positionCm().z() - 100 * originM.z())))
            .toList();
    return new VehiclePhysics(
        physics.massKg(),
        physics.steeringCurve(),
        wheels,
        physics.torqueCurve(),
        physics.drivetrain());
  }

  private boolean beyondReach(Vector3 one, Vector3 other) {
    return Math.hypot(one.x() - other.x(), one.y() - other.y()) > reachM;
  }

  private static boolean isHero(ServedVehicle car) {
    String role = car.description().attribute(RoleName.ATTRIBUTE).orElse("");
    return role.contains("hero") || role.contains("ego_vehicle");
  }
}
