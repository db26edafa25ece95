package dev.rocbf.core.barrier;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class JetTest {
  @ParameterizedTest
  @EnumSource(Activation.class)
  void valueAndGradientAgreeWithPlainEvaluationAndFiniteDifferences(Activation activation) {
    Random random = new Random(1);
    for (int[] hidden : new int[][] {{}, {20}, {32, 16}, {5, 7, 3}}) {
      Network network = TestBarriers.randomNetwork(activation, random, hidden);
      Jet jet = new Jet(network);
      for (int i = 0; i < 50; i++) {
        double[] x = TestBarriers.vector(TestBarriers.randomState(random));
        jet.at(x[0], x[1], x[2], x[3]);
        assertThat(jet.value()).isCloseTo(TestBarriers.value(network, x), within(1e-13));
        assertThat(IntStream.range(0, 4).mapToDouble(jet::slope).toArray())
            .containsExactly(TestBarriers.gradient(network, x), within(1e-8));
      }
    }
  }

  @Test
  void theQuickTanhIsAsCloseAsTheVerifierAssumes() {
    DoubleStream.concat(
            new Random(2).doubles(200_000, -22, 22), DoubleStream.of(0, 1e-300, -400, 400, 1e308))
        .forEach(x -> assertThat(Activation.tanh(x)).isCloseTo(StrictMath.tanh(x), within(1e-15)));
  }

  @Test
  void anArrayGetsTheSameTanhAsASingleNumberAndOnlyUpToItsCount() {
    double[] given = new Random(3).doubles(300, -30, 30).toArray();
    given[7] = Double.NEGATIVE_INFINITY;
    given[8] = Double.NaN;
    double[] sums = given.clone();
    double[] slopes = new double[sums.length];
    Activation.TANH.apply(sums, slopes, 290);
    assertThat(sums[7]).isCloseTo(-1, within(1e-15));
    assertThat(sums[8]).isNaN();
    assertThat(sums)
        .containsExactly(
            IntStream.range(0, 300)
                .mapToDouble(i -> i < 290 ? Activation.tanh(given[i]) : given[i])
                .toArray());
  }
}
