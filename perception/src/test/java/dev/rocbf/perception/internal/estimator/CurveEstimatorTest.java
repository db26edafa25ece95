package dev.rocbf.perception.internal.estimator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.rocbf.perception.LaneEstimate;
import dev.rocbf.perception.ReadingErrors;
import java.util.DoubleSummaryStatistics;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The two estimators on a network that gives curves, and never a figure for the rear axle. */
class CurveEstimatorTest {
  /** A corner of 6 m radius, and then reversing bends of 13.5 m. */
  private static double cornersPerM(double atM) {
    return atM > 50 && atM < 59.4
        ? 1 / 6.0
        : atM > 90 && atM < 105 ? -1 / 13.5 : atM >= 105 && atM < 120 ? 1 / 13.5 : 0;
  }

  private static Supplier<Belief> steps(ImaginedDrive drive, boolean withMap) {
    MapEstimator mapped = drive.curveEstimator(ImaginedDrive.WITH_FIX);
    VisionEstimator vision =
        new VisionEstimator(drive, ReadingErrors.CAUTIOUS, ImaginedDrive.WITH_FIX, 0.9, 0.45);
    return () -> withMap ? mapped.update(drive.next(), drive.fix()) : vision.update(drive.next());
  }

  private static LaneEstimate driveTo(double sM, ImaginedDrive drive, Supplier<Belief> steps) {
    Belief belief;
    do {
      belief = steps.get();
    } while (drive.sM < sM);
    return belief.lane();
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void theBoundHoldsThroughCornersAndIsNarrowEnoughToSteerBy(boolean withMap) {
    DoubleSummaryStatistics boundsM = new DoubleSummaryStatistics();
    int misses = 0;
    for (int seed = 0; seed < 8; seed++) {
      ImaginedDrive drive = new ImaginedDrive(CurveEstimatorTest::cornersPerM, 200, 4, seed);
      drive.fixErrorXM = Math.cos(seed);
      drive.fixErrorYM = Math.sin(seed);
      Supplier<Belief> steps = steps(drive, withMap);
      driveTo(10, drive, steps);
      while (drive.sM < 140) {
        LaneEstimate lane = steps.get().lane();
        boundsM.accept(lane.boundM());
        misses += Math.abs(lane.crossTrackM() - drive.crossTrackM()) <= lane.boundM() ? 0 : 1;
      }
    }
    assertThat((double) misses / boundsM.getCount()).isLessThan(0.01);
    assertThat(boundsM.getAverage()).isLessThan(0.25);
    assertThat(boundsM.getMax()).isLessThan(0.5);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void anExitThatOpensIsNotFollowed(boolean withMap) {
    ImaginedDrive drive = new ImaginedDrive(atM -> 0, 160, 8, 1);
    drive.exitM = 60;
    Supplier<Belief> steps = steps(drive, withMap);
    driveTo(30, drive, steps);
    while (drive.sM < 100) {
      assertThat(steps.get().lane().crossTrackM()).isCloseTo(drive.crossTrackM(), within(0.2));
    }
  }

  @Test
  void aCornerThatWasSeenTellsHowFarAlongTheRouteTheCarIs() {
    ImaginedDrive drive = new ImaginedDrive(CurveEstimatorTest::cornersPerM, 200, 4, 3);
    drive.fixErrorXM = Math.cos(drive.yawRad(0));
    drive.fixErrorYM = Math.sin(drive.yawRad(0));
    MapEstimator estimator = drive.curveEstimator(ImaginedDrive.WITH_FIX);
    Supplier<Belief> steps = () -> estimator.update(drive.next(), drive.fix());
    driveTo(10, drive, steps);
    assertThat(estimator.stationM() - drive.sM).isCloseTo(1, within(0.2));
    driveTo(49, drive, steps);
    assertThat(estimator.stationM() - drive.sM).isCloseTo(0, within(0.35));
  }

  @Test
  void whereAJunctionBeginsTellsItTooThoughItsTurnCannotBeRead() {
    ImaginedDrive drive = new ImaginedDrive(CurveEstimatorTest::cornersPerM, 200, 4, 3);
    drive.junctionM = 48;
    drive.fixErrorXM = Math.cos(drive.yawRad(0));
    drive.fixErrorYM = Math.sin(drive.yawRad(0));
    MapEstimator estimator = drive.curveEstimator(ImaginedDrive.WITH_FIX);
    Supplier<Belief> steps = () -> estimator.update(drive.next(), drive.fix());
    driveTo(25, drive, steps);
    assertThat(estimator.stationM() - drive.sM).isCloseTo(1, within(0.2));
    driveTo(47, drive, steps);
    assertThat(estimator.stationM() - drive.sM).isCloseTo(0, within(0.35));
  }

  @Test
  void anEntryAtTheEdgeOfTheViewTellsNothing() {
    ImaginedDrive drive = new ImaginedDrive(sM -> 0, 200, 4, 3);
    drive.junctionM = drive.sM + 6.5;
    drive.fixErrorXM = Math.cos(drive.yawRad(0));
    drive.fixErrorYM = Math.sin(drive.yawRad(0));
    MapEstimator estimator = drive.curveEstimator(ImaginedDrive.WITH_FIX);
    driveTo(drive.sM + 3, drive, () -> estimator.update(drive.next(), drive.fix()));
    assertThat(estimator.stationM() - drive.sM).isCloseTo(1, within(0.2));
  }

  @Test
  void withBlankFramesNoCornerTeachesHowWrongTheFixIs() {
    for (int seed = 0; seed < 5; seed++) {
      ImaginedDrive drive = new ImaginedDrive(CurveEstimatorTest::cornersPerM, 200, 4, seed);
      drive.blind = true;
      // Along the first straight, where it cannot be told from a start in the lane's middle.
      drive.fixErrorXM = 0.5 * Math.cos(drive.yawRad(0));
      drive.fixErrorYM = 0.5 * Math.sin(drive.yawRad(0));
      Supplier<Belief> steps = steps(drive, true);
      for (double sM : new double[] {40, 80, 140}) {
        LaneEstimate lane = driveTo(sM, drive, steps);
        assertThat(lane.crossTrackM() - drive.crossTrackM())
            .isCloseTo(0.5 * Math.sin(drive.yawRad(0) - drive.yawRad(sM)), within(0.12));
        assertThat(lane.boundM()).isInfinite();
      }
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aRoadThatIsMisreadWithinTheReadingsBoundIsWithinTheEstimatesToo(boolean withMap) {
    ImaginedDrive drive = new ImaginedDrive(atM -> 0, 200, 8, 2);
    drive.doubt = 2.5;
    drive.misreadM = 0.27;
    Supplier<Belief> steps = steps(drive, withMap);
    driveTo(20, drive, steps);
    while (drive.sM < 140) {
      LaneEstimate lane = steps.get().lane();
      assertThat(Math.abs(lane.crossTrackM() - drive.crossTrackM())).isBetween(0.1, lane.boundM());
      assertThat(lane.boundM()).isLessThan(0.45);
    }
  }

  @Test
  void aWrongLineThatWasTakenAtTheStartIsGivenUpThoughTheFixAgreesWithIt() {
    ImaginedDrive drive = new ImaginedDrive(atM -> 0, 200, 4, 2);
    drive.doubt = 2.5;
    drive.misreadM = 1.1;
    Supplier<Belief> steps = steps(drive, true);
    assertThat(driveTo(8, drive, steps).crossTrackM() - drive.crossTrackM()).isLessThan(-0.8);
    drive.doubt = 1;
    drive.misreadM = 0;
    assertThat(driveTo(35, drive, steps).crossTrackM())
        .isCloseTo(drive.crossTrackM(), within(0.15));
  }
}
