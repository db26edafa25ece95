package dev.rocbf.core.barrier;

/**
 * A list of constraints {@code a + b u - k |u| >= 0} on a bounded scalar u, with k at least zero.
 * Each is concave, so the inputs that meet them all form an interval. Allocates nothing in use.
 */
public final class SteeringConstraints {
  private static final int BISECTIONS = 52;

  private final double maxSteerTan;
  private final double[] constant;
  private final double[] perSteer;
  private final double[] perMagnitude;
  private int size;
  private double low;
  private double high;

  /** Makes an empty list with room for so many constraints. */
  public SteeringConstraints(int capacity, double maxSteerTan) {
    this.maxSteerTan = maxSteerTan;
    constant = new double[capacity];
    perSteer = new double[capacity];
    perMagnitude = new double[capacity];
  }

  /** Empties the list. */
  public void clear() {
    size = 0;
  }

  /** Adds {@code a + b u - k |u| >= 0}. */
  public void add(double a, double b, double k) {
    constant[size] = a;
    perSteer[size] = b;
    perMagnitude[size] = k;
    size++;
  }

  /** Returns the least left-hand side at this input: negative if it breaks a constraint. */
  public double margin(double steerTan) {
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < size; i++) {
      least =
          Math.min(
              least, constant[i] + perSteer[i] * steerTan - perMagnitude[i] * Math.abs(steerTan));
    }
    return least;
  }

  /**
   * Finds the inputs whose margin is at least the given one, and returns whether there are any. If
   * so, they run from {@link #low} to {@link #high}.
   */
  public boolean solve(double margin) {
    low = -maxSteerTan;
    high = maxSteerTan;
    for (int i = 0; i < size; i++) {
      // -k |u| is the lesser of -k u and k u, so each constraint is two half-lines.
      double a = constant[i] - margin;
      if (!cut(a, perSteer[i] - perMagnitude[i]) || !cut(a, perSteer[i] + perMagnitude[i])) {
        return false;
      }
    }
    return true;
  }

  /** Leaves the inputs with the greatest margin between {@link #low} and {@link #high}. */
  public void solveForGreatestMargin() {
    double reached = margin(0);
    double beyond = Double.POSITIVE_INFINITY;
    for (int i = 0; i < size; i++) {
      beyond = Math.min(beyond, constant[i] + Math.abs(perSteer[i]) * maxSteerTan);
    }
    for (int i = 0; i < BISECTIONS; i++) {
      double middle = (reached + beyond) / 2;
      if (solve(middle)) {
        reached = middle;
      } else {
        beyond = middle;
      }
    }
    if (!solve(reached)) {
      low = 0;
      high = 0;
    }
  }

  /** Returns the least input of the last solution. */
  public double low() {
    return low;
  }

  /** Returns the greatest input of the last solution. */
  public double high() {
    return high;
  }

  /** Returns the input of the last solution that is nearest the given one. */
  public double nearest(double steerTan) {
    return Math.max(low, Math.min(high, steerTan));
  }

  /** Narrows the interval to {@code a + slope u >= 0}. NaN leaves nothing. */
  private boolean cut(double a, double slope) {
    if (slope > 0) {
      low = Math.max(low, -a / slope);
    } else if (slope < 0) {
      high = Math.min(high, -a / slope);
    } else {
      return slope == 0 && a >= 0;
    }
    return low <= high;
  }
}
