package dev.rocbf.agent.evaluate;

import org.hipparchus.distribution.continuous.BetaDistribution;

/**
 * The share of episodes that broke an expectation, with its exact (Clopper-Pearson) two-sided
 * interval.
 */
public record ViolationRate(double rate, double low, double high, double confidence) {
  private static final double CONFIDENCE = 0.95;
  private static final double ACCURACY = 1e-14;

  /** The rate and its 95% interval. */
  public static ViolationRate of(long violations, long episodes) {
    double tail = (1 - CONFIDENCE) / 2;
    double failed = (double) violations;
    double passed = (double) (episodes - violations);
    return new ViolationRate(
        failed / (double) episodes,
        failed == 0
            ? 0
            : new BetaDistribution(failed, passed + 1, ACCURACY).inverseCumulativeProbability(tail),
        passed == 0
            ? 1
            : new BetaDistribution(failed + 1, passed, ACCURACY)
                .inverseCumulativeProbability(1 - tail),
        CONFIDENCE);
  }
}
