package dev.rocbf.training.perception.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.SingularValueDecomposition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OrthogonaliserTest {
  @Test
  void itEvensOutSingularValuesAndKeepsDirections() {
    float[] matrix = {0.54f, 0.72f, 0, 0, 0, 0.05f};
    Orthogonaliser.apply(matrix, 2);
    assertThat(Math.hypot(matrix[0], matrix[1])).isBetween(0.6, 1.25);
    assertThat(matrix[5]).isBetween(0.6f, 1.25f);
    assertThat(matrix[1] / matrix[0]).isCloseTo(4f / 3, within(1e-4f));
  }

  @ParameterizedTest
  @CsvSource({"8, 27, 1", "16, 8, 1", "12, 36, 3", "16, 18, 3", "1, 5, 1"})
  void itAppliesMuonsPolynomialToEachSingularValue(int rows, int columns, int usedEvery) {
    Random random = new Random(1);
    RealMatrix given = MatrixUtils.createRealMatrix(rows, columns);
    for (int row = 0; row < rows; row++) {
      for (int column = 0; column < columns; column += usedEvery) {
        given.setEntry(row, column, random.nextGaussian());
      }
    }
    given = given.scalarMultiply(1 / given.getFrobeniusNorm());
    SingularValueDecomposition parts = new SingularValueDecomposition(given);
    double[] values = parts.getSingularValues();
    for (int iteration = 0; iteration < 4; iteration++) {
      values =
          Arrays.stream(values)
              .map(s -> 3.4445 * s - 4.7750 * Math.pow(s, 3) + 2.0315 * Math.pow(s, 5))
              .toArray();
    }
    RealMatrix wanted =
        parts.getU().multiply(MatrixUtils.createRealDiagonalMatrix(values)).multiply(parts.getVT());

    float[] got = flat(given);
    Orthogonaliser.apply(got, rows);

    assertThat(got).containsExactly(flat(wanted), within(1e-3f));
  }

  @Test
  void noGradientGivesNoStep() {
    float[] matrix = new float[12];
    Orthogonaliser.apply(matrix, 3);
    assertThat(matrix).containsOnly(0);
  }

  private static float[] flat(RealMatrix matrix) {
    int columns = matrix.getColumnDimension();
    float[] flat = new float[matrix.getRowDimension() * columns];
    for (int i = 0; i < flat.length; i++) {
      flat[i] = (float) matrix.getEntry(i / columns, i % columns);
    }
    return flat;
  }
}
