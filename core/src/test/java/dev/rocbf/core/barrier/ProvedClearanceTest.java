package dev.rocbf.core.barrier;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rocbf.core.SharedData;
import dev.rocbf.core.model.EstimateBounds;
import dev.rocbf.core.model.LaneState;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import java.util.Random;
import org.junit.jupiter.api.Test;

/**
 * Holds the filter's bound against a car that is written here apart from it: in continuous time,
 * with exact geometry, and with every error at the edge of what the proof allows.
 */
class ProvedClearanceTest {
  private static final Barrier BUNDLED =
      Barrier.read(SharedData.projectFile("models/barrier.json"));
  private static final Guard GUARD = Objects.requireNonNull(BUNDLED.guard());
  private static final double ROOM_M = 0.85;

  /** On each tick: hard braking, a steady speed, and nearly the most acceleration. */
  private static final double[] CHANGES_MPS = {-0.3, 0, 0.14, 0.14};

  private int provedSteps;
  private int lostClaims;
  private double mostStrayM;
  private double leastH = Double.POSITIVE_INFINITY;
  private double offsetTan;
  private boolean exact;

  /** The greatest share of its bound by which the body strayed. */
  private double usedShare(long seed, double gainError, double unstatedM) {
    Random random = new Random(seed * 7919);
    double gain = GUARD.car().steeringGain() * (1 + sign(random) * gainError);
    double mass = 1 + sign(random) * 0.1;
    double scale = 1 + sign(random) * 0.02;
    double topMps = 5 + 19.5 * random.nextDouble();
    double sharpestPerM = random.nextDouble() * Math.min(0.08, 2.8 / (topMps * topMps));
    double bendM = topMps * (0.5 + 4 * random.nextDouble());
    EstimateBounds bounds =
        new EstimateBounds(
            exact ? 0 : 0.15 * random.nextInt(2), exact ? 0 : 0.002 * random.nextInt(2), 0);
    int holdTicks = 1 << random.nextInt(8);
    Deque<Double> inFlight = new ArrayDeque<>();
    for (int delay = random.nextInt(3); delay > 0; delay--) {
      inFlight.add(0.0);
    }
    GuardedFilter filter = new GuardedFilter(BUNDLED, Guard.TICK_S);
    ExactCar car = new ExactCar(GUARD);
    car.crossTrackM = 0.4 * random.nextDouble() - 0.2;
    double speedMps = topMps;
    double changeMps = 0;
    double push = 1;
    boolean proved = false;
    double mostShare = 0;
    for (int tick = 0; tick < 300; tick++) {
      push = tick % holdTicks == 0 ? sign(random) : push;
      changeMps = tick % 30 == 0 ? CHANGES_MPS[random.nextInt(CHANGES_MPS.length)] : changeMps;
      changeMps = Math.max(-speedMps, Math.min(topMps - speedMps, changeMps));
      Slalom road = new Slalom(sharpestPerM, bendM, ROOM_M, car.sM);
      LaneState estimate =
          new LaneState(
              speedMps,
              -15,
              car.crossTrackM - push * (bounds.crossTrackM() + unstatedM),
              car.headingRad - push * bounds.headingRad(),
              road.curvaturePerM(0, 0.1));
      inFlight.add(filter.steer(estimate, car.yawRateRadps - push * 0.008, bounds, road, push));
      lostClaims += proved && filter.coverage() != ProofCoverage.PROVED ? 1 : 0;
      proved = filter.coverage() == ProofCoverage.PROVED;
      double strayM = car.strayM(road);
      mostStrayM = Math.max(mostStrayM, strayM);
      if (proved) {
        provedSteps++;
        mostShare = Math.max(mostShare, strayM / (ROOM_M - filter.provedClearanceM()));
        leastH =
            Math.min(
                leastH,
                BUNDLED.value(
                    new LaneState(scale * speedMps, -15, car.crossTrackM, car.headingRad, 0)));
      }
      car.drive(
          road, scale * speedMps, scale * changeMps, gain * inFlight.remove() + offsetTan, mass);
      speedMps += changeMps;
    }
    return mostShare;
  }

  private static int sign(Random random) {
    return random.nextBoolean() ? 1 : -1;
  }

  private double mostUsedShare(int drives, double gainError, double unstatedM) {
    double mostShare = 0;
    for (int seed = 1; seed <= drives; seed++) {
      mostShare = Math.max(mostShare, usedShare(seed, gainError, unstatedM));
    }
    return mostShare;
  }

  @Test
  void noCornerStraysFurtherThanTheBoundAndTheBoundIsNotIdle() {
    int drives = Integer.getInteger("rocbf.drives", 60);
    double mostShare = mostUsedShare(drives, 0.1, 0);
    System.out.printf("%d proved steps used up to %.3f of the bound%n", provedSteps, mostShare);
    assertThat(mostShare).isBetween(0.5, 1.0);
    assertThat(mostStrayM).isLessThan(ROOM_M);
    assertThat(leastH).isNotNegative();
    assertThat(provedSteps).isGreaterThan(drives * 300 * 9 / 10);
  }

  @Test
  void withAnExactEstimateNoSteeringAndNoBrakingEndsACoveredStretch() {
    exact = true;
    mostUsedShare(40, 0.1, 0);
    assertThat(provedSteps).isGreaterThan(40 * 290);
    assertThat(lostClaims).isZero();
    assertThat(mostStrayM).as("it was pushed near the line").isBetween(0.7, ROOM_M);
    assertThat(leastH).isNotNegative();
  }

  @Test
  void anOffsetOfTheSteeringIsTrimmedOut() {
    offsetTan = Math.toRadians(0.8);
    assertThat(mostUsedShare(30, 0.1, 0)).isLessThan(1);
    assertThat(mostStrayM).isLessThan(ROOM_M);
    assertThat(provedSteps).isGreaterThan(30 * 300 * 8 / 10);
  }

  @Test
  void theBoundFailsWhenTheEstimateIsWorseThanItSays() {
    assertThat(mostUsedShare(10, 0.1, 0.5)).isGreaterThan(1);
  }

  @Test
  void aCarFarOutsideTheTolerancesLosesTheClaimBeforeItIsWrong() {
    assertThat(mostUsedShare(10, 0.6, 0)).isLessThan(1);
    assertThat(provedSteps).isLessThan(10 * 300 * 6 / 10);
  }
}
