package dev.rocbf.perception.internal.estimator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.rocbf.perception.LaneEstimate;
import dev.rocbf.perception.LaneStatus;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EstimatorTest {
  /** Bends of 40 m and 25 m radius that begin and end at once. */
  private static double bendsPerM(double atM) {
    return atM > 80 && atM < 130 ? 0.025 : atM > 170 && atM < 210 ? -0.04 : 0;
  }

  private static Supplier<Belief> steps(ImaginedDrive drive, boolean withMap) {
    MapEstimator mapped = drive.mapEstimator();
    VisionEstimator vision = new VisionEstimator(drive, null, ImaginedDrive.SENSORS, 0.9, 0.45);
    return () ->
        withMap ? mapped.update(drive.next(), drive.navigation()) : vision.update(drive.next());
  }

  private static Belief driveTo(double sM, ImaginedDrive drive, Supplier<Belief> steps) {
    Belief belief;
    do {
      belief = steps.get();
    } while (drive.sM < sM);
    return belief;
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void eachBoundHoldsTheTruthAndIsNarrowEnoughToSteerBy(boolean withMap) {
    int[] misses = new int[3];
    double[] sums = new double[3];
    int count = 0;
    for (int seed = 0; seed < 12; seed++) {
      ImaginedDrive drive = new ImaginedDrive(EstimatorTest::bendsPerM, 320, 6, seed);
      Supplier<Belief> steps = steps(drive, withMap);
      for (; drive.sM < 260; count++) {
        Belief belief = steps.get();
        Outlook outlook = belief.lane().outlook();
        double[] bounds = {
          belief.lane().boundM(), outlook.headingBoundRad(), outlook.bend().boundPerM()
        };
        double[] errors = {
          belief.lane().crossTrackM() - drive.crossTrackM(),
          belief.headingErrorRad() - drive.headingErrorRad(),
          outlook.bend().curvaturePerM() - drive.curvatureAheadPerM(outlook.bend().reachM())
        };
        for (int i = 0; i < 3; i++) {
          misses[i] += Math.abs(errors[i]) <= bounds[i] + 1e-6 ? 0 : 1;
          sums[i] += bounds[i];
        }
      }
    }
    assertThat(misses[0]).isLessThan(count / 100);
    assertThat(misses[1]).isLessThan(count / 100);
    assertThat(misses[2]).isLessThan(count / 100);
    assertThat(sums[0] / count).isLessThan(0.2);
    assertThat(sums[1] / count).isLessThan(0.025);
    assertThat(sums[2] / count).isLessThan(0.01);
  }

  @Test
  void theBiasesAndThePitchAreLearned() {
    for (int seed = 0; seed < 5; seed++) {
      ImaginedDrive drive = new ImaginedDrive(EstimatorTest::bendsPerM, 320, 6, seed);
      MapEstimator estimator = drive.mapEstimator();
      driveTo(250, drive, () -> estimator.update(drive.next(), drive.navigation()));
      OnBoard last = drive.next();
      Belief belief = estimator.update(last, drive.navigation());
      assertThat(last.gyroRadps() - belief.yawRateRadps())
          .isCloseTo(drive.gyroBiasRadps, within(3e-4));
      assertThat(last.wheelSpeedMps() / belief.speedMps() - 1)
          .isCloseTo(drive.speedScaleError, within(0.002));
      assertThat(estimator.stationM()).isCloseTo(drive.sM, within(0.25));
      assertThat(belief.headingErrorRad()).isCloseTo(drive.headingErrorRad(), within(0.003));
      assertThat(belief.lane().outlook().pitchErrorRad())
          .isCloseTo(drive.pitchErrorRad, within(0.002));
    }
  }

  @Test
  void aBendThatWasSeenAheadIsFollowedBlindWithNoMap() {
    ImaginedDrive drive = new ImaginedDrive(EstimatorTest::bendsPerM, 200, 6, 1);
    Supplier<Belief> steps = steps(drive, false);
    LaneEstimate seeing = driveTo(74, drive, steps).lane();
    drive.blind = true;
    Belief blind = driveTo(92, drive, steps);
    // A straight road would by now be 1.8 m and 0.3 rad away.
    assertThat(blind.lane().status()).isEqualTo(LaneStatus.NO_LANE);
    assertThat(blind.lane().crossTrackM()).isCloseTo(drive.crossTrackM(), within(0.3));
    assertThat(blind.headingErrorRad()).isCloseTo(drive.headingErrorRad(), within(0.06));
    assertThat(blind.curvaturePerM()).isCloseTo(0.025, within(0.008));
    assertThat(blind.lane().boundM()).isGreaterThan(seeing.boundM());
    assertThat(blind.ahead().roomM(0)).isCloseTo(0.7, within(0.05));
  }

  @Test
  void sightEndsWhereTheLaneDoes() {
    ImaginedDrive drive = new ImaginedDrive(atM -> 0, 100, 6, 2);
    Supplier<Belief> steps = steps(drive, false);
    assertThat(driveTo(50, drive, steps).lane().outlook().sightM()).isBetween(33.0, 36.0);
    assertThat(driveTo(88, drive, steps).lane().outlook().sightM()).isBetween(10.0, 13.0);
  }

  @Test
  void farReadingsThatNearerFramesDoNotBearOutAreWithdrawn() {
    ImaginedDrive drive = new ImaginedDrive(atM -> 0, 200, 6, 2);
    Supplier<Belief> steps = steps(drive, false);
    driveTo(50, drive, steps);
    drive.readsToM = 10;
    assertThat(driveTo(53, drive, steps).lane().outlook().sightM()).isGreaterThan(30);
    assertThat(driveTo(57, drive, steps).lane().outlook().sightM()).isLessThan(10.5);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aShortMisreadingIsRiddenOutAndALongOneIsBelieved(boolean withMap) {
    ImaginedDrive drive = new ImaginedDrive(atM -> 0, 300, 6, 3);
    Supplier<Belief> steps = steps(drive, withMap);
    driveTo(100, drive, steps);
    drive.misreadM = 0.9;
    LaneEstimate soon = driveTo(108, drive, steps).lane();
    assertThat(soon.status()).isEqualTo(LaneStatus.REJECTED);
    assertThat(soon.crossTrackM()).isCloseTo(drive.crossTrackM(), within(0.15));
    LaneEstimate later = driveTo(220, drive, steps).lane();
    assertThat(later.crossTrackM()).isCloseTo(drive.crossTrackM() - 0.9, within(0.2));
  }

  @Test
  void aSearchEndsBeforeTheCompassCanTakeTheCarOutOfItsLane() {
    ImaginedDrive drive = new ImaginedDrive(atM -> 0, 100, 3, 4);
    drive.blind = true;
    Supplier<Belief> steps = steps(drive, true);
    LaneEstimate early = driveTo(8, drive, steps).lane();
    assertThat(early.holdCourse()).isTrue();
    assertThat(early.brake()).isFalse();
    assertThat(driveTo(25, drive, steps).lane().brake()).isTrue();
  }
}
