package dev.rocbf.perception;

import dev.rocbf.core.geometry.Pose;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The centre line of one lane, as points a metre apart that lead away from the car.
 *
 * @param own whether it begins in the car's own lane. A way that turns off always does.
 */
public record LaneCurve(Way way, boolean own, List<Point> points) {
  /** Which way a lane goes where the road divides. */
  public enum Way {
    /** It runs on, or there is no choice. */
    THROUGH,
    /** It turns off to the left. */
    LEFT,
    /** It turns off to the right. */
    RIGHT,
    /** No lane, but the line across the car's own at which the next junction begins. */
    ENTRY
  }

  /**
   * A point in the rear axle's frame.
   *
   * @param alongM arc length from beside the rear axle
   * @param headingRad the lane's direction, to the right of the car's axis
   * @param boundM on the error across the lane
   */
  public record Point(
      double alongM,
      double aheadM,
      double rightM,
      double headingRad,
      double boundM,
      double widthM,
      double widthBoundM) {

    Point towards(Point next, double share) {
      return new Point(
          alongM + share * (next.alongM - alongM),
          aheadM + share * (next.aheadM - aheadM),
          rightM + share * (next.rightM - rightM),
          headingRad + share * (next.headingRad - headingRad),
          Math.max(boundM, next.boundM),
          widthM + share * (next.widthM - widthM),
          Math.max(widthBoundM, next.widthBoundM));
    }
  }

  /** A lane that has turned further than this from the car's axis is no longer ahead. */
  private static final double STEEPEST_RAD = 0.95;

  /** Copies the points. */
  public LaneCurve {
    points = List.copyOf(points);
  }

  /** Of some lanes, the car's own that goes that way; null if there is none. */
  public static @Nullable LaneCurve own(List<LaneCurve> lanes, Way way) {
    return lanes.stream().filter(lane -> lane.own && lane.way == way).findFirst().orElse(null);
  }

  /** Whether it is the car's own lane, as far as that runs on. */
  public boolean runsOn() {
    return own && way == Way.THROUGH;
  }

  /** The point at an arc length; null where the lane was not read. */
  public @Nullable Point after(double alongM) {
    return where(Point::alongM, alongM, points.size());
  }

  /**
   * Where the lane passes beside a place in the rear axle's frame: the nearest point on the line at
   * right angles to its heading. Null if the lane was not read there.
   */
  public @Nullable Point crossing(Pose place) {
    double cos = StrictMath.cos(place.yawRad());
    double sin = StrictMath.sin(place.yawRad());
    Point nearest = null;
    double nearestM = Double.POSITIVE_INFINITY;
    double beforeM = Double.NaN;
    for (int i = 0; i < points.size(); i++) {
      double aheadM = points.get(i).aheadM - place.xM();
      double rightM = points.get(i).rightM - place.yM();
      double onM = aheadM * cos + rightM * sin;
      double asideM = Math.abs(rightM * cos - aheadM * sin);
      if (beforeM * onM <= 0 && beforeM != onM && asideM < nearestM) {
        nearest = points.get(i - 1).towards(points.get(i), beforeM / (beforeM - onM));
        nearestM = asideM;
      }
      beforeM = onM;
    }
    return nearest;
  }

  /** Where the lane crosses a line at right angles to the car; null if it is not read there. */
  @Nullable LaneSlice slice(double aheadM) {
    int facing =
        (int) points.stream().takeWhile(at -> Math.abs(at.headingRad) < STEEPEST_RAD).count();
    Point at = where(Point::aheadM, aheadM, facing);
    return at == null
        ? null
        : new LaneSlice(
            aheadM,
            at.rightM,
            at.boundM / StrictMath.cos(at.headingRad),
            at.widthM,
            at.widthBoundM);
  }

  private @Nullable Point where(ToDoubleFunction<Point> figure, double wanted, int count) {
    for (int i = 1; i < count; i++) {
      double from = figure.applyAsDouble(points.get(i - 1));
      double to = figure.applyAsDouble(points.get(i));
      if (from <= wanted && wanted <= to && from < to) {
        return points.get(i - 1).towards(points.get(i), (wanted - from) / (to - from));
      }
    }
    return null;
  }
}
