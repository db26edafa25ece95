package dev.rocbf.perception.internal.estimator;

import static dev.rocbf.perception.internal.estimator.States.PASSING_COUNT;
import static dev.rocbf.perception.internal.estimator.States.READ_BEND;
import static dev.rocbf.perception.internal.estimator.States.READ_OFFSET;
import static dev.rocbf.perception.internal.estimator.States.READ_PASSING;
import static dev.rocbf.perception.internal.estimator.States.READ_RANGE;
import static dev.rocbf.perception.internal.estimator.States.READ_YAW;
import static dev.rocbf.perception.internal.estimator.States.STATION;

import dev.rocbf.core.geometry.Angles;
import dev.rocbf.perception.LaneSlice;
import dev.rocbf.perception.Measurement;
import dev.rocbf.perception.internal.estimator.LaneView.Figure;
import java.util.List;

/**
 * Takes in a figure for the rear axle and slices ahead, which is what a network without curves
 * gives. Such networks store no figures for their errors, and their runs replay with the ones here.
 */
final class SliceFusion extends FrameFusion {
  /** The lasting errors' standard deviations, and how far they last. */
  static final double LASTING_OFFSET_M = 0.05;

  private static final double LASTING_YAW_RAD = 0.002;
  private static final double LASTING_BEND = 0.1;
  private static final double LASTING_RANGE = 0.035;
  private static final double LASTING_M = 80;

  /** How far the passing errors last. */
  private static final double PASSING_M = 12;

  /** Of a reading's variance, the share that is new on each metre of road. */
  private static final double FRESH_SHARE = 0.45;

  /** A reading this far ahead may be showing a bend, and not that the car is misplaced. */
  private static final double BEND_FROM_M = 7.5;

  private final LaneView view;
  private List<LaneSlice> slices = List.of();

  SliceFusion(Gaussian belief, UncertainLine line) {
    super(belief, line);
    view = new LaneView(belief, line);
    age(Double.POSITIVE_INFINITY);
  }

  @Override
  void age(double drivenM) {
    double lasting = Math.exp(-drivenM / LASTING_M);
    belief.fade(READ_OFFSET, lasting, LASTING_OFFSET_M * LASTING_OFFSET_M);
    belief.fade(READ_YAW, lasting, LASTING_YAW_RAD * LASTING_YAW_RAD);
    belief.fade(READ_BEND, lasting, LASTING_BEND * LASTING_BEND);
    belief.fade(READ_RANGE, lasting, LASTING_RANGE * LASTING_RANGE);
    for (int mode = 0; mode < PASSING_COUNT; mode++) {
      belief.fade(READ_PASSING + mode, Math.exp(-drivenM / PASSING_M), 1);
    }
  }

  @Override
  void read(Measurement frame, boolean marked) {
    slices = frame.ahead();
    if (Math.abs(view.crossTrack().value) > AMBIGUOUS_M) {
      return;
    }
    if (marked && frame instanceof Measurement.Lane lane) {
      takeAxle(lane);
    }
    for (LaneSlice slice : slices) {
      if (!takeSlice(slice)) {
        break;
      }
    }
  }

  @Override
  List<LaneSlice> widths() {
    return slices;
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
    addPassing(slopes, aheadM, sign * Math.sqrt(1 - FRESH_SHARE) * boundM / BOUND_DEVIATIONS);
    return withErrors(figure.value, slopes);
  }
}
