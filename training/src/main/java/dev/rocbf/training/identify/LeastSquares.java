package dev.rocbf.training.identify;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.QRDecomposition;
import org.hipparchus.linear.RealMatrix;

/**
 * A linear least-squares fit.
 *
 * @param standardErrors widened for the correlation between successive residuals
 */
record LeastSquares(double[] coefficients, double[] standardErrors) {
  private static final double RANK_THRESHOLD = 1e-7;

  /** Fits the targets by the columns; empty if the columns do not determine the coefficients. */
  static Optional<LeastSquares> fit(List<double[]> columns, double[] targets) {
    int count = columns.size();
    double[] norms =
        columns.stream().mapToDouble(column -> Math.sqrt(dot(column, column))).toArray();
    if (targets.length <= 2 * count || Arrays.stream(norms).anyMatch(norm -> !(norm > 0))) {
      return Optional.empty();
    }
    RealMatrix correlations = MatrixUtils.createRealMatrix(count, count);
    double[] projections = new double[count];
    for (int i = 0; i < count; i++) {
      projections[i] = dot(columns.get(i), targets) / norms[i];
      for (int j = 0; j < count; j++) {
        correlations.setEntry(i, j, dot(columns.get(i), columns.get(j)) / (norms[i] * norms[j]));
      }
    }
    DecompositionSolver solver = new QRDecomposition(correlations, RANK_THRESHOLD).getSolver();
    if (!solver.isNonSingular()) {
      return Optional.empty();
    }
    RealMatrix inverse = solver.getInverse();
    double[] coefficients = inverse.operate(projections);
    double[] residuals = targets.clone();
    for (int i = 0; i < count; i++) {
      coefficients[i] /= norms[i];
      double[] column = columns.get(i);
      for (int row = 0; row < residuals.length; row++) {
        residuals[row] -= coefficients[i] * column[row];
      }
    }
    double variance = dot(residuals, residuals) / (residuals.length - count) * inflation(residuals);
    return Optional.of(
        new LeastSquares(
            coefficients,
            IntStream.range(0, count)
                .mapToDouble(i -> Math.sqrt(variance * inverse.getEntry(i, i)) / norms[i])
                .toArray()));
  }

  static double dot(double[] first, double[] second) {
    double sum = 0;
    for (int i = 0; i < first.length; i++) {
      sum += first[i] * second[i];
    }
    return sum;
  }

  /** How many successive residuals are worth one independent one, were they autoregressive. */
  private static double inflation(double[] residuals) {
    double lagged = 0;
    for (int i = 1; i < residuals.length; i++) {
      lagged += residuals[i] * residuals[i - 1];
    }
    double correlation = lagged > 0 ? lagged / dot(residuals, residuals) : 0;
    return (1 + correlation) / (1 - correlation);
  }
}
