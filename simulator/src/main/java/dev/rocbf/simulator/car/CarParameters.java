package dev.rocbf.simulator.car;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.rocbf.bridge.protocol.Drivetrain;
import dev.rocbf.bridge.protocol.SteeringCurve;
import dev.rocbf.bridge.protocol.VehiclePhysics;
import dev.rocbf.core.BadInputException;
import java.util.List;
import java.util.stream.Stream;

/**
 * Everything that can be set about the car.
 *
 * @param rearAxleM how far the rear axle is behind the centre of mass, which is the actor's origin
 * @param frontStiffnessNPerRad cornering stiffness of the whole front axle
 * @param friction the tyres' largest force as a share of their load
 * @param lockDeg the inner front wheel's angle at full steer
 * @param steeringGain the true wheel angle as a share of what the physics data promises
 * @param steeringLagS the time constant of the wheels' response
 * @param steeringRateRadps the most at which they turn away from the centre; they return at twice
 *     that
 * @param driveForceN the engine's torque at full throttle, as a force on the road in the cruising
 *     gear, before the engine's own drag
 * @param rollingResistanceN constant while the car moves
 * @param dragKgPerM the drag force is this times the speed squared
 * @param pitchDegPerMps2 how far acceleration lifts the nose
 * @param ackermann how much less the outer front wheel turns: 1 for the full correction, 0 for
 *     parallel wheels
 * @param headlamps whether the car has any on a plain server; elsewhere an episode's seed decides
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
    double pitchDegPerMps2,
    double heightM,
    double trackM,
    double wheelRadiusM,
    double ackermann,
    boolean headlamps,
    Drivetrain drivetrain) {

  private static final double USUAL_TRACK_PER_WIDTH = 0.84;

  /** The Audi A2. Under the paper's speed PID it drives much as the paper's speed model says. */
  public static final CarParameters DEFAULT =
      new CarParameters(
          /* massKg= */ 1300,
          /* yawInertiaKgM2= */ 1900,
          /* wheelbaseM= */ 2.51,
          /* rearAxleM= */ 1.26,
          /* lengthM= */ 3.705,
          /* widthM= */ 1.789,
          /* frontStiffnessNPerRad= */ 70_000,
          /* rearStiffnessNPerRad= */ 85_000,
          /* friction= */ 3.5,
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
          /* rollingResistanceN= */ 400,
          /* dragKgPerM= */ 9.1,
          /* pitchDegPerMps2= */ 0.15,
          /* heightM= */ 1.549,
          /* trackM= */ 1.5,
          /* wheelRadiusM= */ 0.32,
          /* ackermann= */ 1,
          /* headlamps= */ false,
          new Drivetrain(
              5000,
              1,
              0.15f,
              2,
              0.35f,
              0.5f,
              10,
              4,
              Stream.of(3.73f, 2.05f, 1.39f, 1.03f, 0.8f)
                  .map(ratio -> new Drivetrain.Gear(ratio, 0.23f, 0.5f))
                  .toList()));

  /** A car with the default's height, wheels, linkage, lamps and drivetrain. */
  public CarParameters(
      double massKg,
      double yawInertiaKgM2,
      double wheelbaseM,
      double rearAxleM,
      double lengthM,
      double widthM,
      double frontStiffnessNPerRad,
      double rearStiffnessNPerRad,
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
    this(
        massKg,
        yawInertiaKgM2,
        wheelbaseM,
        rearAxleM,
        lengthM,
        widthM,
        frontStiffnessNPerRad,
        rearStiffnessNPerRad,
        friction,
        lockDeg,
        steeringCurve,
        steeringGain,
        steeringLagS,
        steeringRateRadps,
        driveForceN,
        brakeForceN,
        rollingResistanceN,
        dragKgPerM,
        pitchDegPerMps2,
        DEFAULT.heightM,
        USUAL_TRACK_PER_WIDTH * widthM,
        DEFAULT.wheelRadiusM,
        DEFAULT.ackermann,
        DEFAULT.headlamps,
        DEFAULT.drivetrain);
  }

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
    require("height_m", heightM, 0.2, 5);
    require("track_m", trackM, 0.1, 4);
    require("wheel_radius_m", wheelRadiusM, 0.05, 2);
    require("ackermann", ackermann, 0, 1);
    require(drivetrain);
    steeringCurve = List.copyOf(steeringCurve);
  }

  double engineTorqueNm() {
    return driveForceN / drivetrain.radPerM(drivetrain.cruisingGear(0, wheelRadiusM), wheelRadiusM);
  }

  /**
   * Returns this car with the mass, friction, lock, steering curve and gearbox of CARLA's physics
   * data.
   */
  public CarParameters with(VehiclePhysics physics) {
    if (physics.wheels().size() != 4) {
      throw new BadInputException("the car has 4 wheels, not " + physics.wheels().size());
    }
    VehiclePhysics.Wheel front = physics.wheels().get(0);
    Drivetrain gearbox = physics.drivetrain();
    require(gearbox);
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
        engineTorqueNm() * gearbox.radPerM(gearbox.cruisingGear(0, wheelRadiusM), wheelRadiusM),
        brakeForceN,
        rollingResistanceN,
        dragKgPerM,
        pitchDegPerMps2,
        heightM,
        trackM,
        wheelRadiusM,
        ackermann,
        headlamps,
        gearbox);
  }

  private static void require(Drivetrain drivetrain) {
    require("drivetrain: max_rpm", drivetrain.maxRpm(), 100, 1e5);
    require("drivetrain: moi", drivetrain.moi(), 0.001, 1000);
    require("drivetrain: damping_rate_full_throttle", drivetrain.dampingRateFullThrottle(), 0, 100);
    require(
        "drivetrain: damping_rate_zero_throttle_clutch_engaged",
        drivetrain.dampingRateZeroThrottleClutchEngaged(),
        0,
        100);
    require(
        "drivetrain: damping_rate_zero_throttle_clutch_disengaged",
        drivetrain.dampingRateZeroThrottleClutchDisengaged(),
        0,
        100);
    require("drivetrain: gear_switch_time", drivetrain.gearSwitchTime(), 0, 10);
    require("drivetrain: clutch_strength", drivetrain.clutchStrength(), 0.01, 1e4);
    require("drivetrain: final_ratio", drivetrain.finalRatio(), 0.1, 100);
    require("drivetrain: the number of forward_gears", drivetrain.forwardGears().size(), 1, 30);
    for (Drivetrain.Gear gear : drivetrain.forwardGears()) {
      require("drivetrain: forward_gears: ratio", gear.ratio(), 0.1, 100);
    }
  }

  private static void require(String key, double value, double lowest, double highest) {
    if (!(value >= lowest && value <= highest)) {
      throw new BadInputException(key + " must be " + lowest + " to " + highest + ", not " + value);
    }
  }
}
