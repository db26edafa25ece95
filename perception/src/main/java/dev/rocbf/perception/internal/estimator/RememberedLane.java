package dev.rocbf.perception.internal.estimator;

import static dev.rocbf.perception.internal.estimator.States.LANE;
import static dev.rocbf.perception.internal.estimator.States.STATION;
import static dev.rocbf.perception.internal.estimator.States.YAW;

import dev.rocbf.core.model.LaneAhead;
import dev.rocbf.perception.LaneCurve;
import dev.rocbf.perception.LaneSlice;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The lane as frames have shown it: its direction at knots that are fixed to the road, so that what
 * was read far ahead is still there when the car drives onto it. The knots from the car onward are
 * states of the filter.
 */
final class RememberedLane implements UncertainLine {
  /**
   * How finely a lane is remembered.
   *
   * @param knots they reach past the farthest reading
   * @param behind knots behind the car are kept as they were left, as far back as the filter reads
   * @param bendChangePerM from one knot to the next, the curvature changes by about this
   * @param rethinkShare of a bend's curvature, how much is doubted anew for each root metre driven
   * @param blurM an abrupt change of curvature is remembered as spread over this far either way
   * @param shapeDeviations see {@link UncertainLine#shapeDeviations}
   */
  record Grain(
      int knots,
      double spacingM,
      int behind,
      double bendChangePerM,
      double rethinkShare,
      double blurM,
      double shapeDeviations) {
    static final Grain FOR_SLICES = new Grain(18, 2.5, 24, 0.003, 0, 1.25, 3);
    static final Grain FOR_CURVES = new Grain(28, 1.5, 40, 0.002, 0.05, 5, 2.25);
  }

  /** Before any frame: the standard deviations of the heading error and of the curvature. */
  private static final double FIRST_HEADING_RAD = 0.2;

  private static final double FIRST_CURVATURE_PER_M = 0.03;

  /**
   * From one knot to the next, a bend keeps the first share of itself, and changes by the second.
   */
  private static final double BEND_KEPT = 0.98;

  private static final double BEND_CHANGE_SHARE = 0.2;

  /** A bend that a reading did not expect may have begun this far before it, and this sharply. */
  private static final double ONSET_WITHIN_M = 15;

  private static final double SHARPEST_ONSET_PER_M = 0.1;

  /** The shape ahead is doubted anew by this much curvature for each root metre driven. */
  private static final double RETHINK_PER_M = 0.0002;

  /** A lane that has turned this far from the car's axis has left the view, and has not ended. */
  private static final double TURNED_AWAY_RAD = 0.3;

  private static final double ROUND_THE_BEND_M = 4;

  /**
   * A curve's directions only rough the lane in: they err by this, and by their bound over that.
   */
  private static final double ROUGH_DIRECTION_RAD = 0.03;

  private static final double DIRECTION_RUN_M = 6;

  private static final double USUAL_WIDTH_M = 3.5;

  private final Gaussian belief;
  private final Grain grain;
  private final double[] behindRad;
  private final SeenDistance seenDistance = new SeenDistance();
  private final double[] widthWeights;
  private final double[] widthsM;
  private double firstM;

  RememberedLane(Gaussian belief, Grain grain) {
    this.belief = belief;
    this.grain = grain;
    behindRad = new double[grain.behind];
    widthWeights = new double[grain.knots];
    widthsM = new double[grain.knots];
    Arrays.fill(widthsM, USUAL_WIDTH_M);
    double[] all = belief.newSlopes();
    Arrays.fill(all, LANE, LANE + grain.knots, 1);
    belief.addNoise(all, FIRST_HEADING_RAD * FIRST_HEADING_RAD);
    belief.addNoise(bendFrom(0), FIRST_CURVATURE_PER_M * FIRST_CURVATURE_PER_M);
    for (int knot = 1; knot < grain.knots - 1; knot++) {
      belief.addNoise(bendFrom(knot), 4 * grain.bendChangePerM * grain.bendChangePerM);
    }
  }

  /** How the knots turn when the curvature rises by one from this knot on. */
  private double[] bendFrom(int first) {
    double[] direction = belief.newSlopes();
    for (int knot = first + 1; knot < grain.knots; knot++) {
      direction[LANE + knot] = (knot - first) * grain.spacingM;
    }
    return direction;
  }

