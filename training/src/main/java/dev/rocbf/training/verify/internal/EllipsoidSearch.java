package dev.rocbf.training.verify.internal;

import static dev.rocbf.training.verify.internal.Matrices.mapped;

import dev.rocbf.core.barrier.Guard;
import dev.rocbf.core.barrier.internal.LaneBeside;
import dev.rocbf.core.barrier.internal.SpeedCell;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Finds, for one class of car and one channel, a shape P for each cell such that
 *
 * <pre>P[next] &gt;= A P[cell] A^T / (1 - fade) + b b^T / fade</pre>
 *
 * <p>for every corner (A, b) of the cell, and for every cell that can be the next. It iterates the
 * right-hand side, and joins the alternatives two at a time.
 */
public final class EllipsoidSearch {
  /** Each shape is this much larger than it need be, so that the iteration can stop. */
  private static final double SLACK = 0.003;

  /** And this share of its trace thicker all round, which covers rounding. */
  private static final double THICKNESS = 2e-5;

  private static final int MOST_SWEEPS = 400;

  /** After so many, a shape may only grow, or two could go on undoing each other. */
  private static final int FREE_SWEEPS = 60;

  private static final int WEIGHING_TICKS = 80;

  /** A shape that has grown this much from its first is not going to settle. */
  private static final double DIVERGED = 1e5;

  private final CarClass cars;
  private final List<SpeedCell> cells;
  private final List<Frame> frames;

  /**
   * A cell's loops, in coordinates where a state's length is how much it will move the body. Shapes
   * are joined there, so that they grow where it matters least.
   */
  private record Frame(
      double[][] into, double[][] back, List<CarClass.Corner> corners, List<double[][]> loops) {}

  /** The cells are in order of speed. One alone is for a speed that never changes. */
  public EllipsoidSearch(Guard guard, List<SpeedCell> cells, CarClass cars) {
    this.cars = cars;
    this.cells = cells;
    frames = cells.stream().map(cell -> frame(guard, cell)).toList();
  }

  private Frame frame(Guard guard, SpeedCell cell) {
    List<CarClass.Corner> corners = cars.corners(guard, cell);
    List<double[][]> loops = corners.stream().map(corner -> cars.loop(cell, corner)).toList();
    List<double[][]> backwards = loops.stream().map(Matrices::transposed).toList();
    double[] leversM = LaneBeside.leversM(guard.body());
    double share = 1 / (loops.size() * cell.kept());
    double[][] weight = new double[cars.size()][cars.size()];
    for (int tick = 0; tick < WEIGHING_TICKS; tick++) {
      double[][] earlier = outer(cars.output(1, leversM[0]), 1);
      add(earlier, 1, outer(cars.output(1, leversM[1]), 1));
      for (double[][] backward : backwards) {
        add(earlier, share, mapped(backward, weight));
      }
      weight = earlier;
    }
    for (int row = 0; row < cars.size(); row++) {
      weight[row][row] = weight[row][row] * (1 + 1e-4) + 1e-7;
    }
    double[][] lower = Matrices.factor(weight);
    double[][] into = Matrices.transposed(lower);
    double[][] back = Matrices.transposed(Matrices.inverseOfLower(lower));
    return new Frame(
        into,
        back,
        corners,
        loops.stream().map(loop -> Matrices.product(Matrices.product(into, loop), back)).toList());
  }

  /** The shapes by cell, for a disturbance of one metre of level; empty if they grow for ever. */
  public Optional<double[][][]> shapes(int channel) {
    int count = cells.size();
    double[][][] shapes = new double[count][][];
    double[][][] images = new double[count][][];
    boolean[] stale = new boolean[count];
    Arrays.fill(stale, true);
    Arrays.setAll(images, cell -> image(cell, channel, new double[cars.size()][cars.size()]));
    double[] firstTraces = Arrays.stream(images).mapToDouble(Matrices::trace).toArray();
    for (int sweep = 0; sweep < MOST_SWEEPS; sweep++) {
      boolean settled = true;
      for (int step = 0; step < count; step++) {
        int cell = sweep % 2 == 0 ? step : count - 1 - step;
        if (!stale[cell]) {
          continue;
        }
        stale[cell] = false;
        double[][] needed = arrivals(cell, images);
        if (shapes[cell] != null && holds(shapes[cell], needed)) {
          continue;
        }
        settled = false;
        double[][] wider = widened(needed, 1);
        shapes[cell] = sweep < FREE_SWEEPS ? wider : Matrices.hull(shapes[cell], wider);
        images[cell] = image(cell, channel, shapes[cell]);
        if (!(Matrices.trace(images[cell]) < DIVERGED * firstTraces[cell])) {
          return Optional.empty();
        }
        Arrays.fill(
            stale, Math.max(0, cell - cells.get(cell).mostDown), Math.min(count, cell + 2), true);
      }
      if (settled) {
        double[][][] plain = new double[count][][];
        Arrays.setAll(plain, cell -> mapped(frames.get(cell).back, shapes[cell]));
        return Optional.of(plain);
      }
    }
    return Optional.empty();
  }

