package dev.rocbf.perception;

import dev.rocbf.core.geometry.Pose;
import java.util.DoubleSummaryStatistics;
import java.util.List;

/**
 * What the road does in the next 20 m. A network errs differently on each, so each has its bounds.
 */
public enum RoadKind {
  /** Its radius stays above 150 m. */
  STRAIGHT,
  /** Its radius falls to between 150 and 16 m. */
  BEND,
  /** Its radius falls below 16 m. */
  CORNER,
  /** A way turns off, a lane opens or closes beside the car's, or the car's own is not in view. */
  SPLIT;

  private static final double WITHIN_M = 20;
  private static final double BEND_PER_M = 1 / 150.0;
  private static final double CORNER_PER_M = 1 / 16.0;

  /** Curvature is taken over this many points, since a shorter run shows mostly noise. */
  private static final int RUN = 5;

  /** Lanes that run side by side keep their distance to within this. */
  private static final double DIVERGING_M = 0.5;

  private static final double BESIDE_M = 4.5;

  /** The kind of road that some lanes show. */
  public static RoadKind of(List<LaneCurve> lanes) {
    LaneCurve own = LaneCurve.own(lanes, LaneCurve.Way.THROUGH);
    if (own == null) {
      return SPLIT;
    }
    List<LaneCurve.Point> near =
        own.points().stream().filter(at -> at.alongM() <= WITHIN_M).toList();
    double sharpestPerM = 0;
    for (int last = Math.min(RUN, near.size() - 1); last > 0 && last < near.size(); last++) {
      LaneCurve.Point from = near.get(Math.max(0, last - RUN));
      LaneCurve.Point to = near.get(last);
      sharpestPerM =
          Math.max(
              sharpestPerM,
              Math.abs(to.headingRad() - from.headingRad()) / (to.alongM() - from.alongM()));
    }
    if (sharpestPerM > CORNER_PER_M) {
      return CORNER;
    }
    if (lanes.stream()
        .anyMatch(lane -> lane.way() != LaneCurve.Way.ENTRY && splitsFrom(near, lane))) {
      return SPLIT;
    }
    return sharpestPerM > BEND_PER_M ? BEND : STRAIGHT;
  }

  private static boolean splitsFrom(List<LaneCurve.Point> own, LaneCurve other) {
    DoubleSummaryStatistics apartM = new DoubleSummaryStatistics();
    for (LaneCurve.Point at : own) {
      LaneCurve.Point beside = other.crossing(new Pose(at.aheadM(), at.rightM(), at.headingRad()));
      if (beside != null) {
        apartM.accept(
            StrictMath.hypot(beside.aheadM() - at.aheadM(), beside.rightM() - at.rightM()));
      }
    }
    return apartM.getMin() < BESIDE_M && apartM.getMax() - apartM.getMin() > DIVERGING_M;
  }
}
