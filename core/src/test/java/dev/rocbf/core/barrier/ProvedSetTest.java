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
  private static boolean canBeSaved(double speedMps, double crossTrackM, double headingRad) {
    double lockTan =
        Math.min(1, GRIP_MPS2 * GUARD.car().steerPerCurvatureM(speedMps) / (speedMps * speedMps));
    Motion car = new Motion(GUARD.car());
    car.crossTrackM = crossTrackM;
    car.headingRad = headingRad;
    for (int tick = -Guard.MOST_DELAY_TICKS; tick < 0 || car.headingRad > 0; tick++) {
      if (car.crossTrackM + GUARD.body().noseM() * car.headingRad > ROOM_M) {
        return false;
      }
      double rampTan = GUARD.tolerances().steeringRatePerS() * Guard.TICK_S * (tick + 2);
      car.advance(tick < 0 ? 0 : -Math.min(lockTan, rampTan), speedMps, 0, Guard.TICK_S);
    }
    return crossTrackM - GUARD.body().tailM() * headingRad >= -ROOM_M;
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
      filter.steer(start, 0, 0, LaneAhead.unchanging(0, ROOM_M), 0);
      boolean covered = filter.coverage() == ProofCoverage.PROVED;
      boolean savable = canBeSaved(speedMps, crossTrackM, headingRad);
      assertThat(savable || !covered).isTrue();
      // The rows are closer together at small headings.
      saved += savable ? 2 * row + 1 : 0;
      proved += covered ? 2 * row + 1 : 0;
    }
    return proved / (double) saved;
  }

  /** After a start that is known, the estimate errs to either side in turn, for a second each. */
  private static boolean coversReversals(double speedMps, double curvaturePerM, double errorM) {
    GuardedFilter filter = new GuardedFilter(BUNDLED, Guard.TICK_S);
    double bendM = Math.max(15, 2.5 * speedMps);
    ProvedClearanceTest.Car car = new ProvedClearanceTest.Car();
    car.sM = -2 * bendM;
    for (int tick = 0; car.sM < 4 * bendM; tick++) {
      ProvedClearanceTest.Road road = new ProvedClearanceTest.Road(curvaturePerM, bendM, car.sM);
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

  private static double greatest(double high, DoublePredicate holds) {
    double low = 0;
    for (double step = high / 2; step > high / 300; step /= 2) {
      low += holds.test(low + step) ? step : 0;
    }
    return low;
  }

  @ParameterizedTest
  @CsvSource({"10, 0.6", "20, 1.7", "50, 2.8", "90, 2.2"})
  void itLiesWithinWhatAnySteeringCouldSaveAndHoldsUsefulBends(int speedKmh, double leastMps2) {
    double speedMps = speedKmh / 3.6;
    double squared = speedMps * speedMps;
    double share = provedShare(speedMps);
    double straightM = greatest(0.64, errorM -> coversReversals(speedMps, 0, errorM));
    double sharpestPerM = Math.min(0.2, 3.2 / squared);
    double exactPerM = greatest(sharpestPerM, perM -> coversReversals(speedMps, perM, 0));
    double erringPerM = greatest(sharpestPerM, perM -> coversReversals(speedMps, perM, 0.15));
    System.out.printf(
        "%d km/h: %.0f%% of starts; %.2f m on a straight; reversals of %.1f m (%.2f m/s2) exact, %.1f m (%.2f m/s2) with 0.15 m%n",
        speedKmh,
        100 * share,
        straightM,
        1 / exactPerM,
        squared * exactPerM,
        1 / erringPerM,
        squared * erringPerM);
    assertThat(share).isGreaterThan(0.05);
    assertThat(straightM).isGreaterThan(0.3);
    assertThat(squared * erringPerM).isGreaterThan(leastMps2);
  }
}
