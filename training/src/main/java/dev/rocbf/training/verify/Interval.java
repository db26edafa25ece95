package dev.rocbf.training.verify;

import dev.rocbf.core.model.Range;

/**
 * A closed interval whose operations round outwards, so a result holds the exact result for all
 * operands within the operands. Overflow gives infinities or NaN; callers accept a claim only on a
 * comparison that is true, which NaN never is.
 */
record Interval(double low, double high) {
  static final Interval ZERO = of(0);
  static final Interval ONE = of(1);

  private static final double ULP_OF_ONE = 0x1p-52;

  static Interval of(double exact) {
    return new Interval(exact, exact);
  }

  static Interval of(Range range) {
    return new Interval(range.low(), range.high());
  }

  static Interval symmetric(double magnitude) {
    return new Interval(-magnitude, magnitude);
  }

  /** At least one step below x, like Math.nextDown without its branches. */
  static double down(double x) {
    return x - (Math.abs(x) * ULP_OF_ONE + Double.MIN_NORMAL);
  }

  static double up(double x) {
    return x + (Math.abs(x) * ULP_OF_ONE + Double.MIN_NORMAL);
  }

  Interval plus(Interval other) {
    return new Interval(down(low + other.low), up(high + other.high));
  }

  Interval plus(double exact) {
    return new Interval(down(low + exact), up(high + exact));
  }

  Interval minus(Interval other) {
    return new Interval(down(low - other.high), up(high - other.low));
  }

  Interval times(Interval other) {
    double a = low * other.low;
    double b = low * other.high;
    double c = high * other.low;
    double d = high * other.high;
    return new Interval(
        down(Math.min(Math.min(a, b), Math.min(c, d))),
        up(Math.max(Math.max(a, b), Math.max(c, d))));
  }

  Interval times(double exact) {
    double a = low * exact;
    double b = high * exact;
    return new Interval(down(Math.min(a, b)), up(Math.max(a, b)));
  }

  Interval dividedBy(double positive) {
    return new Interval(down(low / positive), up(high / positive));
  }

  /** NaN unless the divisor is surely positive. */
  Interval dividedBy(Interval positive) {
    return positive.low > 0
        ? times(new Interval(down(1 / positive.high), up(1 / positive.low)))
        : of(Double.NaN);
  }

  Interval negated() {
    return new Interval(-high, -low);
  }

  Interval squared() {
    double least = leastMagnitude();
    double most = magnitude();
    return new Interval(Math.max(0, down(least * least)), up(most * most));
  }

  Interval widened(double amount) {
    return new Interval(down(low - amount), up(high + amount));
  }

  /** The overlap of two enclosures of the same quantity. */
  Interval meet(Interval other) {
    return new Interval(Math.max(low, other.low), Math.min(high, other.high));
  }

  Interval including(double value) {
    return new Interval(Math.min(low, value), Math.max(high, value));
  }

  boolean contains(double value) {
    return low <= value && value <= high;
  }

  double magnitude() {
    return Math.max(Math.abs(low), Math.abs(high));
  }

  double leastMagnitude() {
    return Math.max(0, Math.max(low, -high));
  }

  double middle() {
    return low / 2 + high / 2;
  }

  /** Reaches both ends from {@link #middle}. */
  double radius() {
    double middle = middle();
    return up(Math.max(high - middle, middle - low));
  }

  Interval lowerHalf() {
    return new Interval(low, middle());
  }

  Interval upperHalf() {
    return new Interval(middle(), high);
  }
}
