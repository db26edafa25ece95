package dev.rocbf.core.barrier;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rocbf.core.SharedData;
import dev.rocbf.core.barrier.internal.Motion;
import dev.rocbf.core.model.LaneAhead;
import dev.rocbf.core.model.LaneState;
import java.util.Objects;
import java.util.function.DoublePredicate;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** How much the bundled guard's proof covers in a lane of 3.5 m. It prints the manual's figures. */
class ProvedSetTest {
  private static final Barrier BUNDLED =
      Barrier.read(SharedData.projectFile("models/barrier.json"));
  private static final Guard GUARD = Objects.requireNonNull(BUNDLED.guard());
  private static final double ROOM_M = 1.75 - GUARD.body().halfWidthM();
  private static final double GRIP_MPS2 = 9;
  private static final int GRID = 40;

  /**
   * Whether the hardest steering that the wheels and tyres allow, two ticks late, saves the car.
   */
  private static boolean canBeSaved(
      double speedMps, double crossTrackM, double headingRad, double roomM) {
    double lockTan =
        Math.min(1, GRIP_MPS2 * GUARD.car().steerPerCurvatureM(speedMps) / (speedMps * speedMps));
    Motion car = new Motion(GUARD.car());
    car.crossTrackM = crossTrackM;
    car.headingRad = headingRad;
    for (int tick = -Guard.MOST_DELAY_TICKS; tick < 0 || car.headingRad > 0; tick++) {
      if (car.crossTrackM + GUARD.body().noseM() * car.headingRad > roomM) {
        return false;
      }
      double rampTan = GUARD.tolerances().steeringRatePerS() * Guard.TICK_S * (tick + 2);
      car.advance(tick < 0 ? 0 : -Math.min(lockTan, rampTan), speedMps, 0, Guard.TICK_S);
    }
    return crossTrackM - GUARD.body().tailM() * headingRad >= -roomM;
  }

  /**
   * The share of the starts in (c, theta) that can be saved, from which the proof covers the car.
   */
  private static double provedShare(double speedMps) {
    int saved = 0;
    int proved = 0;
    double widestRad = Math.min(0.5, 4 / speedMps);
    for (int cell = 0; cell < GRID * GRID; cell++) {
      int row = cell / GRID;
      double crossTrackM = ROOM_M * (2 * (cell % GRID + 0.5) / GRID - 1);
      double headingRad = widestRad * Math.pow((row + 0.5) / GRID, 2);
      GuardedFilter filter = new GuardedFilter(BUNDLED, Guard.TICK_S);
      LaneState start = new LaneState(speedMps, -15, crossTrackM, headingRad, 0);
      filter.steer(start, 0, 0, LaneAhead.unchanging(0, ROOM_M), -2 * headingRad);
      boolean covered = filter.coverage() == ProofCoverage.PROVED;
      boolean savable = canBeSaved(speedMps, crossTrackM, headingRad, ROOM_M);
      // That test is for small angles, and a turned body is narrower across the lane than it takes
      // it to be.
      double narrowerM = GUARD.body().halfWidthM() * (1 - Math.cos(headingRad));
      assertThat(!covered || canBeSaved(speedMps, crossTrackM, headingRad, ROOM_M + narrowerM))
          .isTrue();
      // The rows are closer together at small headings.
      saved += savable ? 2 * row + 1 : 0;
      proved += covered && savable ? 2 * row + 1 : 0;
    }
    return proved / (double) saved;
  }

