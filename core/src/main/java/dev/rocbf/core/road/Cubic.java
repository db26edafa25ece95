package dev.rocbf.core.road;

/** {@code a + b d + c d^2 + d d^3} of the distance from {@code start}. */
record Cubic(double start, double a, double b, double c, double d) {
  double value(double at) {
    double x = at - start;
    return a + x * (b + x * (c + x * d));
  }

  double slope(double at) {
    double x = at - start;
    return b + x * (2 * c + x * 3 * d);
  }
}
