package dev.rocbf.core.system.internal;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * A box of states followed by signals. It is changed in place, since a filter must not allocate.
 */
public final class Hyperbox {
  public final double[] low;
  public final double[] high;

  public Hyperbox(int axes) {
    low = new double[axes];
    high = new double[axes];
  }

  public Hyperbox set(double[] lows, double[] highs) {
    System.arraycopy(lows, 0, low, 0, low.length);
    System.arraycopy(highs, 0, high, 0, high.length);
    return this;
  }

  public Hyperbox copy() {
    return new Hyperbox(low.length).set(low, high);
  }

  public int axes() {
    return low.length;
  }

  public double middle(int axis) {
    return low[axis] / 2 + high[axis] / 2;
  }

  /** Reaches both ends from the middle. */
  public double radius(int axis) {
    return low[axis] == high[axis]
        ? 0
        : Math.nextUp(Math.max(high[axis] - middle(axis), middle(axis) - low[axis]));
  }

  public double[] centre() {
    return IntStream.range(0, axes()).mapToDouble(this::middle).toArray();
  }

  /** Becomes its lower or its upper half. */
  public Hyperbox halve(int axis, boolean upper) {
    (upper ? low : high)[axis] = middle(axis);
    return this;
  }

  /** The nearest value to this one along an axis. */
  public double clamp(int axis, double value) {
    return Math.max(low[axis], Math.min(high[axis], value));
  }

  public boolean contains(double[] point) {
    for (int axis = 0; axis < axes(); axis++) {
      if (!(point[axis] >= low[axis] && point[axis] <= high[axis])) {
        return false;
      }
    }
    return true;
  }

  /** The axis that is longest as a share of another box's. */
  public int widestWithin(Hyperbox whole) {
    int widest = 0;
    for (int axis = 1; axis < axes(); axis++) {
      if (radius(axis) / whole.radius(axis) > radius(widest) / whole.radius(widest)) {
        widest = axis;
      }
    }
    return widest;
  }

  /** A point that is drawn evenly. */
  public double[] draw(SplittableRandom random) {
    double[] point = new double[axes()];
    Arrays.setAll(point, axis -> low[axis] + random.nextDouble() * (high[axis] - low[axis]));
    return point;
  }
}
