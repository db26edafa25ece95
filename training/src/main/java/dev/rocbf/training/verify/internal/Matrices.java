package dev.rocbf.training.verify.internal;

/**
 * Square matrices of up to seven rows. A search makes millions of these calls, on which a general
 * library is several times as slow.
 */
public final class Matrices {
  private static final int MOST_JACOBI_SWEEPS = 12;

  /** Jacobi's method stops when what is off the diagonal is this share of the whole, squared. */
  private static final double JACOBI_TOLERANCE = 1e-11;

  private Matrices() {}

  static double[][] product(double[][] left, double[][] right) {
    int size = left.length;
    double[][] result = new double[size][size];
    for (int row = 0; row < size; row++) {
      for (int inner = 0; inner < size; inner++) {
        double factor = left[row][inner];
        for (int column = 0; column < size; column++) {
          result[row][column] += factor * right[inner][column];
        }
      }
    }
    return result;
  }

  /** The shape of an ellipsoid after a linear map: map shape map^T. */
  static double[][] mapped(double[][] map, double[][] shape) {
    double[][] half = product(map, shape);
    double[][] result = new double[map.length][map.length];
    for (int row = 0; row < map.length; row++) {
      for (int column = 0; column <= row; column++) {
        result[row][column] = dot(half[row], map[column]);
        result[column][row] = result[row][column];
      }
    }
    return result;
  }

  /** Returns the sum of the products. */
  public static double dot(double[] one, double[] other) {
    double total = 0;
    for (int i = 0; i < one.length; i++) {
      total += one[i] * other[i];
    }
    return total;
  }

  /** Returns matrix vector. */
  public static double[] times(double[][] matrix, double[] vector) {
    double[] result = new double[matrix.length];
    for (int row = 0; row < matrix.length; row++) {
      result[row] = dot(matrix[row], vector);
    }
    return result;
  }

  /** Returns a new matrix. */
  public static double[][] transposed(double[][] matrix) {
    double[][] result = new double[matrix.length][matrix.length];
    for (int row = 0; row < matrix.length; row++) {
      for (int column = 0; column < matrix.length; column++) {
        result[column][row] = matrix[row][column];
      }
    }
    return result;
  }

  static double trace(double[][] matrix) {
    double total = 0;
    for (int row = 0; row < matrix.length; row++) {
      total += matrix[row][row];
    }
    return total;
  }

  /** The lower Cholesky factor; it holds NaN unless the matrix is positive definite. */
  static double[][] factor(double[][] matrix) {
    double[][] lower = new double[matrix.length][matrix.length];
    for (int row = 0; row < matrix.length; row++) {
      for (int column = 0; column <= row; column++) {
        double rest = matrix[row][column] - dot(lower[row], lower[column]);
        lower[row][column] = row == column ? Math.sqrt(rest) : rest / lower[column][column];
      }
    }
    return lower;
  }

  static double[][] inverseOfLower(double[][] lower) {
    double[][] columns = new double[lower.length][lower.length];
    for (int column = 0; column < lower.length; column++) {
      for (int row = column; row < lower.length; row++) {
        columns[column][row] =
            ((row == column ? 1 : 0) - dot(lower[row], columns[column])) / lower[row][row];
      }
    }
    return transposed(columns);
  }

  /** The shape of least trace that holds two ellipsoids: (one + other + |one - other|) / 2. */
  static double[][] hull(double[][] one, double[][] other) {
    int size = one.length;
    double[][] gap = new double[size][size];
    double[][] axes = new double[size][size];
    for (int row = 0; row < size; row++) {
      axes[row][row] = 1;
      for (int column = 0; column < size; column++) {
        gap[row][column] = one[row][column] - other[row][column];
      }
    }
    diagonalise(gap, axes);
    double[][] result = new double[size][];
    for (int row = 0; row < size; row++) {
      result[row] = other[row].clone();
      for (int axis = 0; axis < size; axis++) {
        double weight = Math.max(0, gap[axis][axis]) * axes[axis][row];
        for (int column = 0; column < size; column++) {
          result[row][column] += weight * axes[axis][column];
        }
      }
    }
    return result;
  }

  /** Jacobi's method, in place. The rows of {@code axes} become the eigenvectors. */
  private static void diagonalise(double[][] matrix, double[][] axes) {
    double whole = 0;
    for (double[] row : matrix) {
      whole += dot(row, row);
    }
    boolean turned = true;
    for (int sweep = 0; turned && sweep < MOST_JACOBI_SWEEPS; sweep++) {
      turned = false;
      for (int p = 1; p < matrix.length; p++) {
        for (int q = 0; q < p; q++) {
          if (matrix[p][q] * matrix[p][q] > JACOBI_TOLERANCE * whole) {
            turn(matrix, axes, p, q);
            turned = true;
          }
        }
      }
    }
  }

  private static void turn(double[][] matrix, double[][] axes, int p, int q) {
    double off = matrix[p][q];
    double half = (matrix[q][q] - matrix[p][p]) / 2;
    double tan = off / (half + Math.copySign(Math.sqrt(half * half + off * off), half));
    double cos = 1 / Math.sqrt(1 + tan * tan);
    double sin = tan * cos;
    double first = matrix[p][p] - tan * off;
    double second = matrix[q][q] + tan * off;
    turnRows(matrix[p], matrix[q], cos, sin);
    turnRows(axes[p], axes[q], cos, sin);
    matrix[p][p] = first;
    matrix[q][q] = second;
    matrix[p][q] = 0;
    matrix[q][p] = 0;
    for (int row = 0; row < matrix.length; row++) {
      matrix[row][p] = matrix[p][row];
      matrix[row][q] = matrix[q][row];
    }
  }

  private static void turnRows(double[] one, double[] other, double cos, double sin) {
    for (int column = 0; column < one.length; column++) {
      double kept = one[column];
      one[column] = cos * kept - sin * other[column];
      other[column] = sin * kept + cos * other[column];
    }
  }
}
