package dev.rocbf.core.plot;

import dev.rocbf.core.model.Range;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;

/** A function of two variables, sampled at the corners of equal cells. */
public final class Grid {
  private final double[] xs;
  private final double[] ys;
  private final double[][] values;

  private Grid(double[] xs, double[] ys, DoubleBinaryOperator function) {
    this.xs = xs;
    this.ys = ys;
    values = new double[ys.length][xs.length];
    for (int row = 0; row < ys.length; row++) {
      for (int column = 0; column < xs.length; column++) {
        values[row][column] = function.applyAsDouble(xs[column], ys[row]);
      }
    }
  }

  /** Samples a function of (x, y) over a rectangle that is cut into so many cells a side. */
  public static Grid sample(Range x, Range y, int cells, DoubleBinaryOperator function) {
    if (cells < 1) {
      throw new IllegalArgumentException("a grid needs at least one cell");
    }
    return new Grid(corners(x, cells), corners(y, cells), function);
  }

  private static double[] corners(Range range, int cells) {
    return IntStream.rangeClosed(0, cells)
        .mapToDouble(i -> range.low() + (range.high() - range.low()) * i / cells)
        .toArray();
  }

  double[] xs() {
    return xs;
  }

  double[] ys() {
    return ys;
  }

  List<double[]> values() {
    return List.of(values);
  }

  /** The line on which the function has a level, by marching squares. */
  void contour(double level, Pen pen) {
    for (int row = 0; row + 1 < ys.length; row++) {
      for (int column = 0; column + 1 < xs.length; column++) {
        List<Vertex> part = partAbove(level, row, column);
        for (int i = 0; i < part.size(); i++) {
          Vertex next = part.get((i + 1) % part.size());
          if (part.get(i).leaves) {
            pen.lift().to(part.get(i).x, part.get(i).y).to(next.x, next.y);
          }
        }
      }
    }
  }

  /** The area in which the function is at or above a level. Whole cells of a row are merged. */
  void region(double level, Pen pen) {
    for (int row = 0; row + 1 < ys.length; row++) {
      int wholeFrom = 0;
      for (int column = 0; column < xs.length; column++) {
        List<Vertex> part = column + 1 < xs.length ? partAbove(level, row, column) : List.of();
        if (part.isEmpty() || part.stream().anyMatch(Vertex::leaves)) {
          if (wholeFrom < column) {
            pen.box(xs[wholeFrom], ys[row], xs[column], ys[row + 1]);
          }
          wholeFrom = column + 1;
          part.forEach(vertex -> pen.to(vertex.x, vertex.y));
          pen.lift();
        }
      }
    }
  }

  /** A corner of a cell's part; from one that {@code leaves}, the outline follows the contour. */
  private record Vertex(double x, double y, boolean leaves) {}

  /** The polygon of one cell that is at or above a level; none where a corner has no value. */
  private List<Vertex> partAbove(double level, int row, int column) {
    int[] rows = {row, row, row + 1, row + 1, row};
    int[] columns = {column, column + 1, column + 1, column, column};
    List<Vertex> part = new ArrayList<>();
    for (int i = 0; i < 4; i++) {
      double here = values[rows[i]][columns[i]] - level;
      double next = values[rows[i + 1]][columns[i + 1]] - level;
      if (!Double.isFinite(here)) {
        return List.of();
      }
      double x = xs[columns[i]];
      double y = ys[rows[i]];
      if (here >= 0) {
        part.add(new Vertex(x, y, false));
      }
      if ((here >= 0) != (next >= 0)) {
        double share = here / (here - next);
        part.add(
            new Vertex(
                x + share * (xs[columns[i + 1]] - x),
                y + share * (ys[rows[i + 1]] - y),
                here >= 0));
      }
    }
    return part;
  }
}
