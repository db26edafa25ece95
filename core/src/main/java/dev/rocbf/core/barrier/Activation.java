package dev.rocbf.core.barrier;

/** The function applied after each hidden layer, which sets the barrier's function class. */
public enum Activation {
  /** A multilayer perceptron. */
  TANH,
  /** Fourier features: one hidden layer of cosines. */
  COSINE;

  /** From here on tanh rounds to 1. */
  private static final double SATURATED = 20;

  /**
   * Replaces each of the first {@code count} sums by its activation, and writes the activation's
   * derivative beside it.
   */
  public void apply(double[] sums, double[] slopes, int count) {
    if (this == TANH) {
      // Three loops, because the JIT vectorises only short ones.
      for (int i = 0; i < count; i++) {
        sums[i] = limited(sums[i]);
      }
      for (int i = 0; i < count; i++) {
        sums[i] = tanhOfLimited(sums[i]);
      }
      for (int i = 0; i < count; i++) {
        slopes[i] = 1 - sums[i] * sums[i];
      }
    } else {
      for (int i = 0; i < count; i++) {
        slopes[i] = -Math.sin(sums[i]);
        sums[i] = Math.cos(sums[i]);
      }
    }
  }

  /** Returns tanh to within 1e-15, and the same bits on every processor. */
  public static double tanh(double x) {
    return tanhOfLimited(limited(x));
  }

  private static double limited(double x) {
    return Math.max(-SATURATED, Math.min(SATURATED, x));
  }

  /**
   * Nine terms of Lambert's continued fraction give tanh(x / 4) as a ratio. Doubling the argument
   * takes a ratio n / d to 2 n d / (n^2 + d^2), and never magnifies its relative error.
   */
  private static double tanhOfLimited(double x) {
    double y = x * 0.25;
    double s = y * y;
    double n = y * (34459425 + s * (4729725 + s * (135135 + s * (990 + s))));
    double d = 34459425 + s * (16216200 + s * (945945 + s * (13860 + s * 45)));
    double halfN = 2 * n * d;
    double halfD = n * n + d * d;
    return 2 * halfN * halfD / (halfN * halfN + halfD * halfD);
  }
}
