package dev.rocbf.core.barrier;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import dev.rocbf.core.SharedData;
import dev.rocbf.core.model.EstimateBounds;
import dev.rocbf.core.model.LaneAhead;
import dev.rocbf.core.model.LaneState;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;

/** The guard of version 3, with the last barrier that was released with one. */
class SteeringBandTest {
  private static final Barrier RELEASED =
      Barrier.read(SharedData.projectFile("compatibility/0.2.0/models/barrier.json"));
  private static final LaneAhead USUAL = LaneAhead.unchanging(0, 0.85);

  private final GuardedFilter filter = new GuardedFilter(RELEASED, 0.05);

  private static LaneState at(double speedMps, double crossTrackM, double headingRad) {
    return new LaneState(speedMps, -15, crossTrackM, headingRad, 0);
  }

  private static LaneAhead lane(DoubleUnaryOperator curvaturePerM, DoubleUnaryOperator roomM) {
    return new LaneAhead() {
      @Override
      public double curvaturePerM(double fromM, double toM) {
        return curvaturePerM.applyAsDouble((fromM + toM) / 2);
      }

      @Override
      public double roomM(double aheadM) {
        return roomM.applyAsDouble(aheadM);
      }
    };
  }

  /** What a centred car is given, once it has asked for full lock for ten seconds. */
  private static double leewayTan(EstimateBounds bounds, LaneAhead lane) {
    GuardedFilter filter = new GuardedFilter(RELEASED, 0.05);
    double steerTan = 0;
    for (int step = 0; step < 200; step++) {
      steerTan = filter.steer(at(14, 0, 0), 0, bounds, lane, 1);
    }
    return steerTan;
  }

  private static ProofCoverage first(LaneState state, EstimateBounds bounds, LaneAhead lane) {
    GuardedFilter filter = new GuardedFilter(RELEASED, 0.05);
    filter.steer(state, 0, bounds, lane, 0);
    return filter.coverage();
  }

  @Test
  void gentleSteeringPassesAndHardSteeringMeetsBothLayers() {
    assertThat(filter.steer(at(5, 0, 0), 0, 0, USUAL, 0.02)).isEqualTo(0.02);
    assertThat(filter.status()).isEqualTo(FilterStatus.PASSED);
    assertThat(filter.filterActed() || filter.guardActed()).isFalse();
    assertThat(filter.steer(at(5, 0, 0), 0, 0, LaneAhead.unchanging(0, 0.3), 1))
        .isBetween(0.01, 0.1);
    assertThat(filter.status()).isEqualTo(FilterStatus.CORRECTED);
    assertThat(filter.filterActed() && filter.guardActed()).isTrue();
    assertThat(filter.provedClearanceM()).isBetween(0.0, 0.85);
  }

  @Test
  void everyErrorAndEveryBendOrNarrowsAheadTakesFromTheOneLeeway() {
    double wholeTan = leewayTan(EstimateBounds.EXACT, USUAL);
    for (double lessTan :
        new double[] {
          leewayTan(new EstimateBounds(0.1, 0, 0), USUAL),
          leewayTan(new EstimateBounds(0, 0.005, 0), USUAL),
          leewayTan(new EstimateBounds(0, 0, 0.0005), USUAL),
          leewayTan(EstimateBounds.EXACT, lane(aheadM -> aheadM > 18 ? 0.01 : 0, aheadM -> 0.85)),
          leewayTan(EstimateBounds.EXACT, lane(aheadM -> 0, aheadM -> aheadM > 18 ? 0.6 : 0.85))
        }) {
      assertThat(lessTan).isBetween(0.3 * wholeTan, 0.9 * wholeTan);
    }
    assertThat(leewayTan(new EstimateBounds(0.25, 0.01, 0.001), USUAL)).isZero();
  }

  @Test
  void leewayThatWasNotUsedCanBeSpentForAWhile() {
    LaneAhead narrow = LaneAhead.unchanging(0, 0.4);
    for (int step = 0; step < 100; step++) {
      filter.steer(at(14, 0, 0), 0, 0, narrow, 0);
    }
    assertThat(filter.steer(at(14, 0, 0), 0, 0, narrow, 1))
        .isGreaterThan(2 * leewayTan(EstimateBounds.EXACT, narrow));
  }

