package dev.rocbf.perception.internal.estimator;

import static dev.rocbf.perception.internal.estimator.States.CROSS_TRACK;
import static dev.rocbf.perception.internal.estimator.States.FIX_BIAS_X;
import static dev.rocbf.perception.internal.estimator.States.FIX_BIAS_Y;
import static dev.rocbf.perception.internal.estimator.States.PASSING_COUNT;
import static dev.rocbf.perception.internal.estimator.States.READ_OFFSET;
import static dev.rocbf.perception.internal.estimator.States.READ_PASSING;
import static dev.rocbf.perception.internal.estimator.States.STATION;
import static dev.rocbf.perception.internal.estimator.States.YAW;

import dev.rocbf.perception.LaneSlice;
import dev.rocbf.perception.LaneStatus;
import dev.rocbf.perception.Measurement;
import java.util.List;

/**
 * Takes a frame's readings into the filter, and settles it when they contradict the belief. The
 * network errs alike on frames that are close together, and at neighbouring distances, so its
 * errors are states too. Without them twenty frames a second would soon claim a certainty that they
 * do not have.
 */
abstract class FrameFusion {
  /** A reading's calibrated bound, in standard deviations. */
  static final double BOUND_DEVIATIONS = 3;

  /** A reading that is this many standard deviations from the belief contradicts it. */
  static final double GATE = 3;

  /** Farther from a lane's middle than this, a frame may as well be showing the next lane. */
  static final double AMBIGUOUS_M = 1.4;

  /** The distances ahead at which each of the passing errors is greatest. */
  private static final double[] PASSING_PEAKS_M = {0, 12, 35};

  /** What a frame counts for when the car is standing. */
  private static final double LEAST_STEP_M = 0.02;

  /** A belief that frames have borne out is held against this much contradiction, and no more. */
  private static final double LONGEST_DISPUTE_M = 20;

  /** Its doubt then grows, so as to reach the size of the disagreement over this distance. */
  private static final double YIELDING_M = 100;

  final Gaussian belief;
  final UncertainLine line;

  /** What this frame has come to so far. */
  boolean used;

  double disagreementM;
  double agreedToM;

  private double weight = 1;
  private double agreedM;
  private double disputedM;

  FrameFusion(Gaussian belief, UncertainLine line) {
    this.belief = belief;
    this.line = line;
  }

  /** Lets the network's errors fade over some distance. */
  abstract void age(double drivenM);

  /** Tests each reading, and takes in those that fit. */
  abstract void read(Measurement frame, boolean marked);

  /** The lane's widths in the last frame, by their distance along it. */
  abstract List<LaneSlice> widths();

  /** Notes that this frame was used, and returns how firmly it bears the belief out, up to 1. */
  double borneOut(double stepM) {
    return 1;
  }

  /** The cross-track bound is no less than this, whatever the covariance says. */
  double leastBoundM() {
    return 0;
  }

  /** Returns what came of the frame. */
  final LaneStatus take(Measurement frame, double drivenM) {
    age(drivenM);
    double stepM = Math.max(LEAST_STEP_M, drivenM);
    weight = agreedM == 0 ? 1 : Math.min(1, stepM);
    used = false;
    disagreementM = 0;
    agreedToM = Double.NEGATIVE_INFINITY;
    boolean marked = line.marked(belief.mean(STATION));
    read(frame, marked);
    if (used) {
      double firmM = stepM * borneOut(stepM);
      agreedM += firmM;
      disputedM = Math.max(0, disputedM - firmM);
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

  /** How far frames have contradicted the belief, less how far they have agreed since. */
  final double disputedM() {
    return disputedM;
  }

  /** Shares an error of that size between the two passing errors whose peaks are nearest. */
  static void addPassing(double[] slopes, double aheadM, double sizeM) {
    int near = aheadM < PASSING_PEAKS_M[1] ? 0 : 1;
    double share =
        (aheadM - PASSING_PEAKS_M[near]) / (PASSING_PEAKS_M[near + 1] - PASSING_PEAKS_M[near]);
    slopes[READ_PASSING + near] = sizeM * Math.cos(share * Math.PI / 2);
    slopes[READ_PASSING + near + 1] = sizeM * Math.sin(share * Math.PI / 2);
  }

  /** A figure as the network is expected to read it. */
  final double withErrors(double figure, double[] slopes) {
    double expected = figure;
    for (int state = READ_OFFSET; state < READ_PASSING + PASSING_COUNT; state++) {
      expected += slopes[state] * belief.mean(state);
    }
    return expected;
  }

  final boolean admits(double[] slopes, double surprise, double bound) {
    double deviation = bound / BOUND_DEVIATIONS;
    return surprise * surprise <= GATE * GATE * (belief.variance(slopes) + deviation * deviation);
  }

  /** Takes in a reading, of whose variance that share is new on each metre of road. */
  final void update(double[] slopes, double surprise, double bound, double share) {
    double deviation = bound / BOUND_DEVIATIONS;
    belief.update(slopes, surprise, share * deviation * deviation / weight);
    used = true;
  }

  /** The car moves right. A fix's error moves the other way, or the next fix would undo it. */
  private double[] sideways() {
    double yawRad = line.yawRad(belief.mean(STATION));
    double[] direction = belief.newSlopes();
    direction[CROSS_TRACK] = 1;
    if (belief.variance(FIX_BIAS_X) > 0) {
      direction[FIX_BIAS_X] = Math.sin(yawRad);
      direction[FIX_BIAS_Y] = -Math.cos(yawRad);
    }
    return direction;
  }

  /** Either side may be wrong. So the bounds widen, and the car slows, until the two meet. */
  private void dispute(double stepM) {
    disputedM += stepM;
    if (disputedM > Math.min(LONGEST_DISPUTE_M, agreedM)) {
      double sizeM = Math.min(AMBIGUOUS_M, disagreementM);
      double variance = sizeM * sizeM * stepM / YIELDING_M;
      belief.addNoise(sideways(), variance);
      belief.addNoise(YAW, variance / (YIELDING_M * YIELDING_M / 4));
    }
  }
}