  /** Where one tick takes a cell's shape, in that cell's frame. */
  private double[][] image(int cell, int channel, double[][] shape) {
    Frame frame = frames.get(cell);
    double fade = cells.get(cell).law.claims().fade();
    double gain = cells.get(cell).gains[channel];
    double[][][] images = new double[frame.loops.size()][][];
    for (int corner = 0; corner < images.length; corner++) {
      double[] input = Matrices.times(frame.into, cars.input(frame.corners.get(corner), channel));
      images[corner] = outer(input, 1 / (fade * gain * gain));
      add(images[corner], 1 / cells.get(cell).kept(), mapped(frame.loops.get(corner), shape));
    }
    for (int left = images.length / 2; left > 0; left /= 2) {
      for (int corner = 0; corner < left; corner++) {
        images[corner] = Matrices.hull(images[corner], images[corner + left]);
      }
    }
    return images[0];
  }

  private double[][] arrivals(int cell, double[][][] images) {
    double[][] all = images[cell];
    for (int from = cell - 1; from <= cell + cells.get(cell).mostDown; from++) {
      if (from != cell && from >= 0 && from < images.length) {
        double[][] across = Matrices.product(frames.get(cell).into, frames.get(from).back);
        double[][] arriving = new double[all.length][all.length];
        add(arriving, 1 / cells.get(from).afterBraking(from - cell), mapped(across, images[from]));
        all = Matrices.hull(all, arriving);
      }
    }
    return all;
  }

  private static boolean holds(double[][] shape, double[][] needed) {
    double[][] spare = widened(needed, 0.1);
    for (int row = 0; row < spare.length; row++) {
      for (int column = 0; column < spare.length; column++) {
        spare[row][column] = shape[row][column] - spare[row][column];
      }
    }
    return Matrices.trace(Matrices.factor(spare)) > 0;
  }

  private static double[][] widened(double[][] shape, double share) {
    double[][] wider = new double[shape.length][shape.length];
    add(wider, 1 + share * SLACK, shape);
    for (int row = 0; row < shape.length; row++) {
      wider[row][row] += share * THICKNESS * Matrices.trace(shape);
    }
    return wider;
  }

  /** How far a shape reaches along a row. */
  public static double reach(double[][] shape, double[] output) {
    return Math.sqrt(Matrices.dot(output, Matrices.times(shape, output)));
  }

  /** How far a shape lets any point of the body stray. */
  public static double bodyReachM(Guard guard, CarClass cars, double[][] shape) {
    double[] leversM = LaneBeside.leversM(guard.body());
    return Math.max(
        reach(shape, cars.output(1, leversM[0])), reach(shape, cars.output(1, leversM[1])));
  }

  /** The least level whose ellipsoid holds a state. */
  public static double levelOf(double[][] shape, double[] state) {
    double[] unit = Matrices.times(Matrices.inverseOfLower(Matrices.factor(shape)), state);
    return Math.sqrt(Matrices.dot(unit, unit));
  }

  private static double[][] outer(double[] vector, double factor) {
    double[][] result = new double[vector.length][vector.length];
    for (int row = 0; row < vector.length; row++) {
      for (int column = 0; column < vector.length; column++) {
        result[row][column] = factor * vector[row] * vector[column];
      }
    }
    return result;
  }

  private static void add(double[][] total, double factor, double[][] more) {
    for (int row = 0; row < total.length; row++) {
      for (int column = 0; column < total.length; column++) {
        total[row][column] += factor * more[row][column];
      }
    }
  }
}
