package dev.rocbf.training.barrier;

/**
 * One layer's weights, with a batch's numbers at its input. Arrays of the batch are indexed by
 * input and point. Writing z for the sums that the layer below gave and f for the activation, the
 * input is f(z).
 */
final class TrainableLayer {
  /** A unit's row holds its weights and then its bias. */
  final double[][] rows;

  final double[][] gradient;

  /** f(z). */
  final double[][] values;

  /** f'(z). */
  final double[][] slopes;

  /** dh/dz. */
  final double[][] bySum;

  /** The derivative of z along each point's direction. */
  final double[][] sumTangents;

  /** The derivative by z of what is being accumulated. */
  final double[][] adjoints;

  private final double[][] tangents;
  private final double[][] columns;

  TrainableLayer(double[][] rows) {
    int inputs = rows[0].length - 1;
    this.rows = rows;
    gradient = new double[rows.length][inputs + 1];
    values = Products.batch(inputs);
    slopes = Products.batch(inputs);
    bySum = Products.batch(inputs);
    sumTangents = Products.batch(inputs);
    adjoints = Products.batch(inputs);
    tangents = Products.batch(inputs);
    columns = new double[inputs][rows.length + 1];
  }

  /** Finds dh/dz from that of the layer's own sums. */
  void findSlopes(double[][] above, int points) {
    pullBack(above, bySum, points);
    for (int i = 0; i < values.length; i++) {
      multiply(bySum[i], slopes[i], bySum[i], points);
    }
  }

  /** Finds the tangents of the input. */
  double[][] findTangents(int points) {
    for (int i = 0; i < values.length; i++) {
      multiply(sumTangents[i], slopes[i], tangents[i], points);
    }
    return tangents;
  }

  /** Adds the part of the gradient that passes through the values. */
  void addValueGradient(double[][] adjointsAbove, int points) {
    Products.addOuter(adjointsAbove, values, gradient, points);
    for (int unit = 0; unit < rows.length; unit++) {
      gradient[unit][values.length] += Products.sum(adjointsAbove[unit], points);
    }
  }

  /** Adds the part of the gradient that passes through the tangents. */
  void addTangentGradient(double[][] bySumAbove, int points) {
    Products.addOuter(bySumAbove, tangents, gradient, points);
  }

  /** Finds the adjoints from those of the layer's own sums. Only tanh layers lie this deep. */
  void findAdjoints(double[][] above, boolean withTangents, int points) {
    pullBack(above, adjoints, points);
    for (int i = 0; i < values.length; i++) {
      double[] adjoint = adjoints[i];
      if (withTangents) {
        bend(adjoint, slopes[i], values[i], bySum[i], sumTangents[i], points);
      } else {
        multiply(adjoint, slopes[i], adjoint, points);
      }
    }
  }

  private void pullBack(double[][] above, double[][] out, int points) {
    for (int unit = 0; unit < rows.length; unit++) {
      for (int i = 0; i < columns.length; i++) {
        columns[i][unit] = rows[unit][i];
      }
    }
    Products.multiply(columns, above, 0, out, points);
  }

  /** The tangent f'(z) z' also changes with z, by f'' z' = -2 f f' z'. */
  private static void bend(
      double[] adjoint,
      double[] slope,
      double[] value,
      double[] bySum,
      double[] tangent,
      int points) {
    for (int p = 0; p < points; p++) {
      adjoint[p] = adjoint[p] * slope[p] - 2 * value[p] * bySum[p] * tangent[p];
    }
  }

  private static void multiply(double[] a, double[] b, double[] out, int points) {
    for (int p = 0; p < points; p++) {
      out[p] = a[p] * b[p];
    }
  }
}
