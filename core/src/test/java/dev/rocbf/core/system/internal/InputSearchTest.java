package dev.rocbf.core.system.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class InputSearchTest {
  private static final int GRID = 120;

  @Test
  void theNearestAndTheBestInputAreThoseOfBruteForce() {
    Random random = new Random(1);
    InputSearch search =
        new InputSearch(new Hyperbox(2).set(new double[] {-1, 0}, new double[] {2, 1}));
    int feasible = 0;
    for (int trial = 0; trial < 200; trial++) {
      double[][] planes =
          Stream.generate(() -> random.doubles(3, -1, 1).toArray())
              .limit(1 + trial % 5)
              .toArray(double[][]::new);
      InputSearch.Margin margin =
          (first, second, slope) -> {
            double least = Double.POSITIVE_INFINITY;
            for (double[] plane : planes) {
              double value = plane[2] + 0.3 + plane[0] * first + plane[1] * second;
              if (value < least) {
                least = value;
                System.arraycopy(plane, 0, slope, 0, 2);
              }
            }
            return least;
          };
      double[] wanted = random.doubles(2, -3, 3).toArray();
      double[] slope = new double[2];
      double best = Double.NEGATIVE_INFINITY;
      double nearest = Double.POSITIVE_INFINITY;
      for (int i = 0; i <= GRID; i++) {
        for (int j = 0; j <= GRID; j++) {
          double first = -1 + 3.0 * i / GRID;
          double second = (double) j / GRID;
          double value = margin.at(first, second, slope);
          best = Math.max(best, value);
          nearest =
              value >= 0
                  ? Math.min(nearest, Math.hypot(first - wanted[0], second - wanted[1]))
                  : nearest;
        }
      }
      assertThat(search.raise(margin, Double.POSITIVE_INFINITY, 40))
          .isBetween(best - 1e-4, best + 0.03);
      if (Math.abs(best) > 0.03) {
        assertThat(search.nearest(margin, wanted[0], wanted[1])).isEqualTo(best > 0);
      }
      if (best > 0.03) {
        feasible++;
        assertThat(margin.at(search.input[0], search.input[1], slope)).isNotNegative();
        assertThat(Math.hypot(search.input[0] - wanted[0], search.input[1] - wanted[1]))
            .isBetween(nearest - 0.1, nearest + 1e-6);
      }
    }
    assertThat(feasible).isBetween(80, 180);
  }
}
