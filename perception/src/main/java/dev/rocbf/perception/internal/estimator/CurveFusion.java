package dev.rocbf.perception.internal.estimator;

import static dev.rocbf.perception.internal.estimator.States.PASSING_COUNT;
import static dev.rocbf.perception.internal.estimator.States.READ_LASTING;
import static dev.rocbf.perception.internal.estimator.States.READ_OFFSET;
import static dev.rocbf.perception.internal.estimator.States.READ_PASSING;
import static dev.rocbf.perception.internal.estimator.States.READ_RANGE;
import static dev.rocbf.perception.internal.estimator.States.READ_YAW;
import static dev.rocbf.perception.internal.estimator.States.STATION;
import static dev.rocbf.perception.internal.estimator.States.YAW;

import dev.rocbf.core.geometry.Angles;
import dev.rocbf.core.geometry.Pose;
import dev.rocbf.perception.LaneCurve;
import dev.rocbf.perception.LaneSlice;
import dev.rocbf.perception.Measurement;
import dev.rocbf.perception.ReadingErrors;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Takes in lanes that are read as curves. At a row of stations ahead, a reading is how far to the
 * right of the believed lane a curve passes. The rear axle, which no frame shows, follows from
 * those and from the car's own motion.
 */
abstract class CurveFusion extends FrameFusion {
  /** From the rear axle, about as far apart as the network's cells. */
  static final double[] PROBES_M = {4, 5.5, 7, 9, 11, 13, 15.5, 18, 21, 24, 28, 32, 36};

  /** A reading with a wider bound would fit a wrong belief too, so it bears one out less. */
  private static final double FIRM_BOUND_M = 0.3;

  /**
   * The least bound follows sharper frames within the first distance, and blunter ones the second.
   */
  private static final double SHARPENING_M = 1;

  private static final double BLUNTING_M = 40;

  /** A curve's point beside one station. */
  static final class Reading {
    final double sM;
    final LaneCurve.Point point;

    /** How far to the right of the believed lane it heads. */
    final double askewRad;

    /** How much further right it is than was expected. */
    final double surpriseM;

    final double[] slopes;

    Reading(double sM, LaneCurve.Point point, double askewRad, double surpriseM, double[] slopes) {
      this.sM = sM;
      this.point = point;
      this.askewRad = askewRad;
      this.surpriseM = surpriseM;
      this.slopes = slopes;
    }
  }

  final LineAhead ahead;
  private final ReadingErrors errors;
  private final List<LaneSlice> widths = new ArrayList<>();
  private double sharpestM;
  private double leastBoundM;

  CurveFusion(Gaussian belief, UncertainLine line, ReadingErrors errors) {
    super(belief, line);
    this.errors = errors;
    ahead = new LineAhead(belief, line);
    // The errors that scale with each point's bound are not estimated. They would take up a misread
    // lane, and then spoil the good readings after it.
    belief.consider(READ_LASTING, 1 + PASSING_COUNT);
    age(Double.POSITIVE_INFINITY);
  }

  /** Chooses among the frame's lanes, and takes their readings. */
  abstract void read(List<LaneCurve> lanes);

  @Override
  final void read(Measurement frame, boolean marked) {
    widths.clear();
    sharpestM = Double.POSITIVE_INFINITY;
    if (!frame.lanes().isEmpty()) {
      read(frame.lanes());
    }
  }

  @Override
  final void age(double drivenM) {
    double lasting = Math.exp(-drivenM / errors.lastingM());
    belief.fade(READ_OFFSET, lasting, errors.offsetM() * errors.offsetM());
    belief.fade(READ_YAW, lasting, errors.yawRad() * errors.yawRad());
    belief.fade(READ_RANGE, lasting, errors.rangeShare() * errors.rangeShare());
    belief.fade(READ_LASTING, lasting, 1);
    for (int mode = 0; mode < PASSING_COUNT; mode++) {
      belief.fade(READ_PASSING + mode, Math.exp(-drivenM / errors.passingM()), 1);
    }
  }

  @Override
  final double borneOut(double stepM) {
    double share =
        leastBoundM == 0 ? 1 : stepM / (sharpestM < leastBoundM ? SHARPENING_M : BLUNTING_M);
    leastBoundM += Math.min(1, share) * (sharpestM - leastBoundM);
    return Math.min(1, Math.pow(FIRM_BOUND_M / sharpestM, 2));
  }

  /** A whole road can be misread by nearly the readings' bound, and no number of them shows it. */
  @Override
  final double leastBoundM() {
    return leastBoundM;
  }

  @Override
  final List<LaneSlice> widths() {
    return widths;
  }

  /** A curve's reading at a station, where the lane is believed to be at {@code place}. */
  final @Nullable Reading beside(double sM, Pose place, LaneCurve curve) {
    LaneCurve.Point point = curve.crossing(place);
    if (point == null) {
      return null;
    }
    double[] slopes = ahead.slopes(sM, place);
    double deviationM = point.boundM() / BOUND_DEVIATIONS;
    double aheadM = Math.min(35, sM - belief.mean(STATION));
    slopes[READ_OFFSET] = 1;
    slopes[READ_YAW] = -slopes[YAW];
    slopes[READ_RANGE] = -place.xM() * Math.sin(place.yawRad());
    slopes[READ_LASTING] = Math.sqrt(errors.lastingShare()) * deviationM;
    addPassing(
        slopes, aheadM, Math.sqrt(1 - errors.lastingShare() - errors.freshShare()) * deviationM);
    return new Reading(
        sM,
        point,
        // A lane that is not the car's own may have been traced from its other end.
        Angles.wrap(2 * (point.headingRad() - place.yawRad())) / 2,
        place.rightTo(point.aheadM(), point.rightM()) - withErrors(0, slopes),
        slopes);
  }

  final boolean admits(Reading reading) {
    return admits(reading.slopes, reading.surpriseM, reading.point.boundM());
  }

  final void take(Reading reading) {
    LaneCurve.Point point = reading.point;
    widths.add(
        new LaneSlice(
            reading.sM - belief.mean(STATION),
            point.rightM(),
            point.boundM(),
            point.widthM(),
            point.widthBoundM()));
    update(reading.slopes, reading.surpriseM, point.boundM(), errors.freshShare());
    agreedToM = reading.sM;
    sharpestM = Math.min(sharpestM, point.boundM());
  }
}
