package dev.rocbf.training.perception;

import dev.rocbf.core.geometry.Angles;
import dev.rocbf.perception.LaneCurve;
import dev.rocbf.perception.RoadKind;
import dev.rocbf.perception.internal.LaneShape;
import dev.rocbf.perception.internal.Surroundings;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Measures the curves that a network reads against a frame's labels. */
final class CurveTruth {
  /** A point with no true lane this near counts as this far off. */
  private static final double FARTHEST_M = 3;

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

  /** For each point of a curve; none if the labels cannot judge it. */
  static List<Miss> misses(Sample sample, LaneCurve curve) {
    List<LaneShape> truths = truthsOf(sample, curve);
    List<Miss> misses = new ArrayList<>();
    for (LaneCurve.Point point : truths == null ? List.<LaneCurve.Point>of() : curve.points()) {
      LaneShape.Foot foot =
          LaneShape.nearest(
              Objects.requireNonNull(truths), point.aheadM(), point.rightM(), FARTHEST_M);
      misses.add(
          foot == null
              ? new Miss(point, FARTHEST_M, Double.NaN)
              : new Miss(
                  point,
                  Math.copySign(foot.distanceM(), foot.offsetM()),
                  point.widthM() - foot.widthM()));
    }
    return misses;
  }

  /** The car's own lane must be that very lane. In a junction, and for others, any lane will do. */
  private static @Nullable List<LaneShape> truthsOf(Sample sample, LaneCurve curve) {
    LaneShape own = sample.lane();
    Surroundings all = sample.surroundings();
    if (own != null && curve.runsOn() && sample.marked()) {
      return List.of(own);
    }
    return own == null || all == null
        ? null
        : Stream.of(List.of(own), all.through(), all.left(), all.right())
            .flatMap(List::stream)
            .toList();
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
