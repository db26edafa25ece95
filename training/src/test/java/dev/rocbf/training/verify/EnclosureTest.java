package dev.rocbf.training.verify;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rocbf.core.barrier.Activation;
import dev.rocbf.core.barrier.Barrier;
import dev.rocbf.core.barrier.Envelope;
import dev.rocbf.core.barrier.Estimation;
import dev.rocbf.core.barrier.Jet;
import dev.rocbf.core.barrier.Network;
import dev.rocbf.core.barrier.RobustCondition;
import dev.rocbf.core.barrier.Specification;
import dev.rocbf.core.barrier.SteeringConstraints;
import dev.rocbf.core.barrier.TestBarriers;
import dev.rocbf.core.model.Axes;
import dev.rocbf.core.model.LaneState;
import dev.rocbf.core.model.Range;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class EnclosureTest {
  private static final double STEP = 1e-4;

  private final Random random = new Random(1);

  @ParameterizedTest
  @EnumSource(Activation.class)
  void boundsOverABoxHoldFiniteDifferencesAtItsPoints(Activation activation) {
    for (int trial = 0; trial < 150; trial++) {
      Network network = TestBarriers.randomNetwork(activation, random, 8, 5);
      Box box = boxAround(TestBarriers.randomState(random), Math.pow(10, random.nextDouble(-7, 0)));
      DerivativeBounds plain = new DerivativeBounds(network, 3).over(box);
      JetBounds meanValue = new JetBounds(network).over(box);
      Jet jet = new Jet(network);
      for (int point = 0; point < 8; point++) {
        double[] x = pointOf(box);
        holds(meanValue.value(), TestBarriers.value(network, x), 0);
        for (int i = 0; i < Axes.COUNT; i++) {
          double slope = slope(jet, x, i, 0, 0);
          holds(meanValue.slope(i), slope, 0);
          for (int j = 0; j < Axes.COUNT; j++) {
            holds(
                plain.second(i, j),
                (slope(jet, x, i, j, STEP) - slope(jet, x, i, j, -STEP)) / (2 * STEP),
                1e-6);
          }
          int c = Axes.CROSS_TRACK;
          holds(
              plain.slopeBend(i),
              (slope(jet, x, i, c, STEP) - 2 * slope + slope(jet, x, i, c, -STEP)) / (STEP * STEP),
              1e-5);
        }
      }
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void inputsCalledCertainOverABoxAreAcceptedByTheRealFilter(boolean usesSpeed) {
    Barrier sample = TestBarriers.sample();
    // A window of one step has the widest spacing's margin and, this narrow, two nodes in the box.
    Specification specification =
        sample
            .specification()
            .withEstimation(new Estimation.Window(1e-3, 1, 4e4, new Axes(1e3, 1e3, 2e4, 3e4)));
    int certain = 0;
    for (int trial = 0; trial < 600; trial++) {
      Network network =
          usesSpeed ? TestBarriers.randomNetwork(Activation.TANH, random, 6) : sample.function();
      LaneState centre = TestBarriers.randomState(random);
      Box box = boxAround(centre, Math.pow(10, random.nextDouble(-6, -1)));
      Box withNodes = box.with(Axes.CROSS_TRACK, box.crossTrack().widened(1e-3));
      SafeInputBounds.Inputs inputs =
          new SafeInputBounds(specification)
              .over(withNodes, new JetBounds(network).over(withNodes), centre.curvaturePerM());
      RobustCondition filter = new RobustCondition(specification, network);
      for (int point = 0; inputs.any() && point < 8; point++) {
        double[] x = pointOf(box);
        SteeringConstraints safe =
            filter.at(new LaneState(x[0], x[1], x[2], x[3], centre.curvaturePerM()), 1e-3);
        assertThat(safe.solve(RobustCondition.ROUNDING_MARGIN)).isTrue();
        assertThat(safe.low()).isLessThanOrEqualTo(inputs.low());
        assertThat(safe.high()).isGreaterThanOrEqualTo(inputs.high());
        certain++;
      }
    }
    assertThat(certain).isGreaterThan(1000);
  }

  private static Box boxAround(LaneState x, double radius) {
    Envelope envelope = Envelope.DEFAULT;
    return new Box(
        Interval.of(x.speedMps()).widened(radius).meet(Interval.of(envelope.speedMps())),
        Interval.of(x.speedIntegral()).widened(radius).meet(Interval.of(envelope.speedIntegral())),
        Interval.of(x.crossTrackM()).widened(radius),
        Interval.of(x.headingErrorRad()).widened(radius));
  }

  private double[] pointOf(Box box) {
    return IntStream.range(0, Axes.COUNT)
        .mapToObj(axis -> new Range(box.side(axis).low(), box.side(axis).high()))
        .mapToDouble(side -> side.clamp(side.at(random.nextDouble(-1, 2))))
        .toArray();
  }

  private static double slope(Jet jet, double[] x, int axis, int movedAxis, double step) {
    double[] y = x.clone();
    y[movedAxis] += step;
    return jet.at(y[0], y[1], y[2], y[3]).slope(axis);
  }

  private static void holds(Interval bounds, double value, double tolerance) {
    assertThat(value).isBetween(bounds.low() - tolerance, bounds.high() + tolerance);
  }
}
