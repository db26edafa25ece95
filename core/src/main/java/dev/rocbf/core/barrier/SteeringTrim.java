package dev.rocbf.core.barrier;

/**
 * Learns a constant offset of the steering, from the yaw rate that no car within the tolerances
 * explains. It also tells when too much is unexplained.
 */
final class SteeringTrim {
  /** Several times the car's own lag, so that the trim does not swing. */
  private static final double SETTLING_S = 0.7;

  /** After a start, the model's cars take this long to forget how they were started. */
  private static final double WARMING_S = 0.5;

  private static final double MEMORY_S = 0.25;

  /** Beyond the gyro's own error. */
  private static final double MOST_UNEXPLAINED_RADPS = 0.03;

  private final double mostTan;
  private final double allowedRadps;
  private final double tickS;
  private double tan;
  private double runningS;
  private double unexplainedRadps;

  SteeringTrim(Guard guard, SafeSet set, double tickS) {
    this.tickS = tickS;
    mostTan =
        set.steeringOffsetRad()
            / (guard.car().steeringGain() * (1 - guard.tolerances().steeringGain()));
    allowedRadps = guard.tolerances().yawRateRadps() + MOST_UNEXPLAINED_RADPS;
  }

  /**
   * Takes one tick's excess of yaw rate, where a unit of command makes a yaw rate of {@code
   * yawPerTan}.
   */
  void take(double excessRadps, double yawPerTan) {
    runningS += tickS;
    if (runningS > WARMING_S) {
      unexplainedRadps += Math.min(1, tickS / MEMORY_S) * (excessRadps - unexplainedRadps);
      tan =
          SteeringGuard.near(
              tan + Math.min(0.5, tickS / SETTLING_S) * excessRadps / yawPerTan, 0, mostTan);
    }
  }

  /** What the wheels are taken to add to every command. */
  double tan() {
    return tan;
  }

  boolean contradicts() {
    return Math.abs(unexplainedRadps) > allowedRadps;
  }

  /** After a tick that it was not shown. The offset stays. */
  void restart() {
    runningS = 0;
    unexplainedRadps = 0;
  }
}
