package dev.rocbf.training.barrier;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** A k-d tree for nearest neighbours, in memory linear in the number of points. Not thread-safe. */
final class PointIndex {
  private static final int LEAF_SIZE = 12;

  private final double[][] points;
  // The tree is implicit: a range of this order is split at its middle entry.
  private final int[] order;
  private final int[] splitAxis;

  // The neighbours found so far, as a heap with the farthest on top.
  private double[] heapSquares = new double[0];
  private int[] heapPoints = new int[0];

  PointIndex(List<double[]> points) {
    this.points = points.toArray(double[][]::new);
    order = IntStream.range(0, points.size()).toArray();
    splitAxis = new int[points.size()];
    build(0, order.length, new SplittableRandom(0));
  }

  /** The indices of the k nearest points, the farthest first; valid until the next query. */
  int[] nearest(double[] query, int k) {
    int count = Math.min(k, points.length);
    if (heapPoints.length != count) {
      heapPoints = new int[count];
      heapSquares = new double[count];
    }
    Arrays.fill(heapSquares, Double.POSITIVE_INFINITY);
    search(query, 0, order.length);
    return heapPoints;
  }

  /** The distance to the k-th nearest point; infinite if there are no points. */
  double distance(double[] query, int k) {
    return nearest(query, k).length == 0 ? Double.POSITIVE_INFINITY : Math.sqrt(heapSquares[0]);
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

  private void search(double[] query, int from, int to) {
    if (to - from <= LEAF_SIZE) {
      for (int i = from; i < to; i++) {
        offer(query, order[i]);
      }
      return;
    }
    int middle = (from + to) >>> 1;
    double beyond = query[splitAxis[middle]] - points[order[middle]][splitAxis[middle]];
    boolean lower = beyond < 0;
    search(query, lower ? from : middle + 1, lower ? middle : to);
    if (beyond * beyond < heapSquares[0]) {
      offer(query, order[middle]);
      search(query, lower ? middle + 1 : from, lower ? to : middle);
    }
  }

  private void offer(double[] query, int index) {
    double[] point = points[index];
    double square = 0;
    for (int axis = 0; axis < query.length; axis++) {
      square += (query[axis] - point[axis]) * (query[axis] - point[axis]);
    }
    if (square >= heapSquares[0]) {
      return;
    }
    int at = 0;
    for (int child = 1; child < heapSquares.length; child = 2 * at + 1) {
      if (child + 1 < heapSquares.length && heapSquares[child + 1] > heapSquares[child]) {
        child++;
      }
      if (heapSquares[child] <= square) {
        break;
      }
      heapSquares[at] = heapSquares[child];
      heapPoints[at] = heapPoints[child];
      at = child;
    }
    heapSquares[at] = square;
    heapPoints[at] = index;
  }
}
