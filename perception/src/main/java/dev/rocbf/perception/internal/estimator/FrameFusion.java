package dev.rocbf.perception.internal.estimator;

import static dev.rocbf.perception.internal.estimator.States.CROSS_TRACK;
import static dev.rocbf.perception.internal.estimator.States.PASSING_COUNT;
import static dev.rocbf.perception.internal.estimator.States.READ_BEND;
import static dev.rocbf.perception.internal.estimator.States.READ_OFFSET;
import static dev.rocbf.perception.internal.estimator.States.READ_PASSING;
import static dev.rocbf.perception.internal.estimator.States.READ_RANGE;
import static dev.rocbf.perception.internal.estimator.States.READ_YAW;
import static dev.rocbf.perception.internal.estimator.States.STATION;
import static dev.rocbf.perception.internal.estimator.States.YAW;

import dev.rocbf.core.geometry.Angles;
import dev.rocbf.perception.LaneSlice;
import dev.rocbf.perception.LaneStatus;
import dev.rocbf.perception.Measurement;
import dev.rocbf.perception.internal.estimator.LaneView.Figure;

/**
 * Takes a frame's readings into the filter. The network errs alike on frames that are close
 * together, and at neighbouring distances, so its errors are states too. Without them twenty frames
 * a second would soon claim a certainty that they do not have.
 */
final class FrameFusion {
  /** A reading's calibrated bound, in standard deviations. */
  private static final double BOUND_DEVIATIONS = 3;

  /** A reading that is this many standard deviations from the belief contradicts it. */
  private static final double GATE = 3;

  /** The lasting errors' standard deviations, and how far they last. */
  static final double LASTING_OFFSET_M = 0.05;

  private static final double LASTING_YAW_RAD = 0.002;
  private static final double LASTING_BEND = 0.1;
  private static final double LASTING_RANGE = 0.035;
  private static final double LASTING_M = 80;

  /** The passing errors: how far they last, and the distances ahead at which each is greatest. */
  private static final double PASSING_M = 12;

  private static final double[] PASSING_PEAKS_M = {0, 12, 35};

  /** Of a reading's variance, the share that is new on each metre of road. */
  private static final double FRESH_SHARE = 0.45;

  /** What a frame counts for when the car is standing. */
  private static final double LEAST_STEP_M = 0.02;

  /** Farther from a lane's middle than this, a frame may as well be showing the next lane. */
  private static final double AMBIGUOUS_M = 1.4;

  /** A reading this far ahead may be showing a bend, and not that the car is misplaced. */
  private static final double BEND_FROM_M = 7.5;

  /** A belief that frames have borne out is held against this much contradiction, and no more. */
  private static final double LONGEST_DISPUTE_M = 20;

  /** Its doubt then grows, so as to reach the size of the disagreement over this distance. */
  private static final double YIELDING_M = 100;

  private final Gaussian belief;
  private final UncertainLine line;
  private final LaneView view;
  private double weight = 1;
  private double agreedM;
  private double disputedM;
  private double disagreementM;
  private double agreedToM;
  private boolean used;

  FrameFusion(Gaussian belief, UncertainLine line, LaneView view) {
    this.belief = belief;
    this.line = line;
    this.view = view;
    age(Double.POSITIVE_INFINITY);
  }

  private void age(double drivenM) {
    double lasting = Math.exp(-drivenM / LASTING_M);
    belief.fade(READ_OFFSET, lasting, LASTING_OFFSET_M * LASTING_OFFSET_M);
    belief.fade(READ_YAW, lasting, LASTING_YAW_RAD * LASTING_YAW_RAD);
    belief.fade(READ_BEND, lasting, LASTING_BEND * LASTING_BEND);
    belief.fade(READ_RANGE, lasting, LASTING_RANGE * LASTING_RANGE);
    for (int mode = 0; mode < PASSING_COUNT; mode++) {
      belief.fade(READ_PASSING + mode, Math.exp(-drivenM / PASSING_M), 1);
    }
  }

  /** Returns what came of the frame. */
  LaneStatus take(Measurement frame, double drivenM) {
    age(drivenM);
    double stepM = Math.max(LEAST_STEP_M, drivenM);
    weight = agreedM == 0 ? 1 : Math.min(1, stepM);
    used = false;
    disagreementM = 0;
    agreedToM = Double.NEGATIVE_INFINITY;
    boolean marked = line.marked(belief.mean(STATION));
    boolean ambiguous = Math.abs(view.crossTrack().value) > AMBIGUOUS_M;
    if (!ambiguous) {
      if (marked && frame instanceof Measurement.Lane lane) {
        takeAxle(lane);
      }
      for (LaneSlice slice : frame.ahead()) {
        if (!takeSlice(slice)) {
          break;
        }
      }
    }
    if (used) {
      agreedM += stepM;
      disputedM = Math.max(0, disputedM - stepM);
      return LaneStatus.OK;
    }
    if (disagreementM > 0) {
      dispute(stepM);
      return LaneStatus.REJECTED;
    }
    if (!marked && !frame.status().cameraFailed()) {
      return LaneStatus.UNMARKED;
    }
    return frame.status() == LaneStatus.OK ? LaneStatus.REJECTED : frame.status();
  }

