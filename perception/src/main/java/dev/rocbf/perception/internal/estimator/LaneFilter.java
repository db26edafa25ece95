package dev.rocbf.perception.internal.estimator;

import static dev.rocbf.perception.internal.estimator.States.CROSS_TRACK;
import static dev.rocbf.perception.internal.estimator.States.STATION;

import dev.rocbf.core.model.LaneAhead;
import dev.rocbf.perception.LaneEstimate;
import dev.rocbf.perception.LaneSlice;
import dev.rocbf.perception.LaneStatus;
import dev.rocbf.perception.Measurement;
import dev.rocbf.perception.TrackerSettings;
import dev.rocbf.perception.internal.CameraWatch;
import dev.rocbf.perception.internal.estimator.LaneView.Figure;
import java.util.List;

/** What the two estimators share: moving on, looking, and turning a covariance into bounds. */
final class LaneFilter {
  /** A bound, in standard deviations. Its coverage is measured, not derived. */
  static final double BOUND_DEVIATIONS = 3;

  /** Frames bring the cross-track bound down to about this. */
  static final double LEAST_BOUND_M = BOUND_DEVIATIONS * SliceFusion.LASTING_OFFSET_M;

  /** Before any frame, the car is somewhere in its lane. */
  private static final double FIRST_CROSS_TRACK_M = 0.6;

  /** While it seeks the lane, a car may drift no further than this from where it began. */
  private static final double SEARCH_DRIFT_M = 0.5;

  /** Over this distance the noise of a position fix averages out. */
  private static final double SETTLING_M = 2;

  /** The curvature ahead is the mean over the stretch that weighs most in the steering. */
  private static final double BEND_REACH_S = 0.7;

  private static final double LEAST_BEND_REACH_M = 4;

  /** A lane that vanishes this close ahead may be turning too sharply to be read. */
  private static final double SHORT_SIGHT_M = 9;

  private static final double SHARPEST_PER_M = 0.2;

  private final Gaussian belief;
  private final UncertainLine line;
  private final DeadReckoning reckoning;
  private final LaneView view;
  private final FrameFusion fusion;
  private final PitchLearner pitch = new PitchLearner();
  private final CameraWatch camera;
  private final double foundWithinM;
  private Measurement frame = new Measurement.Declined(LaneStatus.MISSING);
  private LaneStatus status = LaneStatus.MISSING;
  private double cameraWorkedS = Double.NaN;
  private double searchedM;
  private double blindM;
  private boolean found;

  /**
   * Where a position fix first put the car. That is a guess, so it is steered for only as far as
   * frames have replaced it.
   */
  private double guessedM;

  private double guessedM2;
  private double guessShare = 1;

  private double reckonedM;

  LaneFilter(FrameFusion fusion, FrameReader network, DataSheet sensors, double foundWithinM) {
    this.fusion = fusion;
    belief = fusion.belief;
    line = fusion.line;
    this.foundWithinM = foundWithinM;
    belief.addNoise(CROSS_TRACK, FIRST_CROSS_TRACK_M * FIRST_CROSS_TRACK_M);
    reckoning = new DeadReckoning(belief, line, sensors);
    view = new LaneView(belief, line);

    camera = new CameraWatch(picture -> network.read(picture, pitch.errorRad()));
  }

  /** Returns the distance driven. */
  double advance(OnBoard readings, double slipRad) {
    double beforeM = belief.mean(CROSS_TRACK);
    double drivenM = reckoning.advance(readings, slipRad);
    reckonedM += belief.mean(CROSS_TRACK) - beforeM;
    return drivenM;
  }

  void look(OnBoard readings, double drivenM) {
    take(camera.look(readings.frame(), drivenM), readings.timeS(), drivenM);
  }

