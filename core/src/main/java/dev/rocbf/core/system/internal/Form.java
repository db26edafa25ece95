package dev.rocbf.core.system.internal;

import java.util.Arrays;
import java.util.stream.Stream;

/**
 * Encloses a function over a box, in affine arithmetic (Comba and Stolfi, 1993):
 *
 * <pre>
 *   |f - centre - sum of slopes[i] e[i]| &lt;= rest
 * </pre>
 *
 * <p>Each e[i] runs from -1 to 1 along a side of the box. Unlike an interval it keeps what two
 * functions share, and the rest shrinks with the square of the box. NaN passes no comparison, so it
 * proves nothing.
 */
public final class Form {
  /**
   * Of the numbers' size. It is the rounding of 4,000 operations, and no result here takes more.
   */
  static final double ROUNDING = 1e-12;

  /** Covers underflow, and keeps the arithmetic clear of slow subnormal numbers. */
  static final double LEAST = 1e-100;

  double centre;
  final double[] slopes;
  double rest;

  Form(int axes) {
    slopes = new double[axes];
  }

  static Form[] array(int count, int axes) {
    return Stream.generate(() -> new Form(axes)).limit(count).toArray(Form[]::new);
  }

  public double low() {
    return centre - radius() - ROUNDING * size();
  }

  public double high() {
    return centre + radius() + ROUNDING * size();
  }

  double radius() {
    double radius = rest;
    for (double slope : slopes) {
      radius += Math.abs(slope);
    }
    return radius;
  }

  double size() {
    return Math.abs(centre) + radius();
  }

  void set(double newCentre, double newRest) {
    centre = newCentre;
    Arrays.fill(slopes, 0);
    rest = newRest;
  }

  void setSide(Hyperbox box, int axis) {
    set(box.middle(axis), 0);
    slopes[axis] = box.radius(axis);
  }

  Form copy(Form other) {
    centre = other.centre;
    System.arraycopy(other.slopes, 0, slopes, 0, slopes.length);
    rest = other.rest;
    return this;
  }

  void add(Form other, double factor) {
    rest += Math.abs(factor) * (other.rest + ROUNDING * other.size()) + ROUNDING * size() + LEAST;
    centre += factor * other.centre;
    for (int i = 0; i < slopes.length; i++) {
      slopes[i] += factor * other.slopes[i];
    }
  }

  /**
   * Neither factor may be this.
   *
   * @param square whether the two are one function, so that their deviations' product is not
   *     negative
   */
  void setProduct(Form a, Form b, boolean square) {
    double both = a.radius() * b.radius();
    // Each e^2 lies from 0 to 1, so half of it is known.
    double known = square ? both / 2 : 0;
    double spared = known;
    for (int i = 0; i < slopes.length; i++) {
      slopes[i] = a.centre * b.slopes[i] + b.centre * a.slopes[i];
      double half = square ? 0 : a.slopes[i] * b.slopes[i] / 2;
      known += half;
      spared += Math.abs(half);
    }
    centre = a.centre * b.centre + known;
    rest =
        Math.abs(a.centre) * b.rest
            + Math.abs(b.centre) * a.rest
            + both
            - spared
            + ROUNDING * a.size() * b.size()
            + LEAST;
  }

  /** By Taylor's theorem, or by the function's range if that is narrower. {@code x} is not this. */
  void setFunction(Operation function, Form x) {
    double low = x.low();
    double high = x.high();
    if (function == Operation.ABS) {
      setMagnitude(x, low, high);
      return;
    }
    if ((function == Operation.LOG && !(low > 0))
        || (function == Operation.INVERT && !(low > 0 || high < 0))) {
      set(Double.NaN, Double.NaN);
      return;
    }
    double c = x.centre;
    double value = function.apply(c, 0);
    double reach = Math.max(high - c, c - low) * (1 + ROUNDING);
    double bent = bend(function, low, high) * reach * reach / 2;
    boolean wave = function == Operation.SIN || function == Operation.COS;
    double from = wave ? -1 : function.apply(low, 0);
    double to = wave ? 1 : function.apply(high, 0);
    if (bent < Math.abs(to - from) / 2) {
      // These four bend one way only, so the tangent lies to one side of them.
      double shift =
          switch (function) {
            case EXP -> bent / 2;
            case INVERT -> Math.copySign(bent / 2, c);
            case LOG, SQRT -> -bent / 2;
            default -> 0;
          };
      set(value + shift, bent - Math.abs(shift));
      double slope = slope(function, c, value);
      for (int i = 0; i < slopes.length; i++) {
        slopes[i] = slope * x.slopes[i];
      }
      rest += Math.abs(slope) * x.rest + ROUNDING * (reach + Math.abs(value));
    } else {
      set(from / 2 + to / 2, Math.abs(to - from) / 2);
    }
    rest += ROUNDING * size() + LEAST;
  }

  /** Across zero, |x| lies between its chord and the parallel through zero. */
  private void setMagnitude(Form x, double low, double high) {
    boolean across = low < 0 && high > 0;
    double height = across ? -high * low / (high - low) : 0;
    set(height, height + ROUNDING * x.size());
    add(x, across ? (high + low) / (high - low) : Math.copySign(1, x.centre));
  }

  private static double slope(Operation function, double x, double value) {
    return switch (function) {
      case SIN -> StrictMath.cos(x);
      case COS -> -StrictMath.sin(x);
      case TANH -> 1 - value * value;
      case ATAN -> 1 / (1 + x * x);
      case EXP -> value;
      case LOG -> 1 / x;
      case SQRT -> 0.5 / value;
      default -> -value * value;
    };
  }

  /** The greatest size of the second derivative. */
  private static double bend(Operation function, double low, double high) {
    double nearest = Math.min(Math.abs(low), Math.abs(high));
    return switch (function) {
      case SIN, COS -> 1;
      case TANH -> 0.77;
      case ATAN -> 0.65;
      case EXP -> StrictMath.exp(high);
      case LOG -> 1 / (low * low);
      case SQRT -> low > 0 ? 0.25 / (low * Math.sqrt(low)) : Double.POSITIVE_INFINITY;
      default -> 2 / (nearest * nearest * nearest);
    };
  }
}
