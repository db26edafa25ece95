package dev.rocbf.training.barrier;

import java.util.Arrays;

/**
 * Matrix products over a batch, which holds one array for each unit with an entry for each point. A
 * layer's row holds a unit's weights and then its bias.
 *
 * <p>The loops are the longest that Java 17 still vectorises, and each sum adds its terms in a
 * fixed order, so the result is the same on every processor.
 */
final class Products {
  /**
   * The most points in a batch: enough for long loops, and few enough for the cache. With its
   * header such an array fills whole cache lines, so that all of a batch's are aligned alike.
   */
  static final int CAPACITY = 262;

  private Products() {}

  static double[][] batch(int units) {
    return new double[units][CAPACITY];
  }

  /** Sets {@code out} to the weights times {@code in}, plus {@code onBias} times the biases. */
  static void multiply(double[][] rows, double[][] in, double onBias, double[][] out, int points) {
    // The same few inputs go to every unit in turn, and so stay in the fastest cache.
    int i = in.length >= 2 ? 2 : 0;
    for (int unit = 0; unit < rows.length; unit++) {
      double constant = onBias * rows[unit][in.length];
      if (i == 2) {
        setTwo(constant, rows[unit], in, out[unit], points);
      } else {
        Arrays.fill(out[unit], 0, points, constant);
      }
    }
    for (; i + 4 <= in.length; i += 4) {
      for (int unit = 0; unit < rows.length; unit++) {
        addFour(rows[unit], in, i, out[unit], points);
      }
    }
    for (; i + 2 <= in.length; i += 2) {
      for (int unit = 0; unit < rows.length; unit++) {
        addTwo(rows[unit], in, i, out[unit], points);
      }
    }
    for (int unit = 0; i < in.length && unit < rows.length; unit++) {
      addOne(rows[unit][i], in[i], out[unit], points);
    }
  }

  /** Adds to {@code sums[u][i]} the sum over the points of {@code left[u] right[i]}. */
  static void addOuter(double[][] left, double[][] right, double[][] sums, int points) {
    int blockedLeft = left.length - left.length % 4;
    int blockedRight = right.length - right.length % 2;
    for (int u = 0; u < blockedLeft; u += 4) {
      for (int i = 0; i < blockedRight; i += 2) {
        addBlock(left, u, right, i, sums, points);
      }
    }
    for (int u = 0; u < left.length; u++) {
      for (int i = u < blockedLeft ? blockedRight : 0; i < right.length; i++) {
        sums[u][i] += dot(left[u], right[i], points);
      }
    }
  }

  static double sum(double[] x, int points) {
    double a = 0;
    double b = 0;
    double c = 0;
    double d = 0;
    int p = 0;
    for (; p < points - 3; p += 4) {
      a += x[p];
      b += x[p + 1];
      c += x[p + 2];
      d += x[p + 3];
    }
    for (; p < points; p++) {
      a += x[p];
    }
    return (a + b) + (c + d);
  }

  private static double dot(double[] x, double[] y, int points) {
    double a = 0;
    double b = 0;
    double c = 0;
    double d = 0;
    int p = 0;
    for (; p < points - 3; p += 4) {
      a += x[p] * y[p];
      b += x[p + 1] * y[p + 1];
      c += x[p + 2] * y[p + 2];
      d += x[p + 3] * y[p + 3];
    }
    for (; p < points; p++) {
      a += x[p] * y[p];
    }
    return (a + b) + (c + d);
  }

  /** Sums cannot be vectorised, so eight go at once and none waits for its last addition. */
  private static void addBlock(
      double[][] left, int u, double[][] right, int i, double[][] sums, int points) {
    double[] a = left[u];
    double[] b = left[u + 1];
    double[] c = left[u + 2];
    double[] d = left[u + 3];
    double[] x = right[i];
    double[] y = right[i + 1];
    double ax = 0;
    double bx = 0;
    double cx = 0;
    double dx = 0;
    double ay = 0;
    double by = 0;
    double cy = 0;
    double dy = 0;
    for (int p = 0; p < points; p++) {
      ax += a[p] * x[p];
      bx += b[p] * x[p];
      cx += c[p] * x[p];
      dx += d[p] * x[p];
      ay += a[p] * y[p];
      by += b[p] * y[p];
      cy += c[p] * y[p];
      dy += d[p] * y[p];
    }
    sums[u][i] += ax;
    sums[u + 1][i] += bx;
    sums[u + 2][i] += cx;
    sums[u + 3][i] += dx;
    sums[u][i + 1] += ay;
    sums[u + 1][i + 1] += by;
    sums[u + 2][i + 1] += cy;
    sums[u + 3][i + 1] += dy;
  }

  private static void setTwo(
      double constant, double[] factors, double[][] in, double[] out, int points) {
    double[] a = in[0];
    double[] b = in[1];
    double onA = factors[0];
    double onB = factors[1];
    for (int p = 0; p < points; p++) {
      out[p] = constant + onA * a[p] + onB * b[p];
    }
  }

  private static void addFour(double[] factors, double[][] in, int i, double[] out, int points) {
    double[] a = in[i];
    double[] b = in[i + 1];
    double[] c = in[i + 2];
    double[] d = in[i + 3];
    double onA = factors[i];
    double onB = factors[i + 1];
    double onC = factors[i + 2];
    double onD = factors[i + 3];
    for (int p = 0; p < points; p++) {
      out[p] += onA * a[p] + onB * b[p] + onC * c[p] + onD * d[p];
    }
  }

  private static void addTwo(double[] factors, double[][] in, int i, double[] out, int points) {
    double[] a = in[i];
    double[] b = in[i + 1];
    double onA = factors[i];
    double onB = factors[i + 1];
    for (int p = 0; p < points; p++) {
      out[p] += onA * a[p] + onB * b[p];
    }
  }

  private static void addOne(double factor, double[] a, double[] out, int points) {
    for (int p = 0; p < points; p++) {
      out[p] += factor * a[p];
    }
  }
}