  void take(Measurement seen, double timeS, double drivenM) {
    if (searchedM < SETTLING_M && guessShare == 1) {
      guessedM = belief.mean(CROSS_TRACK) - reckonedM;
      guessedM2 = belief.variance(CROSS_TRACK);
    }
    frame = seen;
    status = fusion.take(seen, drivenM);
    if (status == LaneStatus.OK) {
      guessShare = Math.min(guessShare, belief.variance(CROSS_TRACK) / guessedM2);
      pitch.take(seen, drivenM);
    }
    if (!status.cameraFailed() || Double.isNaN(cameraWorkedS)) {
      cameraWorkedS = timeS;
    }
    found |= crossTrackBoundM() <= foundWithinM;
    searchedM += drivenM;
    blindM = status == LaneStatus.OK ? 0 : blindM + drivenM;
  }

  double agreedToM() {
    return fusion.agreedToM;
  }

  List<LaneSlice> widths() {
    return fusion.widths();
  }

  Belief belief(OnBoard readings, LaneAhead ahead, double sightM) {
    double speedMps = reckoning.speedMps(readings);
    Figure heading = view.headingError();
    double headingBoundRad =
        boundOf(
            Math.pow(line.shapeDeviations() / BOUND_DEVIATIONS, 2) * belief.variance(heading.slopes)
                + cornerVariance());
    heading.slopes[STATION] = 0;
    double driftPerM = boundOf(belief.variance(heading.slopes));
    TrackerSettings limits = TrackerSettings.DEFAULT;
    boolean givenUp =
        readings.timeS() - cameraWorkedS > limits.deadCameraS()
            || (!found && (searchedM > limits.searchM() || blindM * driftPerM > SEARCH_DRIFT_M));
    Outlook outlook =
        new Outlook(
            headingBoundRad,
            driftPerM,
            bend(Math.max(LEAST_BEND_REACH_M, BEND_REACH_S * speedMps), sightM),
            sightM,
            pitch.errorRad(),
            frame.ahead());
    return new Belief(
        speedMps,
        reckoning.yawRateRadps(readings),
        reckoning.slipRad(readings),
        heading.value,
        line.curvaturePerM(heading.sM),
        ahead,
        new LaneEstimate(
            belief.mean(CROSS_TRACK) - (found ? 0 : guessShare * guessedM),
            found ? crossTrackBoundM() : Double.POSITIVE_INFINITY,
            status,
            givenUp,
            outlook));
  }

  private double crossTrackBoundM() {
    return Math.max(fusion.leastBoundM(), boundOf(belief.variance(CROSS_TRACK)));
  }

  /** Where a bend begins within the station's doubt, the slope at its mean says too little. */
  private double cornerVariance() {
    double sM = belief.mean(STATION);
    double doubtM = boundOf(belief.variance(STATION)) + line.resolutionM() + 0.1;
    double missedRad =
        doubtM * (line.curvaturePerM(sM, sM + doubtM) - line.curvaturePerM(sM - doubtM, sM)) / 2;
    return Math.pow(missedRad / BOUND_DEVIATIONS, 2);
  }

  private Outlook.Bend bend(double reachM, double sightM) {
    double sM = belief.mean(STATION);
    double curvaturePerM = line.curvaturePerM(sM, sM + reachM);
    double[] slopes = belief.newSlopes();
    line.addYawSlopes(sM + reachM, 1 / reachM, slopes);
    line.addYawSlopes(sM, -1 / reachM, slopes);
    double doubtM = boundOf(belief.variance(STATION)) + line.resolutionM();
    double shiftedPerM = 0;
    for (double shiftM : new double[] {-doubtM, doubtM}) {
      double otherPerM = line.curvaturePerM(sM + shiftM, sM + shiftM + reachM);
      shiftedPerM = Math.max(shiftedPerM, Math.abs(otherPerM - curvaturePerM));
    }
    double hiddenPerM = SHARPEST_PER_M * Math.max(0, Math.min(1, 2 * (1 - sightM / SHORT_SIGHT_M)));
    return new Outlook.Bend(
        reachM,
        curvaturePerM,
        line.shapeDeviations() * Math.sqrt(belief.variance(slopes)) + shiftedPerM + hiddenPerM);
  }

  private static double boundOf(double variance) {
    return BOUND_DEVIATIONS * Math.sqrt(Math.max(0, variance));
  }
}
