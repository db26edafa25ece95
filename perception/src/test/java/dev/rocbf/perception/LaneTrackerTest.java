package dev.rocbf.perception;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.rocbf.core.BadInputException;
import dev.rocbf.core.camera.Frame;
import java.nio.ByteBuffer;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class LaneTrackerTest {
  private static final double BOUND_M = 0.12;
  private static final double PROVED_M = 0.2;
  private static final double TICK_S = 0.05;
  private static final MapHint JUNCTION = new MapHint(0, false);

  /** A car that weaves, with a camera whose measurements the test dictates. */
  private static final class Drive implements CrossTrackEstimator {
    final LaneTracker tracker = new LaneTracker(this, PROVED_M);
    double crossTrackM = 0.3;
    double speedMps = 5;
    double driftPerM;
    double headingRad;
    MapHint map = MapHint.CENTRED;
    Measurement next = new Measurement.Declined(LaneStatus.NO_LANE);
    int steps;

    @Override
    public Measurement measure(Frame frame) {
      return next;
    }

    @Override
    public double errorBoundM() {
      return BOUND_M;
    }

    LaneEstimate see(double errorM) {
      return see(errorM, 0, newFrame());
    }

    LaneEstimate see(double errorM, double headingErrorRad, Frame frame) {
      move();
      next =
          new Measurement.Lane(
              crossTrackM - map.laneCentreOffsetM() + errorM,
              BOUND_M,
              0.02,
              headingRad + headingErrorRad,
              0.04);
      return update(frame);
    }

    LaneEstimate miss(@Nullable Frame frame, LaneStatus status) {
      move();
      next = new Measurement.Declined(status);
      return update(frame);
    }

    void settle() {
      for (int i = 0; i < 100; i++) {
        see(0);
      }
    }

    Frame newFrame() {
      return Frame.of(1, 1, ByteBuffer.allocate(4).putInt(steps).array());
    }

    private void move() {
      for (int part = 1; part <= 50; part++) {
        headingRad = 0.1 * Math.sin((steps + part / 50.0) * TICK_S * 2);
        crossTrackM += speedMps * TICK_S / 50 * (Math.sin(headingRad) + driftPerM);
      }
      steps++;
    }

    private LaneEstimate update(@Nullable Frame frame) {
      return tracker.update(frame, new Motion(TICK_S, speedMps, headingRad, 0), map);
    }
  }

  private final Drive drive = new Drive();

  @Test
  void aFrameWhoseOwnBoundIsTooWideForTheBarrierIsNotTakenIn() {
    Drive drive = new Drive();
    double boundM = drive.see(0).boundM();
    drive.move();
    drive.next = new Measurement.Lane(drive.crossTrackM + 0.25, 0.3, 0.02, drive.headingRad, 0.04);
    LaneEstimate estimate = drive.update(drive.newFrame());
    assertThat(estimate.status()).isEqualTo(LaneStatus.NO_LANE);
    assertThat(estimate.crossTrackM()).isCloseTo(drive.crossTrackM, within(0.005));
    assertThat(estimate.boundM()).isCloseTo(boundM, within(0.001));
  }

  @Test
  void theBoundHoldsForAnyErrorsWithinTheAssumptions() {
    SplittableRandom random = new SplittableRandom(1);
    for (int episode = 0; episode < 200; episode++) {
      Drive trial = new Drive();
      double side = random.nextBoolean() ? 1 : -1;
      trial.driftPerM = -side * 0.9 * TrackerSettings.DEFAULT.driftPerM();
      boolean blind = false;
      double errorM = side * BOUND_M;
      for (int step = 0; step < 600; step++) {
        blind ^= step > 0 && random.nextDouble() < 0.02;
        errorM = random.nextDouble() < 0.01 ? -errorM : errorM;
        LaneEstimate estimate =
            blind ? trial.miss(trial.newFrame(), LaneStatus.NO_LANE) : trial.see(0.99 * errorM);
        assertThat(Math.abs(estimate.crossTrackM() - trial.crossTrackM))
            .isLessThanOrEqualTo(estimate.boundM());
        assertThat(estimate.status()).isEqualTo(blind ? LaneStatus.NO_LANE : LaneStatus.OK);
      }
    }
  }

  @Test
  void aSecondOfLostFramesIsDrivenThroughWithAGrowingBound() {
    drive.settle();
    double boundM = drive.see(0).boundM();
    for (int i = 0; i < 20; i++) {
      LaneEstimate estimate = drive.miss(null, LaneStatus.MISSING);
      assertThat(estimate.status()).isEqualTo(LaneStatus.MISSING);
      assertThat(estimate.brake()).isFalse();
      assertThat(estimate.crossTrackM()).isCloseTo(drive.crossTrackM, within(0.002));
      assertThat(estimate.boundM()).isGreaterThan(boundM);
      boundM = estimate.boundM();
    }
    assertThat(drive.see(0).boundM()).isLessThan(boundM);
  }

  @ParameterizedTest
  @EnumSource(names = {"NO_LANE", "BLACK", "WHITE", "BLANK"})
  void aLastingBlindSpellEndsInAStopWithinTheProvedBound(LaneStatus cause) {
    drive.settle();
    LaneEstimate estimate = drive.see(0);
    for (int i = 0; i < 2000 && drive.speedMps > 0; i++) {
      estimate = drive.miss(drive.newFrame(), cause);
      if (estimate.brake()) {
        drive.speedMps =
            Math.max(0, drive.speedMps - TrackerSettings.DEFAULT.brakingMps2() * TICK_S);
      }
    }
    assertThat(drive.speedMps).isZero();
    assertThat(estimate.boundM()).isLessThanOrEqualTo(PROVED_M);
    assertThat(drive.miss(drive.newFrame(), cause).brake()).isTrue();
  }

  @Test
  void theBrakeIsReleasedWhenTheCameraComesBack() {
    drive.settle();
    IntStream.range(0, 60).forEach(i -> drive.miss(null, LaneStatus.MISSING));
    assertThat(drive.miss(null, LaneStatus.MISSING).brake()).isTrue();
    assertThat(drive.see(0).brake()).isFalse();
  }

  @Test
  void anUnchangingFrameIsFrozenOnlyIfTheCarMoves() {
    drive.speedMps = 0;
    Frame frame = drive.newFrame();
    for (int i = 0; i < 10; i++) {
      assertThat(drive.see(0, 0, frame).status().cameraFailed()).isFalse();
    }
    drive.speedMps = 5;
    assertThat(drive.see(0, 0, frame).status()).isEqualTo(LaneStatus.FROZEN);
  }

  @ParameterizedTest
  @CsvSource({"0.4, 0", "-3.5, 0", "0.1, 0.1"})
  void aFrameThatContradictsWhatIsKnownMovesNothing(double errorM, double headingErrorRad) {
    drive.settle();
    LaneEstimate estimate = drive.see(errorM, headingErrorRad, drive.newFrame());
    assertThat(estimate.status()).isEqualTo(LaneStatus.REJECTED);
    assertThat(estimate.crossTrackM()).isCloseTo(drive.crossTrackM, within(0.002));
  }

  @Test
  void framesThatKeepContradictingTheTrackStopTheCar() {
    drive.settle();
    assertThat(IntStream.range(0, 80).mapToObj(i -> drive.see(-0.5)).toList())
        .allMatch(estimate -> estimate.status() == LaneStatus.REJECTED)
        .last()
        .matches(LaneEstimate::brake);
  }

  @Test
  void aWrongFirstFrameIsOutvoted() {
    drive.see(0.6);
    IntStream.range(0, 5).forEach(i -> drive.see(0));
    assertThat(drive.see(0).crossTrackM()).isCloseTo(drive.crossTrackM, within(0.002));
  }

  @Test
  void aStartInAJunctionGivesNoEstimateUntilTheLaneIsMarked() {
    drive.map = JUNCTION;
    double startM = drive.crossTrackM;
    for (int i = 0; i < 80; i++) {
      LaneEstimate estimate = drive.see(1);
      assertThat(estimate.status()).isEqualTo(LaneStatus.UNMARKED);
      assertThat(estimate.holdCourse()).isTrue();
      assertThat(estimate.crossTrackM()).isCloseTo(drive.crossTrackM - startM, within(0.005));
    }
    drive.map = MapHint.CENTRED;
    assertThat(drive.see(0).holdCourse()).isFalse();
  }

  @Test
  void aLaneThatIsNeverFoundStopsTheCar() {
    assertThat(
            IntStream.range(0, 260)
                .mapToObj(i -> drive.miss(drive.newFrame(), LaneStatus.NO_LANE))
                .toList())
        .last()
        .matches(LaneEstimate::brake);
  }

  @Test
  void aRouteBesideTheLanesCentreIsMeasuredFromTheRoute() {
    drive.map = new MapHint(0.45, true);
    assertThat(drive.see(0).crossTrackM()).isCloseTo(drive.crossTrackM, within(1e-9));
  }

  @Test
  void aBarrierProvedForTooLittleIsRefused() {
    assertThatThrownBy(() -> new LaneTracker(drive, BOUND_M))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("0.120 m", "0.145 m");
  }
}
