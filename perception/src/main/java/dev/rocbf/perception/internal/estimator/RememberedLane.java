package dev.rocbf.perception.internal.estimator;

import static dev.rocbf.perception.internal.estimator.States.LANE;
import static dev.rocbf.perception.internal.estimator.States.STATION;
import static dev.rocbf.perception.internal.estimator.States.YAW;

import dev.rocbf.core.model.LaneAhead;
import dev.rocbf.perception.LaneSlice;
import java.util.Arrays;
import java.util.List;

/**
 * The lane as frames have shown it: its direction at knots that are fixed to the road, so that what
 * was read far ahead is still there when the car drives onto it. The knots from the car onward are
 * states of the filter.
 */
final class RememberedLane implements UncertainLine {
  /** They reach past the farthest reading. */
  static final int KNOTS = 18;

  private static final double SPACING_M = 2.5;

  /** Knots behind the car are kept as they were left, for as far back as the filter reads. */
  private static final int KEPT_BEHIND = 24;

  /** Before any frame: the standard deviations of the heading error and of the curvature. */
  private static final double FIRST_HEADING_RAD = 0.2;

  private static final double FIRST_CURVATURE_PER_M = 0.03;

  /** From one knot to the next, a bend keeps this share of itself, and changes by about this. */
  private static final double BEND_KEPT = 0.98;

  private static final double BEND_CHANGE_PER_M = 0.003;
  private static final double BEND_CHANGE_SHARE = 0.2;

  /** A bend that a reading did not expect may have begun this far before it, and this sharply. */
  private static final double ONSET_WITHIN_M = 15;

  private static final double SHARPEST_ONSET_PER_M = 0.1;

  /** The shape ahead is doubted anew by this much curvature for each root metre driven. */
  private static final double RETHINK_PER_M = 0.0002;

  /** A lane that has turned this far from the car's axis has left the view, and has not ended. */
  private static final double TURNED_AWAY_RAD = 0.3;

  private static final double ROUND_THE_BEND_M = 4;

  private static final double USUAL_WIDTH_M = 3.5;

  private final Gaussian belief;
  private final double[] behindRad = new double[KEPT_BEHIND];
  private final SightEnd sightEnd = new SightEnd();
  private final double[] widthWeights = new double[KNOTS];
  private final double[] widthsM = new double[KNOTS];
  private double firstM;

  RememberedLane(Gaussian belief) {
    this.belief = belief;
    Arrays.fill(widthsM, USUAL_WIDTH_M);
    double[] all = belief.newSlopes();
    Arrays.fill(all, LANE, LANE + KNOTS, 1);
    belief.addNoise(all, FIRST_HEADING_RAD * FIRST_HEADING_RAD);
    belief.addNoise(bendFrom(0), FIRST_CURVATURE_PER_M * FIRST_CURVATURE_PER_M);
    for (int knot = 1; knot < KNOTS - 1; knot++) {
      belief.addNoise(bendFrom(knot), 4 * BEND_CHANGE_PER_M * BEND_CHANGE_PER_M);
    }
  }

  /** How the knots turn when the curvature rises by one from this knot on. */
  private double[] bendFrom(int first) {
    double[] direction = belief.newSlopes();
    for (int knot = first + 1; knot < KNOTS; knot++) {
      direction[LANE + knot] = (knot - first) * SPACING_M;
    }
    return direction;
  }

  /** Leaves the knots that the car has passed, and lays new ones at the far end. */
  void follow(double drivenM) {
    while (belief.mean(STATION) >= firstM + SPACING_M) {
      System.arraycopy(behindRad, 0, behindRad, 1, KEPT_BEHIND - 1);
      behindRad[0] = belief.mean(LANE);
      belief.dropAndShift(LANE);
      System.arraycopy(widthWeights, 1, widthWeights, 0, KNOTS - 1);
      System.arraycopy(widthsM, 1, widthsM, 0, KNOTS - 1);
      widthWeights[KNOTS - 1] = 0;
      firstM += SPACING_M;
      layLastKnot();
    }
    for (int knot = 1; knot < KNOTS - 1; knot++) {
      double[] kink = belief.newSlopes();
      Arrays.fill(kink, LANE + knot + 1, LANE + KNOTS, SPACING_M);
      belief.addNoise(kink, RETHINK_PER_M * RETHINK_PER_M * drivenM);
    }
  }

