package dev.rocbf.core.system.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.rocbf.core.barrier.internal.Perceptron;
import dev.rocbf.core.system.TestSystems;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class WindowTest {
  private static final ParsedSystem PLANT =
      TestSystems.parsed(
          "{'state': {'x': [-2, 2], 'y': [-2, 2]}, 'input': {'u': [-2, 1], 'w': [-1, 1]}, 'signal': {'k': [-1, 1]}, 'dynamics': {'x': 'y + k * w', 'y': 'sin(x) + u * cos(y)'},"
              + " 'errors': {'drift': {'x': 0.1, 'y': 0.2}, 'input': {'y': 0.3}, 'estimate': {'x': 0.02, 'y': 0.05}}, 'safe': '1 - x'}");

  private final Random random = new Random(1);
  private final SplittableRandom draws = new SplittableRandom(1);

  private Hyperbox box(double mostRadius) {
    double[] low = random.doubles(3, -0.9, 0.5).toArray();
    return new Hyperbox(3)
        .set(
            low,
            DoubleStream.of(low).map(end -> end + 2 * random.nextDouble(mostRadius)).toArray());
  }

  /** Under one corner of the errors, whose signs are the bits of {@code errors}. */
  private static double[] rates(double[] p, double u, double w, int errors) {
    DoubleUnaryOperator sign = bit -> (errors >> (int) bit & 1) * 2 - 1;
    return new double[] {
      p[1] + p[2] * w + 0.1 * sign.applyAsDouble(0),
      Math.sin(p[0])
          + u * Math.cos(p[1])
          + 0.2 * sign.applyAsDouble(1)
          + 0.3 * (u * sign.applyAsDouble(2) + w * sign.applyAsDouble(3))
    };
  }

  @Test
  void aNetworkAndItsGradientLieWithinTheirForms() {
    for (int trial = 0; trial < 600; trial++) {
      Perceptron network =
          TestSystems.random(
              random,
              0.5 + trial % 4,
              trial % 2 == 0 ? new int[] {3, 1, 1} : new int[] {3, 9, 5, 1});
      NetworkForms forms = new NetworkForms(network, 3);
      Hyperbox box = box(Math.pow(10, random.nextDouble(-2.5, 0)));
      forms.over(box);
      forms.findGradient();
      for (int sample = 0; sample < 20; sample++) {
        double[] e =
            random.doubles(3, -2, 2).map(share -> Math.max(-1, Math.min(1, share))).toArray();
        double[] x =
            IntStream.range(0, 3).mapToDouble(i -> box.middle(i) + e[i] * box.radius(i)).toArray();
        for (int i = -1; i < 3; i++) {
          Form form = i < 0 ? forms.value : forms.gradient[i];
          assertThat(i < 0 ? TestSystems.value(network, x) : TestSystems.slope(network, x, i))
              .isCloseTo(
                  form.centre
                      + form.slopes[0] * e[0]
                      + form.slopes[1] * e[1]
                      + form.slopes[2] * e[2],
                  within(form.rest + 1e-8));
        }
      }
    }
  }

  @Test
  void theMarginIsBelowTheConditionAtEveryStateOfTheSetAndCloseToItsLeast() {
    List<Double> gaps = new ArrayList<>();
    for (int trial = 0; trial < 200; trial++) {
      Perceptron network = TestSystems.random(random, 1, 2, 9, 5, 1);
      Window window = new Window(PLANT, network, 3, 0);
      Hyperbox estimates = box(0.03);
      double[] u = {random.nextDouble(-2, 1), random.nextDouble(-1, 1)};
      window.open(estimates);
      for (int cuts = 0; cuts < trial % 7; cuts++) {
        window.refineAt(u, Window.MOST_PIECES);
      }
      double margin = window.at(u[0], u[1], new double[2]);
      double least = Double.POSITIVE_INFINITY;
      for (int sample = 0; sample < 100; sample++) {
        double[] x = estimates.draw(draws);
        x[0] += 0.02 * random.nextInt(-1, 2);
        x[1] += 0.05 * random.nextInt(-1, 2);
        double h = TestSystems.value(network, x);
        double[] slopes = {TestSystems.slope(network, x, 0), TestSystems.slope(network, x, 1)};
        for (int errors = 0; h >= 0 && errors < 16; errors++) {
          double[] rates = rates(x, u[0], u[1], errors);
          least = Math.min(least, 3 * h + slopes[0] * rates[0] + slopes[1] * rates[1]);
        }
      }
      assertThat(margin).isLessThanOrEqualTo(least);
      if (Double.isFinite(least)) {
        gaps.add(least - margin);
      }
    }
    Collections.sort(gaps);
    assertThat(gaps).hasSizeGreaterThan(60);
    assertThat(gaps.get(gaps.size() / 2)).isLessThan(0.05);
  }

  @Test
  void noStateLeavesItsReachWithinATick() {
    Hyperbox out = new Hyperbox(3);
    for (int trial = 0; trial < 500; trial++) {
      double tickS = random.nextDouble(0.2);
      Hyperbox estimates = box(0.01);
      assertThat(new Reach(PLANT, tickS).of(estimates, out)).isTrue();
      double[] x = estimates.draw(draws);
      x[0] += random.nextBoolean() ? 0.02 : -0.02;
      x[1] += random.nextBoolean() ? 0.05 : -0.05;
      int choice = random.nextInt(64);
      for (int step = 0; step < 100; step++) {
        double[] rates = rates(x, choice / 16 % 2 == 0 ? -2 : 1, choice < 32 ? -1 : 1, choice % 16);
        x[0] += tickS / 100 * rates[0];
        x[1] += tickS / 100 * rates[1];
        assertThat(out.contains(x)).isTrue();
      }
      assertThat(out.radius(1)).isLessThan(0.07 + 6 * tickS);
    }
  }
}