  /** Leaves the knots that the car has passed, and lays new ones at the far end. */
  void follow(double drivenM) {
    while (belief.mean(STATION) >= firstM + grain.spacingM) {
      System.arraycopy(behindRad, 0, behindRad, 1, grain.behind - 1);
      behindRad[0] = belief.mean(LANE);
      belief.dropAndShift(LANE);
      System.arraycopy(widthWeights, 1, widthWeights, 0, grain.knots - 1);
      System.arraycopy(widthsM, 1, widthsM, 0, grain.knots - 1);
      widthWeights[grain.knots - 1] = 0;
      firstM += grain.spacingM;
      layLastKnot();
    }
    for (int knot = 1; knot < grain.knots - 1; knot++) {
      double[] kink = belief.newSlopes();
      Arrays.fill(kink, LANE + knot + 1, LANE + grain.knots, grain.spacingM);
      double doubtPerM =
          RETHINK_PER_M
              + grain.rethinkShare
                  * Math.abs(belief.mean(LANE + knot + 1) - belief.mean(LANE + knot))
                  / grain.spacingM;
      belief.addNoise(kink, doubtPerM * doubtPerM * drivenM);
    }
  }

  private void layLastKnot() {
    int last = LANE + grain.knots - 1;
    double turnRad = belief.mean(last - 1) - belief.mean(last - 2);
    double[] slopes = belief.newSlopes();
    slopes[last - 1] = 1 + BEND_KEPT;
    slopes[last - 2] = -BEND_KEPT;
    belief.addError(last, slopes);
    belief.setMean(last, belief.mean(last - 1) + BEND_KEPT * turnRad);
    double changeRad =
        grain.bendChangePerM * grain.spacingM + BEND_CHANGE_SHARE * Math.abs(turnRad);
    belief.addNoise(last, changeRad * changeRad);
  }

  @Override
  public boolean allowBend(double sM, double[] slopes, double surpriseM) {
    int from = Math.max(1, (int) Math.ceil((sM - ONSET_WITHIN_M - firstM) / grain.spacingM));
    int to = (int) ((sM - firstM) / grain.spacingM);
    double effect = 0;
    for (int knot = from; knot < to; knot++) {
      effect += Math.pow(Gaussian.dot(slopes, bendFrom(knot)), 2);
    }
    double variance = surpriseM * surpriseM / effect;
    if (!(variance <= SHARPEST_ONSET_PER_M * SHARPEST_ONSET_PER_M)) {
      return false;
    }
    // A road that has changed once may change again beyond.
    for (int knot = from; knot < grain.knots - 1; knot++) {
      belief.addNoise(bendFrom(knot), variance);
    }
    return true;
  }

  /**
   * Lets the lane beyond a station take a curve's shape. Its bends are doubted by as much as they
   * differ from the curve's, and it then takes the curve's directions, which are linear in the
   * knots.
   *
   * @param alongM the curve's arc length at that station
   */
  void redraw(double sM, LaneCurve curve, double alongM) {
    LaneCurve.@Nullable Point[] read = new LaneCurve.Point[grain.knots];
    double[] askewRad = new double[grain.knots];
    int first = knotBefore(sM);
    int seen = -1;
    for (int knot = first; knot < grain.knots; knot++) {
      LaneCurve.Point point = curve.after(alongM + firstM + knot * grain.spacingM - sM);
      read[knot] = point;
      if (point != null) {
        askewRad[knot] = belief.mean(YAW) + point.headingRad() - belief.mean(LANE + knot);
        // Short of the first point, the difference is taken to have grown evenly.
        for (int unseen = first + 1; seen < 0 && unseen < knot; unseen++) {
          askewRad[unseen] = askewRad[knot] * (unseen - first) / (knot - first);
        }
        seen = knot;
      }
    }
    for (int knot = first; knot < seen; knot++) {
      double changePerM =
          (askewRad[knot + 1] - 2 * askewRad[knot] + askewRad[Math.max(first, knot - 1)])
              / grain.spacingM;
      double bendPerM = (askewRad[knot + 1] - askewRad[knot]) / grain.spacingM;
      belief.addNoise(
          bendFrom(knot), changePerM * changePerM + Math.pow(BEND_CHANGE_SHARE * bendPerM, 2));
    }
    for (int knot = first; knot <= seen; knot++) {
      LaneCurve.Point point = read[knot];
      if (point != null) {
        double[] slopes = belief.newSlopes();
        slopes[LANE + knot] = 1;
        slopes[YAW] = -1;
        double deviationRad = ROUGH_DIRECTION_RAD + point.boundM() / DIRECTION_RUN_M;
        belief.update(
            slopes,
            belief.mean(YAW) + point.headingRad() - belief.mean(LANE + knot),
            deviationRad * deviationRad);
      }
    }
  }

