package dev.rocbf.core.barrier;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rocbf.core.SharedData;
import dev.rocbf.core.model.EstimateBounds;
import dev.rocbf.core.model.LaneAhead;
import dev.rocbf.core.model.LaneState;
import dev.rocbf.core.model.SingleTrack;
import java.util.ArrayDeque;
import java.util.Arrays;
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
  private static final int SUBSTEPS = 25;

  /** Bends that reverse at once, seen from one station. */
  record Road(double sharpestPerM, double bendM, double sM) implements LaneAhead {
    double headingRad(double aheadM) {
      return sharpestPerM * (bendM - Math.abs(Math.max(0, sM + aheadM) % (2 * bendM) - bendM));
    }

    @Override
    public double curvaturePerM(double fromM, double toM) {
      return (headingRad(toM) - headingRad(fromM)) / (toM - fromM);
    }

    @Override
    public double roomM(double aheadM) {
      return ROOM_M;
    }
  }

  static final class Car {
    double sM = -20;
    double crossTrackM;
    double headingRad;
    double sidewaysMps;
    double yawRateRadps;
    double wheelsTan;

    void drive(Road from, double speedMps, double changeMps, double commandTan, double mass) {
      SingleTrack car = GUARD.car();
      double h = Guard.TICK_S / SUBSTEPS;
      for (int i = 0; i < SUBSTEPS; i++) {
        double v = speedMps + changeMps * (i + 0.5) / SUBSTEPS;
        double bendPerM = from.curvaturePerM(sM - from.sM, sM - from.sM + v * h);
        double alongMps =
            (v * Math.cos(headingRad) - sidewaysMps * Math.sin(headingRad))
                / (1 - bendPerM * crossTrackM);
        wheelsTan += h * (commandTan - wheelsTan) / car.steeringLagS();
        double frontSlipRad = wheelsTan - (sidewaysMps + car.wheelbaseM() * yawRateRadps) / v;
        double front = frontSlipRad / (mass * car.frontSlipS2PerM());
        double rear = -sidewaysMps / v / (mass * car.rearSlipS2PerM());
        sidewaysMps += h * (rear - car.coupling() * (front - rear) - v * yawRateRadps);
        yawRateRadps += h * (1 + 2 * car.coupling()) * (front - rear) / car.wheelbaseM();
        crossTrackM += h * (v * Math.sin(headingRad) + sidewaysMps * Math.cos(headingRad));
        headingRad += h * (yawRateRadps - bendPerM * alongMps);
        sM += h * alongMps;
      }
    }

    /** By the distance from points of the outline to points of the centre line. */
    double strayM(Road road) {
      Guard.Outline body = GUARD.body();
      double[] leversM = {-body.tailM(), 0, 0.8, 1.6, 2.4, body.noseM()};
      double[] nearestM = new double[2 * leversM.length];
      Arrays.fill(nearestM, Double.POSITIVE_INFINITY);
      double cos = Math.cos(headingRad);
      double sin = Math.sin(headingRad);
      for (double stepM : new double[] {0.05, -0.05}) {
        double x = 0;
        double y = -crossTrackM;
        for (double atM = 0; atM < 4.5 && atM > -2; atM += stepM) {
          for (int point = 0; point < nearestM.length; point++) {
            double alongM = x * cos + y * sin - leversM[point / 2];
            double acrossM = y * cos - x * sin - (2 * (point % 2) - 1) * body.halfWidthM();
            nearestM[point] = Math.min(nearestM[point], alongM * alongM + acrossM * acrossM);
          }
          double turnRad = road.headingRad(atM + stepM / 2) - road.headingRad(0);
          x += stepM * Math.cos(turnRad);
          y += stepM * Math.sin(turnRad);
        }
      }
      return Math.sqrt(Arrays.stream(nearestM).max().orElseThrow()) - body.halfWidthM();
    }
  }

  private int provedSteps;

  /** The greatest share of its bound by which the body strayed. */
  private double usedShare(long seed, double gainError, double unstatedM) {
    Random random = new Random(seed * 7919);
    double gain = GUARD.car().steeringGain() * (1 + sign(random) * gainError);
    double mass = 1 + sign(random) * 0.1;
    double scale = 1 + sign(random) * 0.02;
    double topMps = 5 + 19.5 * random.nextDouble();
    double sharpestPerM = random.nextDouble() * Math.min(0.1, 2.9 / (topMps * topMps));
    double bendM = topMps * (0.5 + 4 * random.nextDouble());
    EstimateBounds bounds =
        new EstimateBounds(0.15 * random.nextInt(2), 0.002 * random.nextInt(2), 0);
    int holdTicks = 1 << random.nextInt(8);
    Deque<Double> inFlight = new ArrayDeque<>();
    for (int delay = random.nextInt(3); delay > 0; delay--) {
      inFlight.add(0.0);
    }
    GuardedFilter filter = new GuardedFilter(BUNDLED, Guard.TICK_S);
    Car car = new Car();
    car.crossTrackM = 0.4 * random.nextDouble() - 0.2;
    double speedMps = topMps;
    double changeMps = 0;
    double push = 1;
    double mostShare = 0;
    for (int tick = 0; tick < 300; tick++) {
      push = tick % holdTicks == 0 ? sign(random) : push;
      changeMps = tick % 30 == 0 ? 0.14 * (random.nextInt(3) - 1) : changeMps;
      changeMps = Math.max(3 - speedMps, Math.min(topMps - speedMps, changeMps));
      Road road = new Road(sharpestPerM, bendM, car.sM);
      LaneState estimate =
          new LaneState(
              speedMps,
              -15,
              car.crossTrackM - push * (bounds.crossTrackM() + unstatedM),
              car.headingRad - push * bounds.headingRad(),
              road.curvaturePerM(0, 0.1));
      inFlight.add(filter.steer(estimate, car.yawRateRadps - push * 0.008, bounds, road, push));
      if (filter.coverage() == ProofCoverage.PROVED) {
        provedSteps++;
        mostShare = Math.max(mostShare, car.strayM(road) / (ROOM_M - filter.provedClearanceM()));
      }
      car.drive(road, scale * speedMps, scale * changeMps, gain * inFlight.remove(), mass);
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
    assertThat(provedSteps).isGreaterThan(drives * 300 * 9 / 10);
  }

  @Test
  void theBoundFailsWhenItsAssumptionsDo() {
    assertThat(mostUsedShare(10, 0.1, 0.5)).isGreaterThan(1);
    assertThat(mostUsedShare(10, 0.6, 0)).isGreaterThan(1);
  }
}
