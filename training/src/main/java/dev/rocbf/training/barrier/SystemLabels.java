package dev.rocbf.training.barrier;

import dev.rocbf.core.system.internal.Expressions;
import dev.rocbf.core.system.internal.ParsedSystem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The point sets of Algorithm 1 for any system. Distances are taken where the demonstrations reach
 * from -1 to 1 along each state.
 */
final class SystemLabels {
  /** A level's margin, and how it grows with the distance from the edge of the data. */
  static final double MARGIN = 0.03;

  private static final double SLOPE = 0.7;
  private static final double STEEPEST_UP_TO = 1;
  private static final double BOUNDARY_SHARE = 0.1;

  /** The thinning grid has about so many cells, whatever the number of states. */
  private static final double CELLS = 6000;

  private static final int DRAWN_STATES = 20_000;

  final double[] offset;
  final double[] scale;

  /** The rows that are left after thinning. */
  final int[] rows;

  final List<SystemConstraint> safe = new ArrayList<>();

  /** States beyond the data, which the set may take in where it must. */
  final List<SystemConstraint> unvisited = new ArrayList<>();

  /** States that break a limit, or lie on the domain's edge. */
  final List<SystemConstraint> unsafe = new ArrayList<>();

  private final ParsedSystem plant;
  private final Expressions limits;

  SystemLabels(ParsedSystem plant, List<double[]> points, SplittableRandom random) {
    this.plant = plant;
    limits = plant.safe();
    offset = new double[plant.states];
    scale = new double[plant.states];
    for (int i = 0; i < plant.states; i++) {
      int axis = i;
      DoubleSummaryStatistics reach =
          points.stream().mapToDouble(point -> point[axis]).summaryStatistics();
      offset[i] = reach.getMin() / 2 + reach.getMax() / 2;
      scale[i] = 1 / Math.max((reach.getMax() - reach.getMin()) / 2, 0.02 * plant.domain.radius(i));
    }
    rows = thinned(points, random);
    List<double[]> cloud = IntStream.of(rows).mapToObj(row -> scaled(points.get(row))).toList();
    BitSet onBoundary =
        BoundaryDetection.boundary(
            cloud, Math.max(1, Math.min(100, cloud.size() / 8)), BOUNDARY_SHARE);
    PointIndex data = new PointIndex(cloud);
    // No state inside the cloud is much further from it than its own points are from each other.
    double[] gaps =
        cloud.stream()
            .mapToDouble(point -> data.distance(point, 2 + plant.states))
            .sorted()
            .toArray();
    double gap = gaps[(int) (0.9 * (gaps.length - 1))];
    List<double[]> beyond = new ArrayList<>();
    for (int i = 0; i < DRAWN_STATES; i++) {
      double[] state = draw(random, i);
      double[] at = scaled(state);
      double distance = data.distance(at, 1);
      boolean forbidden = isForbidden(state);
      if (forbidden
          || distance > gap
          || (distance > gap / 2 && onBoundary.get(data.nearest(at, 1)[0]))) {
        beyond.add(at);
        (forbidden ? unsafe : unvisited)
            .add(new SystemConstraint.Level(state, -1, marginAt(distance - gap)));
      }
    }
    PointIndex outside = new PointIndex(beyond);
    for (int i = 0; i < rows.length; i++) {
      safe.add(
          new SystemConstraint.Level(
              points.get(rows[i]),
              1,
              onBoundary.get(i) ? 0 : marginAt(outside.distance(cloud.get(i), 1) - gap)));
    }
  }

  private static double marginAt(double distance) {
    return MARGIN + SLOPE * Math.max(0, Math.min(STEEPEST_UP_TO, distance));
  }

  /** In turn from the domain, from its faces, and twice from around the data. */
  double[] draw(SplittableRandom random, int turn) {
    double[] state = plant.domain.draw(random);
    for (int i = 0; turn % 4 >= 2 && i < plant.states; i++) {
      state[i] = offset[i] + random.nextDouble(-1.3, 1.3) / scale[i];
    }
    int face = random.nextInt(plant.states);
    if (turn % 4 == 1 && !plant.mayExit(face)) {
      state[face] = (random.nextBoolean() ? plant.domain.low : plant.domain.high)[face];
    }
    return withinDomain(state);
  }

  double[] withinDomain(double[] state) {
    Arrays.setAll(state, i -> plant.domain.clamp(i, state[i]));
    return state;
  }

  boolean isForbidden(double[] state) {
    for (int i = 0; i < plant.states; i++) {
      if (!plant.mayExit(i)
          && (state[i] <= plant.domain.low[i] || state[i] >= plant.domain.high[i])) {
        return true;
      }
    }
    for (double limit : limits.at(state)) {
      if (!(limit >= 0)) {
        return true;
      }
    }
    return false;
  }

  private double[] scaled(double[] state) {
    return IntStream.range(0, plant.states)
        .mapToDouble(i -> (state[i] - offset[i]) * scale[i])
        .toArray();
  }

  /**
   * Trajectories are thin curves that crowd at their goal, so each cell of a grid keeps one row.
   */
  private int[] thinned(List<double[]> points, SplittableRandom random) {
    double cells = Math.max(3, Math.pow(CELLS * plant.states / 2, 1.0 / plant.states));
    List<Integer> order = new ArrayList<>(IntStream.range(0, points.size()).boxed().toList());
    Collections.shuffle(order, new Random(random.nextLong()));
    Set<List<Long>> taken = new HashSet<>();
    return order.stream()
        .mapToInt(Integer::intValue)
        .filter(
            row ->
                taken.add(
                    DoubleStream.of(scaled(points.get(row)))
                        .mapToObj(x -> Math.round(x * cells / 2))
                        .toList()))
        .toArray();
  }
}