  /** The farthest station at which the last frame agreed with the belief. */
  double agreedToM() {
    return agreedToM;
  }

  private void takeAxle(Measurement.Lane lane) {
    Figure crossTrack = view.crossTrack();
    // The lane lying further right reads as the car lying further left.
    double surpriseM = lane.crossTrackM() - withErrors(crossTrack, 0, lane.boundM(), -1);
    if (!admits(crossTrack.slopes, surpriseM, lane.boundM())) {
      disagreementM = Math.abs(surpriseM);
      return;
    }
    update(crossTrack.slopes, surpriseM, lane.boundM(), FRESH_SHARE);
    // The lane ahead says the same and more, so the heading is used only without it.
    if (lane.ahead().isEmpty()
        && Double.isFinite(lane.headingErrorRad() + lane.headingBoundRad())) {
      Figure heading = view.laneHeadingError();
      heading.slopes[READ_YAW] = -1;
      double surpriseRad = lane.headingErrorRad() - heading.value + belief.mean(READ_YAW);
      if (admits(heading.slopes, surpriseRad, lane.headingBoundRad())) {
        update(heading.slopes, surpriseRad, lane.headingBoundRad(), PASSING_M);
      }
    }
  }

  /** Returns whether farther slices are still of use. */
  private boolean takeSlice(LaneSlice slice) {
    Figure centre = view.centreAhead(slice.aheadM());
    if (centre == null) {
      return false;
    }
    if (!line.marked(centre.sM)) {
      return true;
    }
    // A bend is often read flatter or farther than it is, and alike all the way up to it.
    double turnRad = Angles.wrap(line.yawRad(centre.sM) - line.yawRad(belief.mean(STATION)));
    centre.slopes[READ_BEND] =
        centre.value + view.crossTrack().value + slice.aheadM() * view.laneHeadingError().value;
    centre.slopes[READ_RANGE] = -slice.aheadM() * Math.tan(turnRad);
    double boundM = slice.centreBoundM();
    double surpriseM = slice.centreM() - withErrors(centre, slice.aheadM(), boundM, 1);
    if (!admits(centre.slopes, surpriseM, boundM)
        && !(used
            && slice.aheadM() > BEND_FROM_M
            && line.allowBend(centre.sM, centre.slopes, surpriseM))) {
      disagreementM = disagreementM > 0 ? disagreementM : Math.abs(surpriseM);
      return false;
    }
    update(centre.slopes, surpriseM, boundM, FRESH_SHARE);
    agreedToM = centre.sM;
    return true;
  }

  /** Adds the network's errors to a figure's slopes, and returns the reading to expect. */
  private double withErrors(Figure figure, double aheadM, double boundM, int sign) {
    double[] slopes = figure.slopes;
    slopes[READ_OFFSET] = sign;
    slopes[READ_YAW] = sign * aheadM;
    int near = aheadM < PASSING_PEAKS_M[1] ? 0 : 1;
    double share =
        (aheadM - PASSING_PEAKS_M[near]) / (PASSING_PEAKS_M[near + 1] - PASSING_PEAKS_M[near]);
    double sizeM = sign * Math.sqrt(1 - FRESH_SHARE) * boundM / BOUND_DEVIATIONS;
    slopes[READ_PASSING + near] = sizeM * Math.cos(share * Math.PI / 2);
    slopes[READ_PASSING + near + 1] = sizeM * Math.sin(share * Math.PI / 2);
    double expected = figure.value;
    for (int state = READ_OFFSET; state < READ_PASSING + PASSING_COUNT; state++) {
      expected += slopes[state] * belief.mean(state);
    }
    return expected;
  }

  private boolean admits(double[] slopes, double surprise, double bound) {
    double deviation = bound / BOUND_DEVIATIONS;
    return surprise * surprise <= GATE * GATE * (belief.variance(slopes) + deviation * deviation);
  }

  private void update(double[] slopes, double surprise, double bound, double share) {
    double deviation = bound / BOUND_DEVIATIONS;
    belief.update(slopes, surprise, share * deviation * deviation / weight);
    used = true;
  }

  /** Either side may be wrong. So the bounds widen, and the car slows, until the two meet. */
  private void dispute(double stepM) {
    disputedM += stepM;
    if (disputedM > Math.min(LONGEST_DISPUTE_M, agreedM)) {
      double sizeM = Math.min(AMBIGUOUS_M, disagreementM);
      double variance = sizeM * sizeM * stepM / YIELDING_M;
      belief.addNoise(CROSS_TRACK, variance);
      belief.addNoise(YAW, variance / (YIELDING_M * YIELDING_M / 4));
    }
  }
}
