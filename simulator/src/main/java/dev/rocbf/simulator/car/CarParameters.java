package dev.rocbf.simulator.car;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.rocbf.bridge.protocol.SteeringCurve;
import dev.rocbf.bridge.protocol.VehiclePhysics;
import dev.rocbf.core.BadInputException;
import java.util.List;

/**
 * Everything that can be set about the car.
 *
 * @param rearAxleM how far the rear axle is behind the centre of mass, which is the actor's origin
 * @param frontStiffnessNPerRad cornering stiffness of the whole front axle
 * @param friction the tyres' largest force as a share of their load
 * @param steeringGain the true wheel angle as a share of what the physics data promises
 * @param steeringLagS the time constant of the wheels' response
 * @param driveForceN at full throttle
 * @param rollingResistanceN constant while the car moves; it stands for engine braking too
 * @param dragKgPerM the drag force is this times the speed squared
 * @param pitchDegPerMps2 how far acceleration lifts the nose
 */
public record CarParameters(
    double massKg,
    double yawInertiaKgM2,
    double wheelbaseM,
    double rearAxleM,
    double lengthM,
    double widthM,
    @JsonProperty("front_stiffness_n_per_rad") double frontStiffnessNPerRad,
    @JsonProperty("rear_stiffness_n_per_rad") double rearStiffnessNPerRad,
    double friction,
    double lockDeg,
    List<SteeringCurve.Point> steeringCurve,
    double steeringGain,
    double steeringLagS,
    double steeringRateRadps,
    double driveForceN,
    double brakeForceN,
    double rollingResistanceN,
    double dragKgPerM,
    double pitchDegPerMps2) {

  /**
   * A small car with the paper's wheelbase. Under the paper's speed PID its forces give the paper's
   * speed model: 8.45 m/s2 at full throttle, against 2.345 m/s2 and 0.007 v^2 of resistance.
   */
  public static final CarParameters DEFAULT =
      new CarParameters(
          /* massKg= */ 1300,
          /* yawInertiaKgM2= */ 1900,
          /* wheelbaseM= */ 2.51,
          /* rearAxleM= */ 1.26,
          /* lengthM= */ 3.7,
          /* widthM= */ 1.79,
          /* frontStiffnessNPerRad= */ 70_000,
          /* rearStiffnessNPerRad= */ 85_000,
          /* friction= */ 1,
          /* lockDeg= */ 70,
          List.of(
              new SteeringCurve.Point(0, 1),
              new SteeringCurve.Point(20, 0.9f),
              new SteeringCurve.Point(60, 0.8f),
              new SteeringCurve.Point(120, 0.7f)),
          /* steeringGain= */ 1,
          /* steeringLagS= */ 0.08,
          /* steeringRateRadps= */ 3,
          /* driveForceN= */ 10_985,
          /* brakeForceN= */ 8000,
          /* rollingResistanceN= */ 3048.5,
          /* dragKgPerM= */ 9.1,
          /* pitchDegPerMps2= */ 0.15);

  /** Checks that such a car can exist. */
  public CarParameters {
    require("mass_kg", massKg, 1, 1e5);
    require("yaw_inertia_kg_m2", yawInertiaKgM2, 0.1, 1e7);
    require("wheelbase_m", wheelbaseM, 0.5, 10);
    require("rear_axle_m", rearAxleM, 0.05, wheelbaseM - 0.05);
    require("length_m", lengthM, 0.5, 20);
    require("width_m", widthM, 0.2, 4);
    require("front_stiffness_n_per_rad", frontStiffnessNPerRad, 1, 1e8);
    require("rear_stiffness_n_per_rad", rearStiffnessNPerRad, 1, 1e8);
    require("friction", friction, 0.01, 10);
    require("lock_deg", lockDeg, 1, 85);
    for (SteeringCurve.Point point : steeringCurve) {
      require("steering_curve: speed_kmh", point.speedKmh(), 0, 1000);
      require("steering_curve: share", point.share(), 0.01, 1);
    }
    require("steering_gain", steeringGain, 0, 4);
    require("steering_lag_s", steeringLagS, 0, 10);
    require("steering_rate_radps", steeringRateRadps, 0.01, 1e6);
    require("drive_force_n", driveForceN, 0, 1e7);
    require("brake_force_n", brakeForceN, 0, 1e7);
    require("rolling_resistance_n", rollingResistanceN, 0, 1e7);
    require("drag_kg_per_m", dragKgPerM, 0, 1e3);
    require("pitch_deg_per_mps2", pitchDegPerMps2, 0, 2);
    steeringCurve = List.copyOf(steeringCurve);
  }

  /** Returns this car with the mass, friction, lock and steering curve of CARLA's physics data. */
  public CarParameters with(VehiclePhysics physics) {
    if (physics.wheels().size() != 4) {
      throw new BadInputException("the car has 4 wheels, not " + physics.wheels().size());
    }
    VehiclePhysics.Wheel front = physics.wheels().get(0);
    return new CarParameters(
        physics.massKg(),
        yawInertiaKgM2 * physics.massKg() / massKg,
        wheelbaseM,
        rearAxleM,
        lengthM,
        widthM,
        frontStiffnessNPerRad,
        rearStiffnessNPerRad,
        front.friction(),
        front.lockDeg(),
        physics.steeringCurve().points(),
        steeringGain,
        steeringLagS,
        steeringRateRadps,
        driveForceN,
        brakeForceN,
        rollingResistanceN,
        dragKgPerM,
        pitchDegPerMps2);
  }

  private static void require(String key, double value, double lowest, double highest) {
    if (!(value >= lowest && value <= highest)) {
      throw new BadInputException(key + " must be " + lowest + " to " + highest + ", not " + value);
    }
  }
}
