package dev.rocbf.training.barrier;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** A k-d tree for nearest neighbours, in memory linear in the number of points. Not thread-safe. */
final class PointIndex {
  private static final int LEAF_SIZE = 24;

  /** A search first tries the last one's squared radius times this, which is usually enough. */
  private static final double GUESS_FACTOR = 1.25;

  private final double[][] points;
  private final int axes;

  // The tree is implicit: a range of this order is split at its middle entry.
  private final int[] order;
  private final int[] splitAxis;

  /** The points in that order, side by side, so that a leaf is one run of memory. */
  private final double[] coordinates;

  /** How far the query lies outside the cell being searched, along each axis. */
  private final double[] outside;

  private Nearest found = new Nearest(0);

  PointIndex(List<double[]> points) {
    this.points = points.toArray(double[][]::new);
    axes = points.isEmpty() ? 0 : points.get(0).length;
    order = IntStream.range(0, points.size()).toArray();
    splitAxis = new int[points.size()];
    build(0, order.length, new SplittableRandom(0));
    coordinates = new double[axes * order.length];
    for (int i = 0; i < order.length; i++) {
      System.arraycopy(this.points[order[i]], 0, coordinates, axes * i, axes);
    }
    outside = new double[axes];
  }

  /** Every index, with neighbours close together. Queries are fastest in this order. */
  int[] order() {
    return order.clone();
  }

  /** The indices of the k nearest points, in no order. */
  int[] nearest(double[] query, int k) {
    find(query, k);
    int[] indices = found.entries();
    Arrays.setAll(indices, i -> order[indices[i]]);
    return indices;
  }

  /** The distance to the k-th nearest point; infinite if there are no points. */
  double distance(double[] query, int k) {
    find(query, k);
    return Math.sqrt(found.limit());
  }

  private void find(double[] query, int k) {
    int count = Math.min(k, points.length);
    if (found.wanted() != count) {
      found = new Nearest(count);
    }
    if (count > 0 && !findWithin(query, GUESS_FACTOR * found.limit())) {
      findWithin(query, Double.POSITIVE_INFINITY);
    }
  }

  private boolean findWithin(double[] query, double square) {
    found.restart(square);
    search(query, 0, order.length, 0);
    return found.trim();
  }

  private void build(int from, int to, SplittableRandom random) {
    if (to - from <= LEAF_SIZE) {
      return;
    }
    int middle = (from + to) >>> 1;
    splitAxis[middle] = widestAxis(from, to);
    select(from, to - 1, middle, random);
    build(from, middle, random);
    build(middle + 1, to, random);
  }

  private int widestAxis(int from, int to) {
    int widest = 0;
    double greatest = -1;
    for (int axis = 0; axis < points[0].length; axis++) {
      double low = Double.POSITIVE_INFINITY;
      double high = Double.NEGATIVE_INFINITY;
      for (int i = from; i < to; i++) {
        low = Math.min(low, points[order[i]][axis]);
        high = Math.max(high, points[order[i]][axis]);
      }
      if (high - low > greatest) {
        greatest = high - low;
        widest = axis;
      }
    }
    return widest;
  }

  /** Hoare's selection: puts the entry that belongs at {@code target} there. */
  private void select(int first, int last, int target, SplittableRandom random) {
    int axis = splitAxis[target];
    while (first < last) {
      double pivot = points[order[random.nextInt(first, last + 1)]][axis];
      int i = first;
      int j = last;
      while (i <= j) {
        while (points[order[i]][axis] < pivot) {
          i++;
        }
        while (points[order[j]][axis] > pivot) {
          j--;
        }
        if (i <= j) {
          int swapped = order[i];
          order[i++] = order[j];
          order[j--] = swapped;
        }
      }
      first = j < target ? i : first;
      last = target < i ? j : last;
    }
  }

  private void search(double[] query, int from, int to, double cellSquare) {
    if (to - from <= LEAF_SIZE) {
      offer(query, from, to);
      return;
    }
    int middle = (from + to) >>> 1;
    int axis = splitAxis[middle];
    double beyond = query[axis] - coordinates[axes * middle + axis];
    boolean lower = beyond < 0;
    search(query, lower ? from : middle + 1, lower ? middle : to, cellSquare);
    double before = outside[axis];
    double farSquare = cellSquare + (beyond * beyond - before * before);
    if (farSquare < found.limit()) {
      offer(query, middle, middle + 1);
      outside[axis] = beyond;
      search(query, lower ? middle + 1 : from, lower ? to : middle, farSquare);
      outside[axis] = before;
    }
  }

  private void offer(double[] query, int from, int to) {
    found.makeRoom(to - from);
    for (int i = from; i < to; i++) {
      double square = 0;
      for (int axis = 0; axis < axes; axis++) {
        double apart = query[axis] - coordinates[axes * i + axis];
        square += apart * apart;
      }
      found.offer(i, square);
    }
  }
}
