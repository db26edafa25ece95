package dev.rocbf.core.barrier;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.rocbf.core.model.LaneState;
import dev.rocbf.core.model.Range;
import dev.rocbf.core.model.VehicleModel;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SafetyFilterTest {
  private static final double TICK_S = 0.05;
  private static final double GRID_STEP = 5e-4;
  private static final double[] INPUTS =
      IntStream.rangeClosed(-2000, 2000).mapToDouble(i -> i * GRID_STEP).toArray();
  private static final LaneState CENTRED = new LaneState(5, -11, 0, 0, 0);

  private final Random random = new Random(1);
  private final Barrier bundled = TestBarriers.bundled();

  @Test
  void atAKnownStateItFindsWhatASearchOfAllInputsFinds() {
    Map<FilterStatus, Integer> seen = new EnumMap<>(FilterStatus.class);
    for (int trial = 0; trial < 600; trial++) {
      Barrier barrier =
          trial % 3 == 0
              ? withoutPreview(bundled)
              : randomBarrier(new Estimation.Lipschitz(0, 0, 0));
      LaneState x = TestBarriers.randomState(random);
      seen.merge(
          compareWithSearch(barrier, x, 0, TestBarriers.condition(barrier, x)), 1, Integer::sum);
    }
    assertThat(seen)
        .containsOnlyKeys(FilterStatus.PASSED, FilterStatus.CORRECTED, FilterStatus.INFEASIBLE);
    assertThat(seen.values()).allMatch(count -> count > 30);
  }

  @Test
  void thePapersMarginIsSubtractedAsItsFormulaSays() {
    for (int trial = 0; trial < 200; trial++) {
      Barrier barrier = randomBarrier(new Estimation.Lipschitz(0.5, 0.1, 0.3));
      LaneState x = TestBarriers.randomState(random);
      DoubleUnaryOperator plain = TestBarriers.condition(barrier, x);
      compareWithSearch(
          barrier, x, 0.4, u -> plain.applyAsDouble(u) - (0.1 + 0.3 * Math.abs(u)) * 0.4);
    }
  }

  @Test
  void whatItAcceptsIsSafeAtEveryTrueStateWithinTheBound() {
    SafetyFilter plain = new SafetyFilter(withoutPreview(bundled), TICK_S);
    SafetyFilter previewing = new SafetyFilter(bundled, TICK_S);
    double leastMargin = Double.POSITIVE_INFINITY;
    for (int checked = 0; checked < 1500; ) {
      LaneState truth = TestBarriers.randomState(random);
      if (bundled.value(truth) < 0) {
        continue;
      }
      checked++;
      double boundM = bundled.estimationErrorM() * (random.nextBoolean() ? 1 : random.nextDouble());
      double errorM = Range.symmetric(boundM).clamp(boundM * random.nextDouble(-1.5, 1.5));
      DoubleUnaryOperator condition = TestBarriers.condition(bundled, truth);
      for (SafetyFilter filter : List.of(plain, previewing)) {
        FilterResult result =
            filter.apply(
                truth.withCrossTrack(truth.crossTrackM() + errorM),
                boundM,
                random.nextDouble(-2, 2));
        assertThat(result.status()).isIn(FilterStatus.PASSED, FilterStatus.CORRECTED);
        leastMargin = Math.min(leastMargin, condition.applyAsDouble(result.steerTan()));
      }
    }
    // Safe, and not by keeping far from the edge.
    assertThat(leastMargin).isBetween(-1e-8, 0.01);
  }

  @Test
  void aSafeNominalInputPassesUnchanged() {
    assertThat(new SafetyFilter(bundled, TICK_S).apply(CENTRED, 0.1, 0.0123))
        .isEqualTo(
            new FilterResult(
                0.0123,
                bundled.value(CENTRED),
                FilterStatus.PASSED,
                false,
                ProofCoverage.IDEALISED));
  }

  @Test
  void aBoundAboveDxIsReportedAndTreatedAsDx() {
    SafetyFilter filter = new SafetyFilter(bundled, TICK_S);
    FilterResult atDx = filter.apply(CENTRED, bundled.estimationErrorM(), 1);
    FilterResult above = filter.apply(CENTRED, Double.POSITIVE_INFINITY, 1);
    assertThat(above.status()).isEqualTo(FilterStatus.BOUND_EXCEEDED);
    assertThat(above.steerTan()).isEqualTo(atDx.steerTan());
  }

  @Test
  void eachStepSaysWhyTheProofDoesNotSpeakOfIt() {
    SafetyFilter filter = new SafetyFilter(bundled, TICK_S);
    Map.of(
            new LaneState(25, -15, 0, 0, 0),
            ProofCoverage.SPEED,
            new LaneState(5, -15, 0, 0, 0.1),
            ProofCoverage.CURVATURE,
            CENTRED.withCrossTrack(0.9),
            ProofCoverage.OUTSIDE_SET,
            new LaneState(5, -15, 9, 1, 0),
            ProofCoverage.OUTSIDE_SET)
        .forEach(
            (state, reason) -> assertThat(filter.apply(state, 0, 0).coverage()).isEqualTo(reason));
    assertThat(filter.apply(CENTRED, 0.5, 0).coverage()).isEqualTo(ProofCoverage.ESTIMATE);
    Barrier unproved = new Barrier(bundled.specification(), bundled.function());
    assertThat(new SafetyFilter(unproved, TICK_S).apply(CENTRED, 0, 0).coverage())
        .isEqualTo(ProofCoverage.NO_PROOF);
  }

  @Test
  void theSpeedsIntegralCountsOnlyForAFunctionOfIt() {
    Network ofAll = TestBarriers.randomNetwork(Activation.TANH, new Random(1), 4);
    SafetyFilter filter =
        new SafetyFilter(new Barrier(bundled.specification(), ofAll).markedProved(), TICK_S);
    LaneState woundUp = new LaneState(5, 40, 0, 0, 0);
    assertThat(filter.apply(woundUp, 0, 0).coverage()).isEqualTo(ProofCoverage.SPEED);
    assertThat(filter.apply(CENTRED, 0, 0).coverage()).isNotEqualTo(ProofCoverage.SPEED);
    assertThat(new SafetyFilter(bundled, TICK_S).apply(woundUp, 0, 0).coverage())
        .isEqualTo(ProofCoverage.IDEALISED);
  }

  @Test
  void aConstraintThatSteeringCannotChangeHoldsForAllInputsOrForNone() {
    SteeringConstraints constraints = new SteeringConstraints(1, 0.5);
    constraints.add(1, 0, 0);
    assertThat(constraints.solve(0)).isTrue();
    assertThat(constraints.high()).isEqualTo(0.5);
    assertThat(constraints.solve(2)).isFalse();
    constraints.clear();
    constraints.add(1, Double.NaN, 0);
    assertThat(constraints.solve(0)).isFalse();
    constraints.solveForGreatestMargin();
    assertThat(constraints.nearest(1)).isZero();
  }

  @Test
  void numbersThatAreNotUsableHoldTheSteering() {
    SafetyFilter filter = new SafetyFilter(bundled, TICK_S);
    filter.resumeFrom(0.02);
    FilterResult held =
        new FilterResult(
            0.02, Double.NaN, FilterStatus.INVALID_STATE, true, ProofCoverage.ESTIMATE);
    assertThat(filter.apply(CENTRED.withCrossTrack(Double.NaN), 0, 1)).isEqualTo(held);
    assertThat(filter.apply(new LaneState(Double.POSITIVE_INFINITY, 0, 0, 0, 0), 0, 1))
        .isEqualTo(held);
    assertThat(filter.apply(CENTRED, -0.1, 1)).isEqualTo(held);
    assertThat(filter.apply(CENTRED, 0, Double.NaN).steerTan()).isEqualTo(0.02);
    assertThat(filter.apply(CENTRED, 0, Double.NEGATIVE_INFINITY).steerTan()).isBetween(-1.0, 0.0);
  }

  @Test
  void itAsksForAStopOnceNoInputHasBeenSafeForHalfASecond() {
    SafetyFilter filter = new SafetyFilter(bundled, TICK_S);
    LaneState hairpin = new LaneState(5, -11, -0.7, -0.1, 1);
    for (int step = 1; step <= 10; step++) {
      FilterResult result = filter.apply(hairpin, 0, 0);
      assertThat(result.status()).isEqualTo(FilterStatus.INFEASIBLE);
      assertThat(result.steerTan()).isCloseTo(1, within(1e-6));
      assertThat(result.brake()).isEqualTo(step == 10);
    }
    assertThat(filter.apply(CENTRED, 0, 0).brake()).isFalse();
  }

  @Test
  void atRestItSteersAsAtTheLowestProvedSpeed() {
    SafetyFilter filter = new SafetyFilter(bundled, TICK_S);
    assertThat(filter.apply(new LaneState(0, 0, 0.4, 0.15, 0), 0, 0.5))
        .usingRecursiveComparison()
        .ignoringFields("coverage")
        .isEqualTo(filter.apply(new LaneState(3, 0, 0.4, 0.15, 0), 0, 0.5));
  }

  @ParameterizedTest
  @ValueSource(doubles = {-1, -0.5, 0.5, 1})
  void aHostileInputUnderLagAndDelayNeitherLeavesTheLaneNorChatters(double nominalTan) {
    SafetyFilter filter = new SafetyFilter(bundled, TICK_S);
    double gain = bundled.specification().model().curvaturePerSteer();
    double v = 5.6;
    double c = 0;
    double theta = 0;
    double wheelTan = 0;
    double lastTan = 0;
    double squares = 0;
    int steps = 1200;
    for (int step = 0; step < steps; step++) {
      double curvature = 0.07 * Math.sin(step / 80.0);
      double steerTan =
          filter.apply(new LaneState(v, -15, c, theta, curvature), 0.1, nominalTan).steerTan();
      for (int substep = 0; substep < 10; substep++) {
        // The wheels follow the command of the tick before, with a lag of 0.12 s.
        wheelTan += (lastTan - wheelTan) * 0.005 / 0.12;
        theta += v * (gain * wheelTan - curvature) * 0.005;
        c += v * Math.sin(theta) * 0.005;
      }
      squares += (steerTan - lastTan) * (steerTan - lastTan);
      lastTan = steerTan;
      assertThat(Math.abs(c)).isLessThan(0.85);
    }
    assertThat(Math.sqrt(squares / steps)).isLessThan(0.03);
  }

  private FilterStatus compareWithSearch(
      Barrier barrier, LaneState x, double boundM, DoubleUnaryOperator condition) {
    double nominal = random.nextDouble(-1.3, 1.3);
    FilterResult result = new SafetyFilter(barrier, TICK_S).apply(x, boundM, nominal);
    double best = Arrays.stream(INPUTS).map(condition).max().orElseThrow();
    if (result.status() == FilterStatus.INFEASIBLE) {
      assertThat(best).isLessThan(1e-7);
      assertThat(condition.applyAsDouble(result.steerTan())).isCloseTo(best, within(1e-7));
    } else {
      double nearest =
          Arrays.stream(INPUTS)
              .filter(u -> condition.applyAsDouble(u) >= 0)
              .reduce((a, b) -> Math.abs(a - nominal) <= Math.abs(b - nominal) ? a : b)
              .orElseThrow();
      assertThat(result.steerTan()).isCloseTo(nearest, within(GRID_STEP));
      assertThat(result.status() == FilterStatus.PASSED).isEqualTo(result.steerTan() == nominal);
    }
    return result.status();
  }

  private Barrier randomBarrier(Estimation estimation) {
    return new Barrier(
        TestBarriers.with(bundled.specification(), VehicleModel.PAPER, 1, 0)
            .withEstimation(estimation),
        TestBarriers.randomNetwork(
            random.nextBoolean() ? Activation.TANH : Activation.COSINE, random, 6));
  }

  private static Barrier withoutPreview(Barrier barrier) {
    Specification s = barrier.specification();
    return new Barrier(TestBarriers.with(s, s.model(), s.maxSteerTan(), 0), barrier.function());
  }
}