  @Test
  void theCoveredSpeedIsTheOneUpToWhichStepsAreProved() {
    assertThat(filter.coveredSpeedMps(EstimateBounds.ofCrossTrack(0.15), 0.85)).isEqualTo(25);
    EstimateBounds camera = new EstimateBounds(0.2, 0.008, 0.001);
    double coveredMps = filter.coveredSpeedMps(camera, 0.85);
    assertThat(coveredMps).isBetween(5.6, 15.0);
    GuardedFilter faster = new GuardedFilter(RELEASED, 0.05);
    for (int step = 0; step < 200; step++) {
      filter.steer(at(coveredMps, 0, 0), 0, camera, USUAL, 0);
      assertThat(filter.coverage()).isEqualTo(ProofCoverage.PROVED);
      faster.steer(at(1.6 * coveredMps, 0, 0), 0, camera, USUAL, 0);
    }
    assertThat(faster.coverage()).isEqualTo(ProofCoverage.ESTIMATE);
    assertThat(filter.coveredSpeedMps(EstimateBounds.ofCrossTrack(0.6), 0.85)).isZero();
    assertThat(filter.coveredSpeedMps(new EstimateBounds(0, -1, 0), 0.85)).isZero();
    assertThat(filter.coveredSpeedMps(EstimateBounds.EXACT, Double.NaN)).isZero();
  }

  @Test
  void fromFarOutsideItHeadsBackAtABoundedAngleWhateverIsAsked() {
    for (double nominalTan : new double[] {-1, 1}) {
      assertThat(filter.steer(at(5, 8, -0.45), 0, 0, USUAL, nominalTan))
          .isCloseTo(0, within(1e-12));
    }
    double firstTan = filter.steer(at(5, 8, 1.5), 0, 0, USUAL, 1);
    assertThat(firstTan).as("no more than the wheels can follow").isBetween(-0.3, -0.2);
    for (int step = 0; step < 20; step++) {
      filter.steer(at(5, 8, 1.5), 0, 0, USUAL, 1);
    }
    assertThat(filter.steer(at(5, 8, 1.5), 0, 0, USUAL, 1)).isEqualTo(-1);
  }

  @Test
  void theSafeHeadingsNarrowWithSpeed() {
    filter.steer(at(7, 0, 0.12), 0, 0, USUAL, 0);
    double slow = filter.barrier();
    filter.steer(at(21, 0, 0.04), 0, 0, USUAL, 0);
    assertThat(filter.barrier()).isCloseTo(slow, within(1e-12));
    filter.steer(at(25, 0, 0), 0, 0, USUAL, 0.001);
    assertThat(filter.filterActed()).isFalse();
    filter.steer(at(25, 0.5, 0.03), 0, 0, USUAL, 0.01);
    assertThat(filter.filterActed()).isTrue();
  }

  @Test
  void whatIsNotANumberHoldsTheSteeringAndAsksForAStopUntilNumbersReturn() {
    filter.resumeFrom(0.01);
    assertThat(filter.steer(at(5, 0, 0), 0, 0, USUAL, Double.NaN)).isEqualTo(0.01);
    assertThat(filter.brake()).isFalse();
    List<Runnable> steps =
        List.of(
            () -> filter.steer(at(Double.NaN, 0, 0), 0, 0, USUAL, 0),
            () -> filter.steer(at(20, 0, 0), 0, -1, USUAL, 0),
            () -> filter.steer(at(5, 0, 0), 0, new EstimateBounds(0, Double.NaN, 0), USUAL, 0),
            () -> filter.steer(at(5, 0, 0), Double.NaN, 0, USUAL, 0),
            () -> filter.steer(at(5, 0, 0), 0, 0, LaneAhead.unchanging(Double.NaN, 1), 0),
            () -> filter.steer(at(5, 0, 0), 0, 0, LaneAhead.unchanging(0, Double.NaN), 0));
    for (Runnable step : steps) {
      step.run();
      assertThat(filter.status()).isEqualTo(FilterStatus.INVALID_STATE);
      assertThat(filter.coverage()).isEqualTo(ProofCoverage.ESTIMATE);
      assertThat(filter.provedClearanceM()).isNaN();
      assertThat(filter.brake()).isTrue();
    }
    assertThat(filter.steer(at(5, 0, 0), 0, 0, USUAL, Double.NaN)).isEqualTo(0.01);
    assertThat(filter.coverage()).isEqualTo(ProofCoverage.PROVED);
  }

  @Test
  void anEndlessBoundLeavesTheLawToSteerAndIsRecoveredFrom() {
    double endless = Double.POSITIVE_INFINITY;
    for (int step = 0; step < 3; step++) {
      EstimateBounds none = new EstimateBounds(endless, endless, endless);
      assertThat(filter.steer(at(5, 0.1, 0), 0, none, USUAL, 1)).isBetween(-0.03, -0.01);
      assertThat(filter.coverage()).isNotEqualTo(ProofCoverage.PROVED);
    }
    for (int step = 0; step < 30; step++) {
      filter.steer(at(5, 0, 0), 0, 0, USUAL, 0);
    }
    assertThat(filter.coverage()).isEqualTo(ProofCoverage.PROVED);
  }

