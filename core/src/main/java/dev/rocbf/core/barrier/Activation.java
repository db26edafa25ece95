package dev.rocbf.core.barrier;

/** The function applied after each hidden layer, which sets the barrier's function class. */
public enum Activation {
  /** A multilayer perceptron. */
  TANH,
  /** Fourier features: one hidden layer of cosines. */
  COSINE;

  /** Replaces each sum by its activation, and writes the activation's derivative beside it. */
  public void apply(double[] sums, double[] slopes) {
    if (this == TANH) {
      for (int i = 0; i < sums.length; i++) {
        double value = tanh(sums[i]);
        sums[i] = value;
        slopes[i] = 1 - value * value;
      }
    } else {
      for (int i = 0; i < sums.length; i++) {
        slopes[i] = -Math.sin(sums[i]);
        sums[i] = Math.cos(sums[i]);
      }
    }
  }

  /** Returns the second derivative at a point with this value and first derivative. */
  public double secondDerivative(double value, double slope) {
    return this == TANH ? -2 * value * slope : -value;
  }

  /** Returns tanh to within 1e-15. Java 17 has an intrinsic for exp and none for tanh. */
  public static double tanh(double x) {
    return 1 - 2 / (Math.exp(2 * x) + 1);
  }
}