  private void layLastKnot() {
    int last = LANE + KNOTS - 1;
    double turnRad = belief.mean(last - 1) - belief.mean(last - 2);
    double[] slopes = belief.newSlopes();
    slopes[last - 1] = 1 + BEND_KEPT;
    slopes[last - 2] = -BEND_KEPT;
    belief.addError(last, slopes);
    belief.setMean(last, belief.mean(last - 1) + BEND_KEPT * turnRad);
    double changeRad = BEND_CHANGE_PER_M * SPACING_M + BEND_CHANGE_SHARE * Math.abs(turnRad);
    belief.addNoise(last, changeRad * changeRad);
  }

  @Override
  public boolean allowBend(double sM, double[] slopes, double surpriseM) {
    int from = Math.max(1, (int) Math.ceil((sM - ONSET_WITHIN_M - firstM) / SPACING_M));
    int to = (int) ((sM - firstM) / SPACING_M);
    double effect = 0;
    for (int knot = from; knot < to; knot++) {
      effect += Math.pow(Gaussian.dot(slopes, bendFrom(knot)), 2);
    }
    double variance = surpriseM * surpriseM / effect;
    if (!(variance <= SHARPEST_ONSET_PER_M * SHARPEST_ONSET_PER_M)) {
      return false;
    }
    // A road that has changed once may change again beyond.
    for (int knot = from; knot < KNOTS - 1; knot++) {
      belief.addNoise(bendFrom(knot), variance);
    }
    return true;
  }

  /** Notes how far a frame agreed with this lane, and the widths that it read up to there. */
  void saw(double toM, List<LaneSlice> slices) {
    double sM = belief.mean(STATION);
    if (toM > sM) {
      sightEnd.add(sM, toM);
    }
    for (int knot = 0; knot < KNOTS && !slices.isEmpty(); knot++) {
      double aheadM = firstM + knot * SPACING_M - sM;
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
    double endM = sightEnd.stationM();
    double aheadM = Math.max(0, endM - belief.mean(STATION));
    boolean turnedAway = aheadM > 0 && Math.abs(yawRad(endM) - belief.mean(YAW)) > TURNED_AWAY_RAD;
    return aheadM + (turnedAway ? ROUND_THE_BEND_M : 0);
  }

  /** The lane around the car as it is now believed to be, which later frames do not change. */
  LaneAhead snapshot(double halfWidthM) {
    double[] yawsRad = new double[KEPT_BEHIND + KNOTS];
    for (int knot = -KEPT_BEHIND; knot < KNOTS; knot++) {
      yawsRad[KEPT_BEHIND + knot] = knot < 0 ? behindRad[-1 - knot] : belief.mean(LANE + knot);
    }
    if (firstM == 0) {
      // Nothing is known of the road behind the start, so it is taken to be as it is here.
      for (int knot = 0; knot < KEPT_BEHIND; knot++) {
        behindRad[knot] = yawsRad[KEPT_BEHIND] - (knot + 1) * SPACING_M * curvaturePerM(0, 5);
        yawsRad[KEPT_BEHIND - 1 - knot] = behindRad[knot];
      }
    }
    double[] knownWidthsM = widthsM.clone();
    double carKnots = (belief.mean(STATION) - firstM) / SPACING_M;
    return new LaneAhead() {
      @Override
      public double curvaturePerM(double fromM, double toM) {
        return (yawAt(toM) - yawAt(fromM)) / (toM - fromM);
      }

      private double yawAt(double aheadM) {
        double place = KEPT_BEHIND + carKnots + aheadM / SPACING_M;
        int knot = Math.max(0, Math.min(yawsRad.length - 2, (int) place));
        return yawsRad[knot] + (place - knot) * (yawsRad[knot + 1] - yawsRad[knot]);
      }

      @Override
      public double roomM(double aheadM) {
        long knot = Math.max(0, Math.min(KNOTS - 1, Math.round(carKnots + aheadM / SPACING_M)));
        return knownWidthsM[(int) knot] / 2 - halfWidthM;
      }
    };
  }

  private int knotBefore(double sM) {
    return Math.max(0, Math.min(KNOTS - 2, (int) ((sM - firstM) / SPACING_M)));
  }

  @Override
  public double yawRad(double sM) {
    int knot = knotBefore(sM);
    double share = (sM - firstM) / SPACING_M - knot;
    return (1 - share) * belief.mean(LANE + knot) + share * belief.mean(LANE + knot + 1);
  }

  @Override
  public void addYawSlopes(double sM, double weight, double[] slopes) {
    int knot = knotBefore(sM);
    double share = (sM - firstM) / SPACING_M - knot;
    slopes[LANE + knot] += (1 - share) * weight;
    slopes[LANE + knot + 1] += share * weight;
  }

  @Override
  public double endM() {
    return firstM + (KNOTS - 1) * SPACING_M;
  }

  @Override
  public double resolutionM() {
    return SPACING_M * 0.5;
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