  @Test
  void onlyAnInfeasibleFilterOutsideTheProofAsksForAStop() {
    for (int step = 0; step < 20; step++) {
      filter.steer(at(5, 0, 0), 0, 0.5, USUAL, 0);
    }
    assertThat(filter.status()).isEqualTo(FilterStatus.BOUND_EXCEEDED);
    assertThat(filter.brake()).isFalse();
    GuardedFilter covered = new GuardedFilter(RELEASED, 0.05);
    for (int step = 0; step < 12; step++) {
      filter.steer(at(5, 9, 1), 0, 0, USUAL, 0);
      // The barrier is shown a bend that no car can turn, and the guard a straight.
      covered.steer(new LaneState(5, -15, 0, 0.03, -5), 0, 0.1, USUAL, 0);
    }
    assertThat(List.of(filter.status(), covered.status())).containsOnly(FilterStatus.INFEASIBLE);
    assertThat(filter.brake()).isTrue();
    assertThat(covered.brake()).isFalse();
  }

  @Test
  void eachStepSaysWhyTheProofDoesNotCoverIt() {
    EstimateBounds exact = EstimateBounds.EXACT;
    Map.of(
            at(25, 0.2, 0), ProofCoverage.PROVED,
            at(1, 0, 0), ProofCoverage.SPEED,
            at(30, 0, 0), ProofCoverage.SPEED,
            at(5, 0.7, 0), ProofCoverage.OUTSIDE_SET,
            at(25, 0, 0.05), ProofCoverage.OUTSIDE_SET,
            at(5, 9, 1), ProofCoverage.OUTSIDE_SET)
        .forEach((state, expected) -> assertThat(first(state, exact, USUAL)).isEqualTo(expected));
    Map.of(
            LaneAhead.unchanging(0, 0.005), ProofCoverage.NARROW_LANE,
            LaneAhead.unchanging(0.06, 0.2), ProofCoverage.CURVATURE,
            LaneAhead.unchanging(0.2, 3), ProofCoverage.CURVATURE,
            lane(aheadM -> aheadM > 2 && aheadM < 2.4 ? 0.3 : 0, aheadM -> 3),
                ProofCoverage.CURVATURE)
        .forEach(
            (lane, expected) -> assertThat(first(at(3, 0, 0), exact, lane)).isEqualTo(expected));
    assertThat(first(at(20, 0, 0), exact, LaneAhead.unchanging(0.01, 3)))
        .isEqualTo(ProofCoverage.CURVATURE);
    assertThat(first(at(5, 0, 0), EstimateBounds.ofCrossTrack(0.6), USUAL))
        .isEqualTo(ProofCoverage.ESTIMATE);
    for (GuardedFilter other :
        List.of(
            new GuardedFilter(RELEASED.withGuard(RELEASED.guard()), 0.05),
            new GuardedFilter(RELEASED, 0.1))) {
      other.steer(at(5, 0.7, 0), 0, 0, USUAL, 0);
      assertThat(other.coverage()).isEqualTo(ProofCoverage.NO_PROOF);
    }
  }

  @Test
  void aSpeedThatChangesTooFastIsNotCovered() {
    double speedMps = 10;
    for (double changeMps : new double[] {0, 0.14, 0.14, -0.14, -0.3, 0.1, 0.6}) {
      speedMps += changeMps;
      filter.steer(at(speedMps, 0, 0), 0, 0, USUAL, 0);
      assertThat(filter.coverage())
          .isEqualTo(Math.abs(changeMps) < 0.15 ? ProofCoverage.PROVED : ProofCoverage.SPEED);
    }
  }

  @Test
  void aRouteThatTheReferencesCannotFollowIsRecoveredFrom() {
    for (int step = 0; step < 20; step++) {
      assertThat(filter.steer(at(5, 0, 0), 0, 0, LaneAhead.unchanging(2, 1), 0)).isFinite();
      assertThat(filter.coverage()).isEqualTo(ProofCoverage.CURVATURE);
    }
    for (int step = 0; step < 200; step++) {
      filter.steer(at(5, 0, 0), 0, 0, USUAL, 0);
    }
    assertThat(filter.coverage()).isEqualTo(ProofCoverage.PROVED);
  }

