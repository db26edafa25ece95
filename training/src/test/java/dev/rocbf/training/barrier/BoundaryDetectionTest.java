package dev.rocbf.training.barrier;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BoundaryDetectionTest {
  private final Random random = new Random(1);

  @ParameterizedTest
  @CsvSource({"400, 2, 25", "700, 4, 200", "13, 3, 1", "10, 4, 50"})
  void countsAreThoseOfTheFullDistanceMatrix(int size, int dimensions, int k) {
    List<double[]> points =
        Stream.generate(() -> random.doubles(dimensions).toArray()).limit(size).toList();
    int[] expected = new int[size];
    for (double[] point : points) {
      IntStream.range(0, size)
          .boxed()
          .sorted(Comparator.comparingDouble(other -> distance(point, points.get(other))))
          .skip(1)
          .limit(k)
          .forEach(neighbour -> expected[neighbour]++);
    }
    assertThat(BoundaryDetection.reverseNeighbourCounts(points, k)).isEqualTo(expected);
  }

  @Test
  void theBoundaryOfAnEvenDiscIsItsRim() {
    // A sunflower's seeds fill a disc evenly.
    List<double[]> disc =
        IntStream.range(0, 3000)
            .mapToObj(
                i ->
                    new double[] {
                      Math.sqrt(i / 3000.0) * Math.cos(2.399963 * i),
                      Math.sqrt(i / 3000.0) * Math.sin(2.399963 * i)
                    })
            .toList();
    BitSet boundary = BoundaryDetection.boundary(disc, 200, 0.1);
    assertThat(boundary.cardinality()).isEqualTo(300);
    assertThat(boundary.stream().mapToObj(disc::get))
        .allMatch(point -> Math.hypot(point[0], point[1]) > 0.93);
  }

  @Test
  void aCarThatStandsStillForManyRowsDoesNoHarm() {
    assertThat(
            BoundaryDetection.boundary(Collections.nCopies(5000, new double[4]), 20, 0.4)
                .cardinality())
        .isEqualTo(2000);
  }

  private static double distance(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(i -> (a[i] - b[i]) * (a[i] - b[i])).sum();
  }
}