  /** Notes how far a frame agreed with this lane, and the widths that it read up to there. */
  void saw(double toM, List<LaneSlice> slices) {
    double sM = belief.mean(STATION);
    if (toM > sM) {
      seenDistance.add(sM, toM);
    }
    for (int knot = 0; knot < grain.knots && !slices.isEmpty(); knot++) {
      double aheadM = firstM + knot * grain.spacingM - sM;
      LaneSlice nearest = slices.get(0);
      for (LaneSlice slice : slices) {
        if (Math.abs(slice.aheadM() - aheadM) < Math.abs(nearest.aheadM() - aheadM)) {
          nearest = slice;
        }
      }
      if (sM + aheadM <= toM) {
        double weight = 1 / (nearest.widthBoundM() * nearest.widthBoundM());
        widthWeights[knot] += weight;
        widthsM[knot] += (nearest.widthM() - widthsM[knot]) * weight / widthWeights[knot];
      } else if (knot > 0 && widthWeights[knot] == 0) {
        widthsM[knot] = widthsM[knot - 1];
      }
    }
  }

  /** How far ahead of the rear axle the lane is known to go on. */
  double sightM() {
    double endM = seenDistance.stationM();
    double aheadM = Math.max(0, endM - belief.mean(STATION));
    boolean turnedAway = aheadM > 0 && Math.abs(yawRad(endM) - belief.mean(YAW)) > TURNED_AWAY_RAD;
    return aheadM + (turnedAway ? ROUND_THE_BEND_M : 0);
  }

  /** The lane around the car as it is now believed to be, which later frames do not change. */
  LaneAhead snapshot(double halfWidthM) {
    double[] yawsRad = new double[grain.behind + grain.knots];
    for (int knot = -grain.behind; knot < grain.knots; knot++) {
      yawsRad[grain.behind + knot] = knot < 0 ? behindRad[-1 - knot] : belief.mean(LANE + knot);
    }
    if (firstM == 0) {
      // Nothing is known of the road behind the start, so it is taken to be as it is here.
      for (int knot = 0; knot < grain.behind; knot++) {
        behindRad[knot] = yawsRad[grain.behind] - (knot + 1) * grain.spacingM * curvaturePerM(0, 5);
        yawsRad[grain.behind - 1 - knot] = behindRad[knot];
      }
    }
    double[] knownWidthsM = widthsM.clone();
    double carKnots = (belief.mean(STATION) - firstM) / grain.spacingM;
    return new LaneAhead() {
      @Override
      public double curvaturePerM(double fromM, double toM) {
        return (yawAt(toM) - yawAt(fromM)) / (toM - fromM);
      }

      private double yawAt(double aheadM) {
        double place = grain.behind + carKnots + aheadM / grain.spacingM;
        int knot = Math.max(0, Math.min(yawsRad.length - 2, (int) place));
        return yawsRad[knot] + (place - knot) * (yawsRad[knot + 1] - yawsRad[knot]);
      }

      @Override
      public double roomM(double aheadM) {
        long knot =
            Math.max(0, Math.min(grain.knots - 1, Math.round(carKnots + aheadM / grain.spacingM)));
        return knownWidthsM[(int) knot] / 2 - halfWidthM;
      }
    };
  }

  private int knotBefore(double sM) {
    return Math.max(0, Math.min(grain.knots - 2, (int) ((sM - firstM) / grain.spacingM)));
  }

  @Override
  public double yawRad(double sM) {
    int knot = knotBefore(sM);
    double share = (sM - firstM) / grain.spacingM - knot;
    return (1 - share) * belief.mean(LANE + knot) + share * belief.mean(LANE + knot + 1);
  }

  @Override
  public void addYawSlopes(double sM, double weight, double[] slopes) {
    int knot = knotBefore(sM);
    double share = (sM - firstM) / grain.spacingM - knot;
    slopes[LANE + knot] += (1 - share) * weight;
    slopes[LANE + knot + 1] += share * weight;
  }

  @Override
  public double endM() {
    return firstM + (grain.knots - 1) * grain.spacingM;
  }

  @Override
  public double resolutionM() {
    return grain.blurM;
  }

  @Override
  public double shapeDeviations() {
    return grain.shapeDeviations;
  }

  @Override
  public double laneOffsetM(double sM) {
    return 0;
  }

  @Override
  public boolean marked(double sM) {
    return true;
  }

  @Override
  public boolean turnsOff(double sM) {
    return false;
  }
}
