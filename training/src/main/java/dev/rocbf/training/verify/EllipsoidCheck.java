package dev.rocbf.training.verify;

import static dev.rocbf.core.barrier.internal.SpeedCell.ROWS;
import static dev.rocbf.core.barrier.internal.SpeedCell.STEERING;

import dev.rocbf.core.barrier.Guard;
import dev.rocbf.core.barrier.internal.LaneBeside;
import dev.rocbf.core.barrier.internal.SpeedCell;
import dev.rocbf.training.verify.internal.CarClass;
import dev.rocbf.training.verify.internal.Matrices;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * Checks with outward rounding that ellipsoids prove a guard's claims for one class of car and one
 * channel. With P a cell's shape, (A, b) any corner of it, and P' the shape of it or a neighbour:
 *
 * <pre>
 * P' - A P A^T / (1 - fade + growth) - b b^T / (fade gain^2)   is positive definite
 * P reaches at most 1 along the body, and headingPerM along the heading
 * P - x x^T / start^2                                 is positive definite, for each unit start x
 * </pre>
 *
 * <p>The last is asked only of the steering's channel. By Cauchy and Schwarz, the first takes a
 * state at one level to a state at the next level of {@link Guard.Claims}. Ellipsoids are convex,
 * so what holds at the corners holds between them.
 */
final class EllipsoidCheck {
  /** Far more than the few roundings of a loop's entry, as a share of the terms that make it. */
  private static final double LOOP_ROUNDING = 1e-14;

  private final Guard guard;
  private final List<SpeedCell> cells;
  private final CarClass cars;
  private final int channel;

  EllipsoidCheck(Guard guard, List<SpeedCell> cells, CarClass cars, int channel) {
    this.guard = guard;
    this.cells = cells;
    this.cars = cars;
    this.channel = channel;
  }

  /** Returns the first condition that the shapes fail, in words. */
  Optional<String> fault(double[][][] shapes) {
    for (int index = 0; index < cells.size(); index++) {
      SpeedCell cell = cells.get(index);
      Optional<String> fault = fault(cell, shapes, index);
      if (fault.isPresent()) {
        return Optional.of(
            String.format(Locale.ROOT, "at %.2f m/s, %s", cell.speedMps, fault.get()));
      }
    }
    return Optional.empty();
  }

  private Optional<String> fault(SpeedCell cell, double[][][] shapes, int index) {
    Interval[][] shape = exactly(shapes[index]);
    if (!Arrays.deepEquals(shapes[index], Matrices.transposed(shapes[index]))
        || !positiveDefinite(exactly(shapes[index]))) {
      return Optional.of("the shape is no ellipsoid");
    }
    for (double leverM : LaneBeside.leversM(guard.body())) {
      if (!within(shape, cars.output(1, leverM), 1)) {
        return Optional.of("the body may stray further than the level");
      }
    }
    if (!within(shape, cars.output(0, 1), cell.law.claims().headingPerM())) {
      return Optional.of("the heading may stray further than heading_per_m");
    }
    for (int row = 0; channel == STEERING && row < ROWS; row++) {
      Interval start = Interval.of(cell.start[row]).squared();
      for (double[] state : cars.starts(row)) {
        if (!positiveDefinite(less(shape, outer(exactly(state)), start))) {
          return Optional.of("a start may need a higher level than is claimed");
        }
      }
    }
    return staysWithin(cell, shapes, index)
        ? Optional.empty()
        : Optional.of("a tick may leave the ellipsoid");
  }

  private boolean staysWithin(SpeedCell cell, double[][][] shapes, int index) {
    Interval fade = Interval.of(cell.law.claims().fade());
    Interval inputDivisor = fade.times(Interval.of(cell.gains[channel]).squared());
    for (CarClass.Corner corner : cars.corners(guard, cell)) {
      Interval[][] image = mapped(loop(cell, corner), exactly(shapes[index]));
      Interval[][] input =
          outer(
              Arrays.stream(cars.input(corner, channel))
                  .mapToObj(value -> Interval.of(value).widened(LOOP_ROUNDING * Math.abs(value)))
                  .toArray(Interval[]::new));
      for (int next = Math.max(0, index - cell.mostDown);
          next < Math.min(cells.size(), index + 2);
          next++) {
        double braked = cell.afterBraking(index - next);
        Interval[][] left =
            less(
                exactly(shapes[next]),
                image,
                Interval.ONE.minus(fade).plus(cell.growth).times(Interval.of(braked)));
        if (!positiveDefinite(less(left, input, inputDivisor.times(Interval.of(braked))))) {
          return false;
        }
      }
    }
    return true;
  }