  /** After a start that is known, the estimate errs to either side in turn, for a second each. */
  private static boolean coversReversals(double speedMps, double curvaturePerM, double errorM) {
    GuardedFilter filter = new GuardedFilter(BUNDLED, Guard.TICK_S);
    double bendM = Math.max(15, 2.5 * speedMps);
    ExactCar car = new ExactCar(GUARD);
    car.sM = -2 * bendM;
    for (int tick = 0; car.sM < 4 * bendM; tick++) {
      Slalom road = new Slalom(curvaturePerM, bendM, ROOM_M, car.sM);
      LaneState estimate =
          new LaneState(
              speedMps,
              -15,
              car.crossTrackM + (tick == 0 ? 0 : tick % 40 < 20 ? errorM : -errorM),
              car.headingRad,
              road.curvaturePerM(0, 0.1));
      double steerTan = filter.steer(estimate, car.yawRateRadps, errorM, road, 0);
      car.drive(road, speedMps, 0, GUARD.car().steeringGain() * steerTan, 1);
      if (filter.coverage() != ProofCoverage.PROVED) {
        return false;
      }
    }
    return true;
  }

  /**
   * Where full lock to one side holds the car in a steady bend, a tick late. Every step must be
   * proved.
   */
  static double reachedM(
      GuardedFilter filter,
      Guard guard,
      double roomM,
      double speedMps,
      double curvaturePerM,
      double errorM,
      int side) {
    ExactCar car = new ExactCar(guard);
    car.sM = -4 * speedMps;
    double lateTan = 0;
    double meanM = 0;
    for (int tick = 0; tick < 400; tick++) {
      Slalom road = new Slalom(curvaturePerM, 1e4, roomM, car.sM);
      LaneState estimate =
          new LaneState(speedMps, -15, car.crossTrackM, car.headingRad, road.curvaturePerM(0, 0.1));
      double steerTan = filter.steer(estimate, car.yawRateRadps, errorM, road, side);
      car.drive(road, speedMps, 0, guard.car().steeringGain() * lateTan, 1);
      lateTan = steerTan;
      assertThat(filter.coverage()).isEqualTo(ProofCoverage.PROVED);
      meanM += tick >= 300 ? car.crossTrackM / 100 : 0;
    }
    return meanM;
  }

  private static double reachedM(double speedMps, double curvaturePerM, double errorM, int side) {
    return reachedM(
        new GuardedFilter(BUNDLED, Guard.TICK_S),
        GUARD,
        ROOM_M,
        speedMps,
        curvaturePerM,
        errorM,
        side);
  }

  private static double greatest(double high, DoublePredicate holds) {
    double low = 0;
    for (double step = high / 2; step > high / 300; step /= 2) {
      low += holds.test(low + step) ? step : 0;
    }
    return low;
  }

  @ParameterizedTest
  @CsvSource({"10, 0.9", "20, 2.6", "50, 2.8", "90, 2.2"})
  void itLiesWithinWhatAnySteeringCouldSaveAndHoldsUsefulBends(int speedKmh, double leastMps2) {
    double speedMps = speedKmh / 3.6;
    double squared = speedMps * speedMps;
    double share = provedShare(speedMps);
    double straightM = greatest(0.64, errorM -> coversReversals(speedMps, 0, errorM));
    double sharpestPerM = Math.min(0.2, 3.2 / squared);
    double exactPerM = greatest(sharpestPerM, perM -> coversReversals(speedMps, perM, 0));
    double erringPerM = greatest(sharpestPerM, perM -> coversReversals(speedMps, perM, 0.15));
    double bendPerM = Math.min(0.074, 2.5 / squared);
    double offsetM = reachedM(speedMps, 0, 0, 1);
    double widthM = reachedM(speedMps, bendPerM, 0, 1) - reachedM(speedMps, bendPerM, 0, -1);
    System.out.printf(
        "| %d km/h | %.0f%% | %.2f m | %.2f m | %.2f m | %.2f m | %.1f m/s² | %.1f m/s² |%n",
        speedKmh,
        100 * share,
        offsetM,
        reachedM(speedMps, 0, 0.15, 1),
        widthM,
        straightM,
        squared * exactPerM,
        squared * erringPerM);
    assertThat(share).isGreaterThan(0.45);
    assertThat(offsetM).isGreaterThan(0.5);
    assertThat(widthM).isGreaterThan(0.8);
    assertThat(straightM).isGreaterThan(0.2);
    assertThat(squared * erringPerM).isGreaterThan(leastMps2);
  }
}
