package dev.rocbf.training.barrier;

import java.util.Arrays;

/**
 * Line 8 of Algorithm 1: the share of points that meet each constraint and each proposition of
 * Lindemann et al. Distances and Lipschitz constants are in the metric of the labelling. They are
 * sampled estimates, as in the paper; the verifier's proof does not rest on them.
 *
 * @param epsilon from each safe point to the nearest other
 * @param epsilonUnsafe the same among the boundary points
 * @param lipschitzH the local constants of h, at the buffered safe and the boundary points
 * @param lipschitzQ the local constants of q, at the demonstrations
 * @param safe the share with h at least gamma_safe
 * @param unsafe the share with h at most -gamma_unsafe
 * @param dynamics the share with q at least gamma_dyn
 * @param proposition1 the share of boundary points with epsilon_N below gamma_unsafe / Lip_h
 * @param proposition2 the share of buffered points with epsilon at most gamma_safe / Lip_h
 * @param proposition3 the share of demonstrations with epsilon + dX at most (gamma_dyn - Bnd_q) /
 *     Lip_q
 */
public record PaperChecks(
    Spread epsilon,
    Spread epsilonUnsafe,
    Spread lipschitzH,
    Spread lipschitzQ,
    double safe,
    double unsafe,
    double dynamics,
    double proposition1,
    double proposition2,
    double proposition3) {
  /** The mean and the greatest of a quantity over the points. The checks use the mean epsilons. */
  public record Spread(double mean, double greatest) {
    static Spread of(double[] values) {
      return new Spread(
          Arrays.stream(values).average().orElse(0), Arrays.stream(values).max().orElse(0));
    }
  }

  /** Returns the least share among the three constraints. */
  public double leastConstraintShare() {
    return Math.min(safe, Math.min(unsafe, dynamics));
  }

  /** Returns whether the loop of Algorithm 1 may end by its own test. */
  public boolean allMet() {
    return leastConstraintShare() == 1
        && proposition1 == 1
        && proposition2 == 1
        && proposition3 == 1;
  }
}
