package dev.rocbf.training.barrier;

import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Algorithm 2 of Lindemann et al.: a point at the edge of a cloud is among the k nearest neighbours
 * of fewer points than one inside it. A k-d tree stands in for the matrix of all distances.
 */
final class BoundaryDetection {
  private BoundaryDetection() {}

  /** For each point, how many others have it among their k nearest. */
  static int[] reverseNeighbourCounts(List<double[]> points, int k) {
    PointIndex index = new PointIndex(points);
    int[] counts = new int[points.size()];
    for (int i : index.order()) {
      // One more, because a point is its own nearest neighbour.
      for (int neighbour : index.nearest(points.get(i), k + 1)) {
        counts[neighbour] += neighbour == i ? 0 : 1;
      }
    }
    return counts;
  }

  /** Marks the given share of the points: those with the lowest counts. */
  static BitSet boundary(List<double[]> points, int k, double share) {
    int[] counts = reverseNeighbourCounts(points, k);
    BitSet boundary = new BitSet();
    IntStream.range(0, counts.length)
        .boxed()
        .sorted(Comparator.comparingInt(i -> counts[i]))
        .limit((long) Math.ceil(share * counts.length))
        .forEach(boundary::set);
    return boundary;
  }
}