  /** An entry is one of the tick's, less a product; twice the first and the entry bound both. */
  private Interval[][] loop(SpeedCell cell, CarClass.Corner corner) {
    double[][] rounded = cars.loop(cell, corner);
    Interval[][] loop = exactly(rounded);
    for (int row = 0; row < rounded.length; row++) {
      for (int column = 0; column < ROWS; column++) {
        double termsSize =
            Math.abs(rounded[row][column])
                + 2 * Math.abs(corner.tick()[Math.min(row, ROWS - 1)][column]);
        loop[row][column] = loop[row][column].widened(LOOP_ROUNDING * termsSize);
      }
    }
    return loop;
  }

  private static boolean within(Interval[][] shape, double[] output, double bound) {
    Interval reachSquared = mapped(new Interval[][] {exactly(output)}, shape)[0][0];
    return reachSquared.high() <= Interval.of(bound).squared().low();
  }

  /** By elimination on the lower triangle, in place: every pivot must be surely positive. */
  static boolean positiveDefinite(Interval[][] matrix) {
    for (int pivot = 0; pivot < matrix.length; pivot++) {
      if (!(matrix[pivot][pivot].low() > 0)) {
        return false;
      }
      for (int row = pivot + 1; row < matrix.length; row++) {
        Interval factor = matrix[row][pivot].dividedBy(matrix[pivot][pivot]);
        for (int column = pivot + 1; column <= row; column++) {
          matrix[row][column] = matrix[row][column].minus(factor.times(matrix[column][pivot]));
        }
      }
    }
    return true;
  }

  /** The lower triangle of map shape map^T. The shape must be symmetric. */
  private static Interval[][] mapped(Interval[][] map, Interval[][] shape) {
    Interval[][] result = new Interval[map.length][map.length];
    for (int row = 0; row < map.length; row++) {
      Interval[] half = new Interval[shape.length];
      for (int inner = 0; inner < shape.length; inner++) {
        half[inner] = dot(map[row], shape[inner]);
      }
      for (int column = 0; column <= row; column++) {
        result[row][column] = dot(half, map[column]);
      }
    }
    return result;
  }

  private static Interval dot(Interval[] one, Interval[] other) {
    Interval total = Interval.ZERO;
    for (int i = 0; i < one.length; i++) {
      total = total.plus(one[i].times(other[i]));
    }
    return total;
  }

  private static Interval[][] outer(Interval[] vector) {
    Interval[][] result = new Interval[vector.length][vector.length];
    for (int row = 0; row < vector.length; row++) {
      for (int column = 0; column <= row; column++) {
        result[row][column] = vector[row].times(vector[column]);
      }
    }
    return result;
  }

  /** The lower triangle of from - taken / divisor. */
  private static Interval[][] less(Interval[][] from, Interval[][] taken, Interval divisor) {
    Interval factor = Interval.ONE.dividedBy(divisor);
    Interval[][] result = new Interval[from.length][from.length];
    for (int row = 0; row < from.length; row++) {
      for (int column = 0; column <= row; column++) {
        result[row][column] = from[row][column].minus(taken[row][column].times(factor));
      }
    }
    return result;
  }

  private static Interval[][] exactly(double[][] matrix) {
    Interval[][] result = new Interval[matrix.length][];
    Arrays.setAll(result, row -> exactly(matrix[row]));
    return result;
  }

  private static Interval[] exactly(double[] vector) {
    Interval[] result = new Interval[vector.length];
    Arrays.setAll(result, index -> Interval.of(vector[index]));
    return result;
  }
}
