package dev.rocbf.core.system.internal;

import java.util.Arrays;

/**
 * The robust barrier condition of Lindemann et al. at some points, as a margin on their common
 * input:
 *
 * <pre>
 *   grad h . (F + G u) + alpha h - sum of |dh/dx[i]| (dF[i] + dG[i] (|u1| + |u2|))  &gt;=  0
 * </pre>
 */
public final class PointConditions implements InputSearch.Margin {
  private final ParsedSystem plant;
  private final double alpha;

  /** For each point: the constant, the factors on the two inputs, and that on their size. */
  private final double[][] rows;

  private int size;

  public PointConditions(ParsedSystem plant, double alpha, int capacity) {
    this.plant = plant;
    this.alpha = alpha;
    rows = new double[capacity][4];
  }

  public void clear() {
    size = 0;
  }

  /**
   * Adds a point by h, its gradient and the {@link ParsedSystem#rates} there, and returns its
   * number.
   */
  public int add(double value, double[] gradient, double[] rates) {
    double[] row = rows[size];
    Arrays.fill(row, 0);
    row[0] = alpha * value;
    for (int i = 0; i < plant.states; i++) {
      row[0] += gradient[i] * rates[i] - Math.abs(gradient[i]) * plant.driftErrors[i];
      for (int j = 0; j < plant.inputs; j++) {
        row[1 + j] += gradient[i] * rates[plant.gain(i, j)];
      }
      row[3] += Math.abs(gradient[i]) * plant.inputErrors[i];
    }
    return size++;
  }

  /** The left side at one of the points. */
  public double at(int point, double first, double second) {
    double[] row = rows[point];
    return row[0]
        + row[1] * first
        + row[2] * second
        - row[3] * (Math.abs(first) + Math.abs(second));
  }

  @Override
  public double at(double first, double second, double[] slope) {
    double least = Double.POSITIVE_INFINITY;
    for (int point = 0; point < size; point++) {
      double value = at(point, first, second);
      if (value < least) {
        least = value;
        slope[0] = rows[point][1] - rows[point][3] * Math.signum(first);
        slope[1] = rows[point][2] - rows[point][3] * Math.signum(second);
      }
    }
    return least;
  }
}
