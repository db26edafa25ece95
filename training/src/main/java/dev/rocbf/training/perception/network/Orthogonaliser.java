package dev.rocbf.training.perception.network;

import static org.bytedeco.openblas.global.openblas_nolapack.CblasNoTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasRowMajor;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_sgemm;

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
    int columns = matrix.length / rows;
    float[] gram = new float[rows * rows];
    cblas_sgemm(
        CblasRowMajor,
        CblasNoTrans,
        CblasTrans,
        rows,
        rows,
        columns,
        1,
        matrix,
        columns,
        matrix,
        columns,
        0,
        gram,
        rows);
    float[] product = new float[0];
    for (int iteration = 0; iteration < ITERATIONS; iteration++) {
      float[] factor = multiply(gram, gram, rows);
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
    System.arraycopy(multiply(product, matrix, rows), 0, matrix, 0, matrix.length);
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
