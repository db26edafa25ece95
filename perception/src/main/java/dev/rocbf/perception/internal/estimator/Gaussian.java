package dev.rocbf.perception.internal.estimator;

import java.util.Arrays;

/**
 * A mean and a covariance, with the steps of a Kalman filter. The motion's Jacobian is nearly the
 * identity, so it is applied an entry at a time, and readings come one by one: nothing is inverted.
 */
final class Gaussian {
  private final int size;
  private final double[] mean;
  private final boolean[] considered;
  private final double[][] covariance;

  Gaussian(int size) {
    this.size = size;
    mean = new double[size];
    considered = new boolean[size];
    covariance = new double[size][size];
  }

  /** From now on these states are allowed for, but not estimated (Schmidt's filter). */
  void consider(int first, int count) {
    Arrays.fill(considered, first, first + count, true);
  }

  /** Zeros, to be filled with the slopes of some figure along each state. */
  double[] newSlopes() {
    return new double[size];
  }

  double mean(int state) {
    return mean[state];
  }

  /** Of the figure that has these slopes. */
  double mean(double[] slopes) {
    return dot(slopes, mean);
  }

  void setMean(int state, double value) {
    mean[state] = value;
  }

  double variance(int state) {
    return covariance[state][state];
  }

  /** Of the figure that has these slopes. */
  double variance(double[] slopes) {
    return Math.max(0, dot(slopes, covarianceWith(slopes)));
  }

  void addNoise(int state, double variance) {
    covariance[state][state] += variance;
  }

  /** Adds one noise that moves every state by its entry in {@code direction}. */
  void addNoise(double[] direction, double variance) {
    for (int row = 0; row < size; row++) {
      for (int column = 0; direction[row] != 0 && column < size; column++) {
        covariance[row][column] += variance * direction[row] * direction[column];
      }
    }
  }

  /** The error of {@code state} gains that of the figure with these slopes. The mean stays. */
  void addError(int state, double[] slopes) {
    double[] shared = covarianceWith(slopes);
    double own = covariance[state][state] + 2 * shared[state] + dot(slopes, shared);
    for (int other = 0; other < size; other++) {
      covariance[state][other] += shared[other];
      covariance[other][state] = covariance[state][other];
    }
    covariance[state][state] = own;
  }

  /** Replaces the errors of two states by a 2 x 2 matrix times them. The means stay. */
  void mixErrors(int first, int second, double[][] matrix) {
    for (double[] row : covariance) {
      double ofFirst = row[first];
      row[first] = matrix[0][0] * ofFirst + matrix[0][1] * row[second];
      row[second] = matrix[1][0] * ofFirst + matrix[1][1] * row[second];
    }
    for (int other = 0; other < size; other++) {
      double ofFirst = covariance[first][other];
      covariance[first][other] = matrix[0][0] * ofFirst + matrix[0][1] * covariance[second][other];
      covariance[second][other] = matrix[1][0] * ofFirst + matrix[1][1] * covariance[second][other];
    }
  }

  /** Multiplies a state, and so its error, by a factor. */
  void scale(int state, double factor) {
    mean[state] *= factor;
    for (int other = 0; other < size; other++) {
      covariance[state][other] *= factor;
      covariance[other][state] *= factor;
    }
  }

  /** A Gauss-Markov step: the state keeps this share of itself, and tends to that variance. */
  void fade(int state, double kept, double variance) {
    scale(state, kept);
    addNoise(state, (1 - kept * kept) * variance);
  }

  /** Forgets state {@code first}, moves the later ones down, and leaves an exact zero last. */
  void dropAndShift(int first) {
    for (int row = first; row < size - 1; row++) {
      System.arraycopy(covariance[row + 1], 0, covariance[row], 0, size);
    }
    for (double[] row : covariance) {
      System.arraycopy(row, first + 1, row, first, size - 1 - first);
    }
    System.arraycopy(mean, first + 1, mean, first, size - 1 - first);
    scale(size - 1, 0);
  }

  /** Takes in a reading that is {@code surprise} above the figure with these slopes. */
  void update(double[] slopes, double surprise, double noiseVariance) {
    double[] shared = covarianceWith(slopes);
    double total = dot(slopes, shared) + noiseVariance;
    double loss = -1 / total;
    for (int state = 0; state < size; state++) {
      mean[state] += considered[state] ? 0 : shared[state] * surprise / total;
      for (int other = 0; shared[state] != 0 && other < size; other++) {
        if (!(considered[state] && considered[other])) {
          covariance[state][other] += loss * shared[state] * shared[other];
        }
      }
    }
  }

  private double[] covarianceWith(double[] slopes) {
    double[] shared = new double[size];
    for (int state = 0; state < size; state++) {
      for (int other = 0; slopes[state] != 0 && other < size; other++) {
        shared[other] += slopes[state] * covariance[state][other];
      }
    }
    return shared;
  }

  static double dot(double[] first, double[] second) {
    double sum = 0;
    for (int i = 0; i < first.length; i++) {
      sum += first[i] * second[i];
    }
    return sum;
  }
}
