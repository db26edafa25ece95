package dev.rocbf.agent.collect;

import dev.rocbf.core.geometry.Pose;
import dev.rocbf.perception.internal.LaneShape;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** Gathers a centre line's points, and keeps only those that its shape needs. */
final class LaneOutline {
  private static final double TOLERANCE_M = 0.004;

  /** A width may be this many times further off than a place. */
  private static final double WIDTH_LATITUDE = 5;

  private record Point(double aheadM, double rightM, double widthM) {}

  private final Pose rearAxle;
  private final List<Point> points = new ArrayList<>();

  LaneOutline(Pose rearAxle) {
    this.rearAxle = rearAxle;
  }

  void add(double xM, double yM, double widthM) {
    points.add(new Point(rearAxle.forwardTo(xM, yM), rearAxle.rightTo(xM, yM), widthM));
  }

  /** The line so far, by Douglas and Peucker's method. It then begins anew. */
  LaneShape take() {
    List<Point> kept = new ArrayList<>();
    if (points.size() > 1) {
      kept.add(points.get(0));
      keep(0, points.size() - 1, kept);
    }
    points.clear();
    return new LaneShape(
        rounded(kept, Point::aheadM), rounded(kept, Point::rightM), rounded(kept, Point::widthM));
  }

  private void keep(int first, int last, List<Point> kept) {
    Point from = points.get(first);
    Point to = points.get(last);
    Pose chord =
        new Pose(
            from.aheadM, from.rightM, Math.atan2(to.rightM - from.rightM, to.aheadM - from.aheadM));
    int worst = -1;
    double worstM = TOLERANCE_M;
    for (int i = first + 1; i < last; i++) {
      Point point = points.get(i);
      double widthM = from.widthM + (to.widthM - from.widthM) * (i - first) / (last - first);
      double offM =
          Math.max(
              Math.abs(chord.rightTo(point.aheadM, point.rightM)),
              Math.abs(point.widthM - widthM) / WIDTH_LATITUDE);
      if (offM > worstM) {
        worst = i;
        worstM = offM;
      }
    }
    if (worst < 0) {
      kept.add(to);
    } else {
      keep(first, worst, kept);
      keep(worst, last, kept);
    }
  }

  private static double[] rounded(List<Point> points, ToDoubleFunction<Point> valueM) {
    return points.stream()
        .mapToDouble(point -> Math.rint(1000 * valueM.applyAsDouble(point)) / 1000)
        .toArray();
  }
}
