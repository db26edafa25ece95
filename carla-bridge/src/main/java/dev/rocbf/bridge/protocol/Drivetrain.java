package dev.rocbf.bridge.protocol;

import java.util.List;

/**
 * A car's engine and gearbox, under the names that CARLA's physics data gives them.
 *
 * @param moi the engine's moment of inertia, in kg m2
 * @param dampingRateFullThrottle the engine's drag in N m for each rad/s, as are the next two
 * @param gearSwitchTime the seconds that an automatic shift spends in neutral
 * @param clutchStrength the clutch's torque in N m for each rad/s of slip
 */
public record Drivetrain(
    float maxRpm,
    float moi,
    float dampingRateFullThrottle,
    float dampingRateZeroThrottleClutchEngaged,
    float dampingRateZeroThrottleClutchDisengaged,
    float gearSwitchTime,
    float clutchStrength,
    float finalRatio,
    List<Gear> forwardGears) {
  /** What CARLA gives a car that has no data of its own. */
  public static final Drivetrain DEFAULT =
      new Drivetrain(5000, 1, 0.15f, 2, 0.35f, 0.5f, 10, 4, List.of(new Gear(1, 0.5f, 0.65f)));

  /** About a small car's third gear, for which the paper's speed controller was tuned. */
  private static final double CRUISING_RAD_PER_M = 17.4;

  private static final double HIGHEST_SHARE_OF_MAX_RPM = 0.8;

  /**
   * One gear.
   *
   * @param downRatio the share of the greatest engine speed below which the automatic box shifts
   *     down
   * @param upRatio the share above which it shifts up
   */
  public record Gear(float ratio, float downRatio, float upRatio) {}

  /** Copies the list. */
  public Drivetrain {
    forwardGears = List.copyOf(forwardGears);
  }

  /** Returns the engine's greatest speed. */
  public double maxRadps() {
    return maxRpm * Math.PI / 30;
  }

  /** Returns how far the engine turns for each metre in a forward gear, counted from 1. */
  public double radPerM(int gear, double wheelRadiusM) {
    return (double) forwardGears.get(gear - 1).ratio * finalRatio / wheelRadiusM;
  }

  /**
   * Returns the gear to hold, counted from 1: the one nearest the paper's in overall ratio, or a
   * higher one where that would overspeed the engine.
   */
  public int cruisingGear(double speedMps, double wheelRadiusM) {
    int gear = 1;
    while (gear < forwardGears.size()) {
      double radPerM = radPerM(gear, wheelRadiusM);
      boolean nextIsNearer =
          radPerM * radPerM(gear + 1, wheelRadiusM) > CRUISING_RAD_PER_M * CRUISING_RAD_PER_M;
      if (!nextIsNearer && radPerM * speedMps <= HIGHEST_SHARE_OF_MAX_RPM * maxRadps()) {
        break;
      }
      gear++;
    }
    return gear;
  }

  /** Returns the throttle, 0 to 1, at which an engine in gear neither pulls nor brakes. */
  public double neutralThrottle(double engineRadps, double fullTorqueNm) {
    double dragNm = dampingRateZeroThrottleClutchEngaged * Math.abs(engineRadps);
    double perThrottleNm = fullTorqueNm + dragNm - dampingRateFullThrottle * Math.abs(engineRadps);
    return dragNm == 0 ? 0 : dragNm / Math.max(dragNm, perThrottleNm);
  }

  static Drivetrain from(WireValue physics) {
    return new Drivetrain(
        physics.get(1).asFloat(),
        physics.get(2).asFloat(),
        physics.get(3).asFloat(),
        physics.get(4).asFloat(),
        physics.get(5).asFloat(),
        physics.get(7).asFloat(),
        physics.get(8).asFloat(),
        physics.get(9).asFloat(),
        physics
            .get(10)
            .asList(
                gear ->
                    new Gear(gear.get(0).asFloat(), gear.get(1).asFloat(), gear.get(2).asFloat())));
  }

  /** Returns fields 1 to 10 of the physics data, for a car with an automatic box. */
  List<Object> toWire() {
    return List.of(
        maxRpm,
        moi,
        dampingRateFullThrottle,
        dampingRateZeroThrottleClutchEngaged,
        dampingRateZeroThrottleClutchDisengaged,
        true,
        gearSwitchTime,
        clutchStrength,
        finalRatio,
        forwardGears.stream()
            .map(gear -> Wire.array(gear.ratio, gear.downRatio, gear.upRatio))
            .toList());
  }
}
