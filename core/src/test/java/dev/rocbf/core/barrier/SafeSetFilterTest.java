package dev.rocbf.core.barrier;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import dev.rocbf.core.barrier.GuardedFilter.Layers;
import dev.rocbf.core.model.EstimateBounds;
import dev.rocbf.core.model.LaneAhead;
import dev.rocbf.core.model.LaneState;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class SafeSetFilterTest {
  private static final Barrier BUNDLED = TestBarriers.bundled();

  /** Learned from a driver who keeps 0.37 m to the right. */
  private static final Barrier KEEPS_RIGHT =
      Barrier.read(TestBarriers.sampleFile().resolveSibling("barrier-v4.json"));

  private static final LaneAhead USUAL = LaneAhead.unchanging(0, 0.85);

  private final GuardedFilter filter = new GuardedFilter(BUNDLED, 0.05);

  private static LaneState at(double speedMps, double crossTrackM, double headingRad) {
    return new LaneState(speedMps, -15, crossTrackM, headingRad, 0);
  }

  private static ProofCoverage first(LaneState state, double errorM, LaneAhead lane) {
    GuardedFilter fresh = new GuardedFilter(BUNDLED, 0.05);
    fresh.steer(state, 0, errorM, lane, 0);
    return fresh.coverage();
  }

  /** Where full lock to one side ends up, from a start on a straight. */
  private static double endM(
      Barrier barrier, GuardedFilter.Layers layers, double roomM, double tickS, int side) {
    GuardedFilter guarded = new GuardedFilter(barrier, tickS, layers);
    ExactCar car = new ExactCar(barrier.guard());
    double steerTan = 0;
    for (int tick = 0; tick < 300; tick++) {
      Slalom road = new Slalom(0, 1, roomM, car.sM);
      if (tick % Math.round(tickS / Guard.TICK_S) == 0) {
        steerTan =
            guarded.steer(at(5, car.crossTrackM, car.headingRad), car.yawRateRadps, 0, road, side);
      }
      car.drive(road, 5, 0, barrier.guard().car().steeringGain() * steerTan, 1);
      assertThat(car.strayM(road)).isLessThan(roomM);
    }
    return car.crossTrackM;
  }

  @Test
  void theLearnedSetDecidesWhereAHostileControllerCanGo() {
    assertThat(endM(KEEPS_RIGHT, Layers.ALL, 0.85, 0.05, -1)).isBetween(0.0, 0.2);
    assertThat(endM(KEEPS_RIGHT, Layers.ALL, 0.85, 0.05, 1)).isBetween(0.55, 0.75);
    assertThat(endM(KEEPS_RIGHT, Layers.GUARD, 0.85, 0.05, -1)).isLessThan(-0.65);
    assertThat(endM(BUNDLED, Layers.ALL, 1.5, 0.05, 1)).isBetween(0.6, 0.75);
    assertThat(endM(BUNDLED, Layers.GUARD, 1.5, 0.05, 1)).isGreaterThan(1.3);
  }

  @Test
  void whereTheLaneIsTooNarrowForTheSetTheBodyComesFirst() {
    assertThat(endM(KEEPS_RIGHT, Layers.ALL, 0.2, 0.05, 1)).isBetween(0.0, 0.2);
  }

  @Test
  void anotherTickIsGuardedAndNotProved() {
    assertThat(endM(BUNDLED, Layers.ALL, 0.85, 0.1, 1)).isBetween(0.4, 0.75);
    GuardedFilter slow = new GuardedFilter(BUNDLED, 0.1);
    slow.steer(at(5, 0, 0), 0, 0, USUAL, 0);
    assertThat(slow.coverage()).isEqualTo(ProofCoverage.NO_PROOF);
  }

  @Test
  void aBendThatIsStillAheadTakesFreedomAwayInTime() {
    ExactCar car = new ExactCar(BUNDLED.guard());
    double beforeM = 0;
    for (car.sM = -60; car.sM < 30; ) {
      Slalom road = new Slalom(0.09, 1e4, 0.7, car.sM);
      double steerTan =
          filter.steer(
              new LaneState(5, -15, car.crossTrackM, car.headingRad, road.curvaturePerM(0, 0.1)),
              car.yawRateRadps,
              0,
              road,
              -1);
      car.drive(road, 5, 0, BUNDLED.guard().car().steeringGain() * steerTan, 1);
      beforeM = car.sM < -20 ? car.crossTrackM : beforeM;
      assertThat(filter.coverage()).isEqualTo(ProofCoverage.PROVED);
      assertThat(car.strayM(road)).isLessThan(0.7);
    }
    assertThat(beforeM).isLessThan(-0.5);
    assertThat(car.crossTrackM).as("the nose swings out by over 0.35 m").isGreaterThan(-0.35);
  }

  @Test
  void noAxleIsAskedForMoreThanTheTyresLimit() {
    Guard guard = BUNDLED.guard();
    for (double speedMps : new double[] {4, 12, 24}) {
      for (int heldTicks : new int[] {3, 9, 20}) {
        GuardedFilter guarded = new GuardedFilter(BUNDLED, 0.05, Layers.GUARD);
        ExactCar car = new ExactCar(guard);
        double mostMps2 = 0;
        for (int tick = 0; tick < 120; tick++) {
          Slalom road = new Slalom(0, 1, 3, car.sM);
          double steerTan =
              guarded.steer(
                  at(speedMps, car.crossTrackM, car.headingRad),
                  car.yawRateRadps,
                  0,
                  road,
                  1 - 2 * (tick / heldTicks % 2));
          car.drive(road, speedMps, 0, 1.1 * guard.car().steeringGain() * steerTan, 0.9);
          double frontRad =
              car.wheelsTan
                  - (car.sidewaysMps + guard.car().wheelbaseM() * car.yawRateRadps) / speedMps;
          mostMps2 =
              Math.max(
                  mostMps2,
                  Math.max(
                          Math.abs(frontRad) / guard.car().frontSlipS2PerM(),
                          Math.abs(car.sidewaysMps) / speedMps / guard.car().rearSlipS2PerM())
                      / 0.9);
        }
        assertThat(mostMps2).isBetween(3.5, guard.safeSet().tyreMps2());
      }
    }
  }

  @Test
  void eachStepSaysWhyTheProofDoesNotCoverIt() {
    Map.of(
            at(25, 0.2, 0),
            ProofCoverage.PROVED,
            at(0, 0.5, 0),
            ProofCoverage.PROVED,
            at(-1, 0, 0),
            ProofCoverage.SPEED,
            at(30, 0, 0),
            ProofCoverage.SPEED,
            at(5, 0.8, 0),
            ProofCoverage.OUTSIDE_SET,
            at(25, 0.3, 0.08),
            ProofCoverage.OUTSIDE_SET,
            at(5, 9, 1),
            ProofCoverage.OUTSIDE_SET)
        .forEach(
            (state, expected) ->
                assertThat(first(state, 0, USUAL)).as("%s", state).isEqualTo(expected));
    assertThat(first(at(3, 0, 0), 0, LaneAhead.unchanging(0, 0.005)))
        .isEqualTo(ProofCoverage.NARROW_LANE);
    assertThat(first(at(3, 0, 0), 0, LaneAhead.unchanging(0.06, 0.2)))
        .isEqualTo(ProofCoverage.CURVATURE);
    assertThat(first(at(20, 0, 0), 0, LaneAhead.unchanging(0.01, 3)))
        .isEqualTo(ProofCoverage.CURVATURE);
    assertThat(first(at(5, 0, 0), 0.6, USUAL)).isEqualTo(ProofCoverage.ESTIMATE);
  }

  @Test
  void hardBrakingIsCoveredAndHarderIsNot() {
    double speedMps = 10;
    for (double changeMps : new double[] {0, 0.14, -0.3, -0.3, -0.3, -0.6, 0, 0.6}) {
      speedMps += changeMps;
      filter.steer(at(speedMps, 0, 0), 0, 0, USUAL, 0);
      assertThat(filter.coverage())
          .isEqualTo(Math.abs(changeMps) < 0.5 ? ProofCoverage.PROVED : ProofCoverage.SPEED);
    }
  }

  @Test
  void aCarThatDoesNotTurnAsItIsSteeredLosesTheClaimWithinASecond() {
    for (int tick = 0; tick < 20; tick++) {
      filter.steer(at(14, 0, 0), 0, 0, USUAL, 0.04);
    }
    assertThat(filter.coverage()).isEqualTo(ProofCoverage.MODEL_ERROR);
  }

  @Test
  void noStepIsClaimedWhileTheEstimateLessItsBoundIsOverTheLine() {
    SplittableRandom random = new SplittableRandom(1);
    int claimed = 0;
    for (int drive = 0; drive < 200; drive++) {
      GuardedFilter fresh = new GuardedFilter(BUNDLED, 0.05, Layers.GUARD);
      double speedMps = random.nextDouble(25);
      double boundM = random.nextDouble(0.2);
      double driftM = random.nextDouble(-0.03, 0.03);
      for (int step = 0; step < 100; step++) {
        fresh.steer(at(speedMps, driftM * step, 0), 0, boundM, USUAL, 0);
        if (fresh.coverage() == ProofCoverage.PROVED) {
          claimed++;
          assertThat(Math.abs(driftM * step) - boundM).isLessThan(0.85);
        }
      }
    }
    assertThat(claimed).isGreaterThan(2000);
  }

  @Test
  void whatIsNotANumberHoldsTheSteeringAndEndlessBoundsLeaveTheLawToSteer() {
    filter.resumeFrom(0.01);
    for (LaneAhead lane :
        List.of(LaneAhead.unchanging(Double.NaN, 1), LaneAhead.unchanging(0, Double.NaN))) {
      assertThat(filter.steer(at(5, 0, 0), 0, 0, lane, 0)).isEqualTo(0.01);
      assertThat(filter.brake()).isTrue();
    }
    assertThat(filter.steer(at(5, 0, 0), Double.NaN, 0, USUAL, 0)).isEqualTo(0.01);
    double endless = Double.POSITIVE_INFINITY;
    assertThat(
            filter.steer(at(5, 0.1, 0), 0, new EstimateBounds(endless, endless, endless), USUAL, 1))
        .isBetween(-0.03, -0.01);
    assertThat(filter.steer(at(5, 0, 0), 0, 0, LaneAhead.unchanging(2, 1), 0)).isFinite();
    assertThat(filter.steer(at(1e9, 0, 0), 0, 0, USUAL, 0)).isFinite();
    filter.resumeFrom(0);
    filter.steer(at(5, 0, 0), 0, 0, USUAL, 0);
    assertThat(filter.coverage()).isEqualTo(ProofCoverage.PROVED);
  }

  @Test
  void fromFarOutsideItHeadsBackAtABoundedAngleWhateverIsAsked() {
    for (double nominalTan : new double[] {-1, 1}) {
      assertThat(filter.steer(at(5, 8, -0.45), 0, 0, USUAL, nominalTan))
          .isCloseTo(0, within(1e-12));
    }
  }

  @Test
  void hIsThatOfTheNarrowedSetAtEverySpeed() {
    for (double speedMps : new double[] {2, 7, 15, 25}) {
      filter.resumeFrom(0);
      filter.steer(at(speedMps, 0.2, 0.1), 0, 0, USUAL, 0);
      double[] narrowed = {
        5,
        -15,
        BUNDLED.narrowing().crossTrackM(speedMps, 0.2),
        0.1 * BUNDLED.narrowing().heading(speedMps)
      };
      assertThat(filter.barrier())
          .isCloseTo(TestBarriers.value(BUNDLED.function(), narrowed), within(1e-9));
    }
    assertThat(BUNDLED.value(at(7, 0.2, 0.15))).isPositive();
    assertThat(BUNDLED.value(at(25, 0.2, 0.15))).isNegative();
  }

  @Test
  void aStepAllocatesNothing() {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    LaneState[] states = {at(5, 0.3, 0.05), at(25, 0.3, 0.01), at(5, 9, 1)};
    EstimateBounds bounds = new EstimateBounds(0.1, 0.002, 0.0002);
    LaneAhead bend = LaneAhead.unchanging(0.002, 0.85);
    long bytes = 0;
    for (int round = 0; round < 2; round++) {
      long before = threads.getCurrentThreadAllocatedBytes();
      for (int step = 0; step < 3000; step++) {
        if (step % 24 == 0) {
          filter.resumeFrom(0);
        }
        filter.steer(states[step / 96 % 3], 0, bounds, bend, 1);
        filter.coveredSpeedMps(bounds, 0.85);
      }
      bytes = threads.getCurrentThreadAllocatedBytes() - before;
    }
    // Less than the smallest object on one step in ten.
    assertThat(bytes).isLessThan(300 * 16);
  }

  @Test
  void brakingThatLeavesABendNoGripEndsTheClaim() {
    LaneAhead bend = LaneAhead.unchanging(0.02, 0.85);
    filter.steer(new LaneState(10, -15, 0, 0, 0.2), 0.2, 0, bend, 0.05);
    assertThat(filter.coverage()).isEqualTo(ProofCoverage.PROVED);
    filter.steer(new LaneState(9.62, -15, 0, 0, 0.19), 0.2, 0, bend, 0.05);
    assertThat(filter.coverage()).isEqualTo(ProofCoverage.SPEED);
  }

  @Test
  void theFirstTickBackFromAboveTheTopSpeedIsNotClaimed() {
    filter.steer(at(30, 0, 0), 0, 0, USUAL, 0);
    filter.steer(at(25, 0, 0), 0, 0, USUAL, 0);
    assertThat(filter.coverage()).isEqualTo(ProofCoverage.SPEED);
  }

  @Test
  void aCarThatIsNotWhereTheBoundHasItLosesTheClaim() {
    filter.steer(at(5, 0, 0), 0, 0, USUAL, 0);
    filter.steer(at(5, 0, 0.1), 0, 0, USUAL, 0);
    assertThat(filter.coverage()).isEqualTo(ProofCoverage.MODEL_ERROR);
  }

  @Test
  void aWideLaneMakesRoomForErrorsOnlyWithoutTheLearnedSet() {
    GuardedFilter laneOnly = new GuardedFilter(BUNDLED, 0.05, Layers.GUARD);
    LaneAhead wide = LaneAhead.unchanging(0, 30);
    for (int tick = 0; tick < 3; tick++) {
      laneOnly.steer(at(5, 0, 0), 0, 4, wide, 0);
      assertThat(laneOnly.coverage()).isEqualTo(ProofCoverage.PROVED);
    }
    assertThat(first(at(5, 0, 0), 4, wide)).isEqualTo(ProofCoverage.ESTIMATE);

    assertThat(laneOnly.coveredSpeedMps(new EstimateBounds(4, 0, 0), 30)).isEqualTo(25);
    assertThat(filter.coveredSpeedMps(new EstimateBounds(4, 0, 0), 30)).isZero();
    assertThat(filter.coveredSpeedMps(new EstimateBounds(Double.NaN, 0, 0), 30)).isZero();
  }

  @Test
  void aLaneThatIsNoNumberOnlyFarAheadHoldsTheSteeringToo() {
    LaneAhead broken =
        new LaneAhead() {
          @Override
          public double curvaturePerM(double fromM, double toM) {
            return toM > 40 ? Double.NaN : 0;
          }

          @Override
          public double roomM(double aheadM) {
            return 0.85;
          }
        };
    assertThat(filter.steer(at(25, 0, 0), 0, 0, broken, 0.01)).isZero();
    assertThat(filter.brake()).isTrue();
    assertThat(filter.barrier()).isNaN();
  }

  @Test
  void whateverItIsToldItSteersWithinTheLockAndClaimsNothingOverTheLine() {
    SplittableRandom random = new SplittableRandom(2);
    int claimed = 0;
    for (int drive = 0; drive < 600; drive++) {
      GuardedFilter fresh =
          new GuardedFilter(BUNDLED, 0.05, drive % 2 == 0 ? Layers.ALL : Layers.GUARD);
      double speedMps = random.nextDouble(26);
      for (int step = 0; step < 6; step++) {
        double size = Math.pow(10, random.nextDouble(-3, step));
        double offM = size * random.nextGaussian();
        double roomM = random.nextDouble(0.2, 3);
        double steerTan =
            fresh.steer(
                at(speedMps, offM, 0),
                0.1 * size * random.nextGaussian(),
                new EstimateBounds(0.1, 0, 0.01 * size),
                LaneAhead.unchanging(size * random.nextGaussian(), roomM),
                random.nextGaussian());
        assertThat(steerTan).isBetween(-1.0, 1.0);
        if (fresh.coverage() == ProofCoverage.PROVED) {
          claimed++;
          assertThat(Math.abs(offM) - 0.1).isLessThan(roomM);
        }
      }
    }
    assertThat(claimed).isGreaterThan(100);
  }

  @Test
  void theBarrierAloneKeepsItsPreviewAndClaimsNothingOfARealCar() {
    GuardedFilter alone = new GuardedFilter(BUNDLED, 0.05, Layers.BARRIER);
    assertThat(alone.barrier()).isNaN();
    LaneState state = at(5, 0.3, 0.05);

    assertThat(alone.steer(state, 0, 0, USUAL, 1))
        .isEqualTo(new SafetyFilter(BUNDLED, 0.05).steer(state, 0, 1))
        .isLessThan(0.5);
    assertThat(alone.coverage()).isNotEqualTo(ProofCoverage.PROVED);
  }
}