  @Test
  void aStepAllocatesNothing() {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    LaneState[] states = {at(5, 0.3, 0.05), at(25, 0.3, 0.01), at(5, 9, 1)};
    EstimateBounds bounds = new EstimateBounds(0.15, 0.004, 0.0005);
    LaneAhead bend = LaneAhead.unchanging(0.004, 0.85);
    long bytes = 0;
    for (int round = 0; round < 2; round++) {
      long before = threads.getCurrentThreadAllocatedBytes();
      for (int step = 0; step < 3000; step++) {
        filter.steer(states[step / 100 % 3], 0, bounds, bend, 1);
        filter.coveredSpeedMps(bounds, 0.85);
      }
      bytes = threads.getCurrentThreadAllocatedBytes() - before;
    }
    // Less than the smallest object on one step in ten.
    assertThat(bytes).isLessThan(300 * 16);
  }

  @Test
  void itNeedsAGuard() {
    assertThatThrownBy(() -> new GuardedFilter(RELEASED.withGuard(null), 0.05))
        .hasMessageContaining("train guard");
  }

  @Test
  void aMeasurementOutsideItsOwnBoundWithdrawsTheClaimForTwoSeconds() {
    for (int step = 0; step < 40; step++) {
      filter.steer(at(14, 0, 0), 0, 0, USUAL, 0);
    }
    assertThat(filter.coverage()).isEqualTo(ProofCoverage.PROVED);
    for (int step = 0; step < 80; step++) {
      filter.steer(at(14, 2, 0), 0, 0, USUAL, 0);
      assertThat(filter.coverage())
          .isIn(
              ProofCoverage.MODEL_ERROR,
              step < 40 ? ProofCoverage.MODEL_ERROR : ProofCoverage.OUTSIDE_SET);
    }
  }

  @Test
  void noStepIsClaimedWhileTheEstimateLessItsBoundIsOverTheLine() {
    SplittableRandom random = new SplittableRandom(1);
    int claimed = 0;
    for (int drive = 0; drive < 300; drive++) {
      GuardedFilter fresh = new GuardedFilter(RELEASED, 0.05);
      double speedMps = random.nextDouble(3, 25);
      double boundM = random.nextDouble(0.2);
      double driftM = random.nextDouble(-0.02, 0.02);
      for (int step = 0; step < 200; step++) {
        double crossTrackM = driftM * step;
        fresh.steer(at(speedMps, crossTrackM, 0), 0, boundM, USUAL, random.nextDouble(-1, 1));
        if (fresh.coverage() == ProofCoverage.PROVED) {
          claimed++;
          assertThat(Math.abs(crossTrackM) - boundM).isLessThan(0.85);
        }
      }
    }
    assertThat(claimed).isGreaterThan(5000);
  }

  @Test
  void aShortNarrowAnywhereBesideTheBodyLeavesNoClaim() {
    for (double fromM = -0.9; fromM < 3; fromM += 0.13) {
      double startM = fromM;
      LaneAhead notched = lane(atM -> 0, atM -> atM > startM && atM < startM + 0.3 ? 0.15 : 0.85);
      assertThat(first(at(5, 0.2, 0), EstimateBounds.ofCrossTrack(0), notched))
          .isNotEqualTo(ProofCoverage.PROVED);
    }
    assertThat(first(at(5, 0.2, 0), EstimateBounds.ofCrossTrack(0), USUAL))
        .isEqualTo(ProofCoverage.PROVED);
  }

  @Test
  void eachLayerActsAloneAndOnlyTheGuardIsProved() {
    for (GuardedFilter.Layers layers : GuardedFilter.Layers.values()) {
      GuardedFilter alone = new GuardedFilter(RELEASED, 0.05, layers);
      alone.steer(at(5, 0, 0), 0, 0, LaneAhead.unchanging(0, 0.3), 1);
      assertThat(alone.filterActed()).isEqualTo(layers != GuardedFilter.Layers.GUARD);
      assertThat(alone.guardActed()).isEqualTo(layers != GuardedFilter.Layers.BARRIER);
      assertThat(alone.coverage())
          .isEqualTo(
              layers == GuardedFilter.Layers.BARRIER
                  ? ProofCoverage.IDEALISED
                  : ProofCoverage.PROVED);
    }
    GuardedFilter barrier = new GuardedFilter(RELEASED, 0.05, GuardedFilter.Layers.BARRIER);
    barrier.steer(at(20, 0, 0), 0, 0, USUAL, 0);
    assertThat(barrier.coverage()).isEqualTo(ProofCoverage.SPEED);
    GuardedFilter guard = new GuardedFilter(RELEASED, 0.05, GuardedFilter.Layers.GUARD);
    guard.steer(at(5, 0, 0), 0, 1, USUAL, 0);
    assertThat(guard.status()).isEqualTo(FilterStatus.PASSED);
    assertThat(guard.brake()).isFalse();
  }
}
