package dev.rocbf.core.barrier;

import java.util.Arrays;

/**
 * The products of one layer, whose every row holds a unit's weights and then its bias.
 *
 * <p>Four rows go at a time, so that one addition need not wait for the last. Each sum still adds
 * its terms in order, and so equals the plain loop's to the bit.
 */
public final class DenseLayer {
  private DenseLayer() {}

  /** Returns the rows of a layer. */
  public static double[][] rows(double[][] weights, double[] biases) {
    double[][] rows = new double[weights.length][];
    for (int unit = 0; unit < rows.length; unit++) {
      rows[unit] = Arrays.copyOf(weights[unit], weights[unit].length + 1);
      rows[unit][weights[unit].length] = biases[unit];
    }
    return rows;
  }

  /** Sets {@code out} to the weights times {@code in}, plus {@code onBias} times the biases. */
  public static void multiply(double[][] rows, double[] in, double onBias, double[] out) {
    int unit = 0;
    for (; unit + 4 <= out.length; unit += 4) {
      double[] a = rows[unit];
      double[] b = rows[unit + 1];
      double[] c = rows[unit + 2];
      double[] d = rows[unit + 3];
      double sumA = onBias * a[in.length];
      double sumB = onBias * b[in.length];
      double sumC = onBias * c[in.length];
      double sumD = onBias * d[in.length];
      for (int i = 0; i < in.length; i++) {
        sumA += a[i] * in[i];
        sumB += b[i] * in[i];
        sumC += c[i] * in[i];
        sumD += d[i] * in[i];
      }
      out[unit] = sumA;
      out[unit + 1] = sumB;
      out[unit + 2] = sumC;
      out[unit + 3] = sumD;
    }
    for (; unit < out.length; unit++) {
      double[] row = rows[unit];
      double sum = onBias * row[in.length];
      for (int i = 0; i < in.length; i++) {
        sum += row[i] * in[i];
      }
      out[unit] = sum;
    }
  }

  /** Sets {@code out} to the transposed weights times {@code in}. */
  public static void multiplyTransposed(double[][] rows, double[] in, double[] out) {
    int column = 0;
    for (; column + 4 <= out.length; column += 4) {
      double sumA = 0;
      double sumB = 0;
      double sumC = 0;
      double sumD = 0;
      for (int unit = 0; unit < in.length; unit++) {
        double[] row = rows[unit];
        sumD += row[column + 3] * in[unit];
        sumC += row[column + 2] * in[unit];
        sumB += row[column + 1] * in[unit];
        sumA += row[column] * in[unit];
      }
      out[column] = sumA;
      out[column + 1] = sumB;
      out[column + 2] = sumC;
      out[column + 3] = sumD;
    }
    for (; column < out.length; column++) {
      double sum = 0;
      for (int unit = 0; unit < in.length; unit++) {
        sum += rows[unit][column] * in[unit];
      }
      out[column] = sum;
    }
  }
}
