package dev.rocbf.core.barrier.internal;

import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** A small matrix, stored so that its product with a vector is quick. Immutable. */
public final class Matrix {
  private static final int LEAST_ROWS_FOR_COLUMNS = 8;

  private final double[][] rows;
  private final double[][] columns;

  /** Keeps the rows themselves, of which there is at least one. */
  Matrix(double[][] rows) {
    this.rows = rows;
    columns = new double[rows[0].length][rows.length];
    for (int row = 0; row < rows.length; row++) {
      for (int column = 0; column < columns.length; column++) {
        columns[column][row] = rows[row][column];
      }
    }
  }

  public Matrix magnitudes() {
    return new Matrix(
        Stream.of(rows)
            .map(row -> DoubleStream.of(row).map(Math::abs).toArray())
            .toArray(double[][]::new));
  }

  public Matrix transposed() {
    return new Matrix(columns);
  }

  /** Adds this times {@code in} to {@code out}. */
  public void addProduct(double[] in, double[] out) {
    if (rows.length < LEAST_ROWS_FOR_COLUMNS) {
      for (int row = 0; row < rows.length; row++) {
        out[row] += dot(rows[row], in);
      }
      return;
    }
    // Whole columns at a time, which the JIT vectorises as it cannot a sum along a row.
    int i = 0;
    for (; i + 4 <= in.length; i += 4) {
      addFour(in, i, out);
    }
    for (; i < in.length; i++) {
      double[] column = columns[i];
      double factor = in[i];
      for (int row = 0; row < out.length; row++) {
        out[row] += factor * column[row];
      }
    }
  }

  private void addFour(double[] in, int first, double[] out) {
    double[] a = columns[first];
    double[] b = columns[first + 1];
    double[] c = columns[first + 2];
    double[] d = columns[first + 3];
    double onA = in[first];
    double onB = in[first + 1];
    double onC = in[first + 2];
    double onD = in[first + 3];
    for (int row = 0; row < out.length; row++) {
      out[row] += (onA * a[row] + onB * b[row]) + (onC * c[row] + onD * d[row]);
    }
  }

  private static double dot(double[] row, double[] in) {
    double even = 0;
    double odd = 0;
    int i = 0;
    for (; i < in.length - 1; i += 2) {
      even += row[i] * in[i];
      odd += row[i + 1] * in[i + 1];
    }
    return i < in.length ? even + odd + row[i] * in[i] : even + odd;
  }
}
