package dev.rocbf.core.road;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/** The integral of a smooth function from zero, by Gauss-Legendre steps from stored knots. */
final class RunningIntegral {
  private static final double NODE = Math.sqrt(0.6);

  private final DoubleUnaryOperator rate;
  private final double step;
  private final double[] atKnots;

  RunningIntegral(DoubleUnaryOperator rate, double end, double lengthM) {
    int steps = (int) Math.max(4, Math.min(4096, Math.ceil(lengthM)));
    this.rate = rate;
    this.step = end / steps;
    this.atKnots = new double[steps + 1];
    for (int i = 0; i < steps; i++) {
      atKnots[i + 1] = atKnots[i] + between(i * step, (i + 1) * step);
    }
  }

  double upTo(double x) {
    int knot = (int) Math.max(0, Math.min(atKnots.length - 1, x / step));
    return atKnots[knot] + between(knot * step, x);
  }

  /** Where the integral reaches {@code total}; the rate must not be negative. */
  double inverse(double total) {
    int found = Arrays.binarySearch(atKnots, total);
    int knot = Math.max(0, Math.min(atKnots.length - 2, found >= 0 ? found : -found - 2));
    double rise = atKnots[knot + 1] - atKnots[knot];
    double x = step * (knot + (rise > 0 ? (total - atKnots[knot]) / rise : 0));
    for (int newton = 0; newton < 3; newton++) {
      double slope = rate.applyAsDouble(x);
      x -= slope > 1e-9 ? (upTo(x) - total) / slope : 0;
    }
    return x;
  }

  private double between(double from, double to) {
    double half = (to - from) / 2;
    double middle = from + half;
    return half
        / 9
        * (5 * rate.applyAsDouble(middle - half * NODE)
            + 8 * rate.applyAsDouble(middle)
            + 5 * rate.applyAsDouble(middle + half * NODE));
  }
}
