package dev.rocbf.training.perception;

import dev.rocbf.core.geometry.Angles;
import dev.rocbf.perception.LaneCurve;
import dev.rocbf.perception.RoadKind;
import dev.rocbf.perception.internal.LaneShape;
import dev.rocbf.perception.internal.Surroundings;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Measures the curves that a network reads against a frame's labels. */
final class CurveTruth {
  /** A point that is further than this from every lane is of none, and no error of one. */
  private static final double HALF_LANE_M = 1.5;

  private static final double FARTHEST_M = 100;

  private static final double SPACING_M = 1;

  /** A network sees no nearer than this, so nearer road does not decide the kind. */
  private static final double NEAREST_M = 3;

  /**
   * One point's errors.
   *
   * @param errorM how far to the right of the true lane it is
   */
  record Miss(LaneCurve.Point point, double errorM, double widthErrorM) {}

  private CurveTruth() {}

  /**
   * For each point of a curve at which there is a lane to read; none if the labels cannot judge it.
   * The car's own lane must be that very lane. Near a fork, and for the others, any lane will do.
   */
  static List<Miss> misses(Sample sample, LaneCurve curve) {
    LaneShape own = sample.lane();
    Surroundings all = sample.surroundings();
    boolean forks = all != null && !(all.left().isEmpty() && all.right().isEmpty());
    boolean mustBeOwn = curve.runsOn() && sample.marked() && !forks;
    if (own == null || (all == null && !mustBeOwn)) {
      return List.of();
    }
    boolean entry = curve.way() == LaneCurve.Way.ENTRY;
    List<LaneShape> truths =
        all == null || mustBeOwn
            ? List.of(own)
            : entry
                ? all.lanes(curve.way())
                : Stream.of(List.of(own), all.through(), all.left(), all.right())
                    .flatMap(List::stream)
                    .toList();
    List<Miss> misses = new ArrayList<>();
    for (LaneCurve.Point point : curve.points()) {
      LaneShape.Foot foot =
          LaneShape.nearest(
              truths,
              point.aheadM(),
              point.rightM(),
              mustBeOwn ? FARTHEST_M : entry ? 2 * HALF_LANE_M : HALF_LANE_M);
      if (foot != null && !foot.pastTheEnd()) {
        misses.add(new Miss(point, foot.offsetM(), point.widthM() - foot.widthM()));
      }
    }
    return misses;
  }

  /** The kind of road that a frame truly shows; null if its labels do not tell. */
  static @Nullable RoadKind kindOf(Sample sample) {
    LaneShape own = sample.lane();
    Surroundings all = sample.surroundings();
    if (own == null || all == null) {
      return null;
    }
    List<LaneCurve> lanes = new ArrayList<>(List.of(curveOf(own, LaneCurve.Way.THROUGH, true)));
    for (LaneCurve.Way way : LaneCurve.Way.values()) {
      all.lanes(way).forEach(lane -> lanes.add(curveOf(lane, way, false)));
    }
    return RoadKind.of(lanes);
  }

  private static LaneCurve curveOf(LaneShape shape, LaneCurve.Way way, boolean own) {
    List<LaneCurve.Point> points = new ArrayList<>();
    double startM = 0;
    double alongM = own ? NEAREST_M : 0;
    double headingRad = 0;
    for (int i = 1; i < shape.aheadM().length; i++) {
      double runM = shape.aheadM()[i] - shape.aheadM()[i - 1];
      double riseM = shape.rightM()[i] - shape.rightM()[i - 1];
      double lengthM = Math.hypot(runM, riseM);
      headingRad += Angles.wrap(Math.atan2(riseM, runM) - headingRad);
      for (; alongM < startM + lengthM; alongM += SPACING_M) {
        double share = (alongM - startM) / lengthM;
        points.add(
            new LaneCurve.Point(
                alongM,
                shape.aheadM()[i - 1] + share * runM,
                shape.rightM()[i - 1] + share * riseM,
                headingRad,
                0,
                shape.widthM()[i],
                0));
      }
      startM += lengthM;
    }
    return new LaneCurve(way, own, points);
  }
}
