package dev.rocbf.training.perception.network;

import static org.bytedeco.openblas.global.openblas_nolapack.CblasLower;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasNoTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasRowMajor;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_sgemm;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_ssyrk;

import java.util.stream.IntStream;

/**
 * Brings a matrix's singular values near one and keeps its singular vectors, by the Newton-Schulz
 * iteration {@code X <- (a + b A + c A^2) X} with {@code A = X X'}. It iterates on A, which is much
 * smaller than X for a bank of filters, and applies the product of the steps to X once.
 */
final class Orthogonaliser {
  private static final float A = 3.4445f;
  private static final float B = -4.7750f;
  private static final float C = 2.0315f;
  private static final int ITERATIONS = 4;

  private Orthogonaliser() {}

  /** Replaces a row-major matrix whose Frobenius norm is at most one. */
  static void apply(float[] matrix, int rows) {
    // Taps that only ever meet padding have no gradient, and their columns stay zero.
    int[] used = usedColumns(matrix, rows);
    int columns = matrix.length / rows;
    // The iteration commutes with transposing, so it runs whichever way makes A smaller.
    boolean wide = rows <= used.length;
    int rowStride = wide ? used.length : 1;
    int columnStride = wide ? 1 : rows;
    float[] packed = new float[rows * used.length];
    for (int row = 0; row < rows; row++) {
      for (int i = 0; i < used.length; i++) {
        packed[row * rowStride + i * columnStride] = matrix[row * columns + used[i]];
      }
    }
    float[] result = used.length == 0 ? packed : iterate(packed, Math.min(rows, used.length));
    for (int row = 0; row < rows; row++) {
      for (int i = 0; i < used.length; i++) {
        matrix[row * columns + used[i]] = result[row * rowStride + i * columnStride];
      }
    }
  }

  private static int[] usedColumns(float[] matrix, int rows) {
    int columns = matrix.length / rows;
    float[] row = new float[columns];
    float[] sizes = new float[columns];
    for (int start = 0; start < matrix.length; start += columns) {
      System.arraycopy(matrix, start, row, 0, columns);
      for (int i = 0; i < columns; i++) {
        sizes[i] += Math.abs(row[i]);
      }
    }
    return IntStream.range(0, columns).filter(i -> sizes[i] != 0).toArray();
  }

  private static float[] iterate(float[] matrix, int rows) {
    float[] gram = timesOwnTranspose(matrix, rows);
    float[] product = new float[0];
    for (int iteration = 0; iteration < ITERATIONS; iteration++) {
      float[] factor = timesOwnTranspose(gram, rows);
      for (int i = 0; i < factor.length; i++) {
        factor[i] = C * factor[i] + B * gram[i];
      }
      for (int i = 0; i < rows; i++) {
        factor[i * rows + i] += A;
      }
      product = iteration == 0 ? factor : multiply(factor, product, rows);
      if (iteration < ITERATIONS - 1) {
        gram = multiply(factor, multiply(gram, factor, rows), rows);
      }
    }
    return multiply(product, matrix, rows);
  }

  private static float[] timesOwnTranspose(float[] matrix, int rows) {
    int columns = matrix.length / rows;
    float[] result = new float[rows * rows];
    cblas_ssyrk(
        CblasRowMajor,
        CblasLower,
        CblasNoTrans,
        rows,
        columns,
        1,
        matrix,
        columns,
        0,
        result,
        rows);
    for (int row = 0; row < rows; row++) {
      for (int column = 0; column < row; column++) {
        result[column * rows + row] = result[row * rows + column];
      }
    }
    return result;
  }

  private static float[] multiply(float[] square, float[] other, int rows) {
    int columns = other.length / rows;
    float[] result = new float[other.length];
    cblas_sgemm(
        CblasRowMajor,
        CblasNoTrans,
        CblasNoTrans,
        rows,
        columns,
        rows,
        1,
        square,
        rows,
        other,
        columns,
        0,
        result,
        columns);
    return result;
  }
}
