package dev.rocbf.core.barrier;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rocbf.core.model.ErrorBounds;
import dev.rocbf.core.model.LaneState;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AssumptionMonitorTest {
  private static final double TICK_S = 0.05;
  private static final LaneState CENTRED = new LaneState(5, -11, 0, 0, 0);

  private final Barrier barrier = TestBarriers.sample();
  private final AssumptionMonitor monitor = new AssumptionMonitor(barrier, TICK_S);

  @Test
  void aCarThatFollowsTheModelBreaksNothing() {
    double gain = barrier.specification().model().curvaturePerSteer();
    // Under a constant input the heading error grows linearly, and c has a closed form.
    double turnRadps = 5 * (gain * 0.1 - 0.02);
    for (int step = 0; step < 20; step++) {
      double theta = turnRadps * step * TICK_S;
      double c = 5 * (1 - Math.cos(theta)) / turnRadps;
      monitor.observe(new LaneState(5, -11, c, theta, 0.02), c + 0.1, 0.1, 0.1);
    }
    assertThat(monitor.counts()).isEqualTo(new AssumptionCounts(20, 0, 0, 0, 0, 0, 0));
  }

  @Test
  void eachBrokenAssumptionHasItsOwnCount() {
    assertThat(once(new LaneState(2.9, -11, 0, 0, 0), 0, 0))
        .isEqualTo(new AssumptionCounts(1, 1, 1, 0, 0, 0, 0));
    assertThat(once(new LaneState(5, -11, 0, 0, -0.081), 0, 0))
        .isEqualTo(new AssumptionCounts(1, 1, 0, 1, 0, 0, 0));
    assertThat(once(CENTRED.withCrossTrack(0.9), 0.9, 0))
        .isEqualTo(new AssumptionCounts(1, 1, 0, 0, 0, 0, 1));
    assertThat(once(new LaneState(8, -11, 0.9, 0, 1), 0, 0))
        .isEqualTo(new AssumptionCounts(1, 1, 1, 1, 0, 1, 1));
  }

  @Test
  void anEstimateMustBeWithinBothItsOwnBoundAndDx() {
    assertThat(once(CENTRED, 0.06, 0.05).estimationErrorAboveBound()).isOne();
    assertThat(once(CENTRED, 0.11, 0.5).estimationErrorAboveBound()).isOne();
    assertThat(once(CENTRED, Double.NaN, 0.1).estimationErrorAboveBound()).isOne();
    assertThat(once(CENTRED, 0.09, 0.5).estimationErrorAboveBound()).isZero();
  }

  @ParameterizedTest
  @CsvSource({"0.98, 0", "1.02, 1"})
  void aSidewaysPushCountsOnlyAboveDf(double shareOfBound, long expected) {
    ErrorBounds bounds = barrier.specification().model().errors();
    double pushedM =
        shareOfBound * bounds.drift().crossTrack() * 5 / bounds.referenceSpeedMps() * TICK_S;
    monitor.observe(CENTRED, 0, 0, 0);
    monitor.observe(CENTRED.withCrossTrack(pushedM), pushedM, 0, 0);
    assertThat(monitor.counts().modelErrorAboveBound()).isEqualTo(expected);
  }

  @Test
  void steeringThatDoesNothingCounts() {
    monitor.observe(CENTRED, 0, 0, 0.3);
    monitor.observe(CENTRED, 0, 0, 0.3);
    assertThat(monitor.counts()).isEqualTo(new AssumptionCounts(2, 1, 0, 0, 1, 0, 0));
  }

  @Test
  void aStateOnWhichHDoesNotDependIsNotCounted() {
    monitor.observe(CENTRED, 0, 0, 0);
    monitor.observe(new LaneState(6, -50, 0, 0, 0), 0, 0, 0);
    assertThat(monitor.counts().anyBroken()).isZero();
  }

  private AssumptionCounts once(LaneState truth, double estimateM, double boundM) {
    AssumptionMonitor fresh = new AssumptionMonitor(barrier, TICK_S);
    fresh.observe(truth, estimateM, boundM, 0);
    return fresh.counts();
  }
}
