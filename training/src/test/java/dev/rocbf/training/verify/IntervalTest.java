package dev.rocbf.training.verify;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rocbf.core.barrier.Activation;
import dev.rocbf.core.model.Range;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class IntervalTest {
  private final Random random = new Random(1);

  @Test
  void resultsHoldTheExactResultOfAnyOperands() {
    for (int trial = 0; trial < 5000; trial++) {
      Interval a = draw();
      Interval b = draw();
      double x = pointOf(a);
      double y = pointOf(b);
      BigDecimal exactX = new BigDecimal(x);
      BigDecimal exactY = new BigDecimal(y);
      holds(a.plus(b), exactX.add(exactY));
      holds(a.plus(y), exactX.add(exactY));
      holds(a.minus(b), exactX.subtract(exactY));
      holds(a.times(b), exactX.multiply(exactY));
      holds(a.times(y), exactX.multiply(exactY));
      holds(a.squared(), exactX.pow(2));
      holds(a.dividedBy(Math.abs(y)), exactX.divide(exactY.abs(), MathContext.DECIMAL128));
      assertThat(exactX.subtract(new BigDecimal(a.middle())).abs())
          .isLessThanOrEqualTo(new BigDecimal(a.radius()));
    }
  }

  @Test
  void aProductThatUnderflowsIsStillHeld() {
    holds(Interval.of(1e-200).times(1e-200), new BigDecimal("1e-400"));
  }

  @ParameterizedTest
  @EnumSource(Activation.class)
  void activationBoundsHoldTheClosedFormsOfThreeDerivatives(Activation activation) {
    for (int trial = 0; trial < 20_000; trial++) {
      double low = random.nextDouble(-7, 5);
      Interval x = new Interval(low, low + Math.pow(10, random.nextDouble(-9, 1)));
      ActivationBounds bounds = ActivationBounds.of(activation, x);
      double z = pointOf(x);
      double sinh = StrictMath.sinh(z);
      double cosh = StrictMath.cosh(z);
      boolean tanh = activation == Activation.TANH;
      holds(
          bounds.value(),
          new BigDecimal(tanh ? StrictMath.tanh(z) : StrictMath.cos(z)).min(BigDecimal.ONE));
      holds(bounds.first(), new BigDecimal(tanh ? 1 / (cosh * cosh) : -StrictMath.sin(z)));
      holds(
          bounds.second(),
          new BigDecimal(tanh ? -2 * sinh / Math.pow(cosh, 3) : -StrictMath.cos(z)));
      holds(
          bounds.third(),
          new BigDecimal(tanh ? (4 * sinh * sinh - 2) / Math.pow(cosh, 4) : StrictMath.sin(z)));
    }
  }

  private Interval draw() {
    double a = random.nextGaussian() * Math.pow(10, random.nextInt(-8, 8));
    double b = random.nextBoolean() ? a : a * random.nextDouble(-2, 2);
    return new Interval(Math.min(a, b), Math.max(a, b));
  }

  /** Often an end, where a missing rounding step would show. */
  private double pointOf(Interval x) {
    Range range = new Range(x.low(), x.high());
    return range.clamp(range.at(random.nextDouble(-1, 2)));
  }

  private static void holds(Interval result, BigDecimal exact) {
    assertThat(exact).isBetween(new BigDecimal(result.low()), new BigDecimal(result.high()));
  }
}
