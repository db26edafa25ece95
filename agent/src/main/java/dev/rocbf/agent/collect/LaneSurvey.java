package dev.rocbf.agent.collect;

import dev.rocbf.core.geometry.Angles;
import dev.rocbf.core.geometry.Pose;
import dev.rocbf.core.road.LanePoint;
import dev.rocbf.core.road.RoadMap;
import dev.rocbf.core.route.LanePath;
import dev.rocbf.core.route.Waypoint;
import dev.rocbf.perception.internal.LaneShape;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/**
 * Finds the true lane ahead of a car. At a fork it takes the straightest way and not the route's,
 * which no picture shows.
 */
final class LaneSurvey {
  private static final double LENGTH_M = 55;
  private static final double SPACING_M = 1.5;
  private static final double MILLIMETRES_PER_M = 1000;

  private record Point(double aheadM, double rightM, double widthM) {}

  private LaneSurvey() {}

  /**
   * The lane from a place on its centre line.
   *
   * @param centre that place, facing along the lane
   * @param heightM tells levels apart at an overpass
   */
  static LaneShape of(RoadMap map, Pose rearAxle, Pose centre, double heightM) {
    List<Point> points = new ArrayList<>();
    LanePoint lane = laneAt(map, centre, heightM).orElse(null);
    if (lane != null) {
      List<Waypoint> path = LanePath.follow(map, lane, LENGTH_M, LanePath::straightest).waypoints();
      Waypoint last = path.get(0);
      points.add(pointOf(rearAxle, last, lane));
      for (Waypoint next : path) {
        if (Math.hypot(next.xM() - last.xM(), next.yM() - last.yM()) >= SPACING_M) {
          double yawRad = Math.atan2(next.yM() - last.yM(), next.xM() - last.xM());
          lane = laneAt(map, new Pose(next.xM(), next.yM(), yawRad), lane.heightM()).orElse(lane);
          points.add(pointOf(rearAxle, next, lane));
          last = next;
        }
      }
    }
    return new LaneShape(
        rounded(points, Point::aheadM),
        rounded(points, Point::rightM),
        rounded(points, Point::widthM));
  }

  private static Point pointOf(Pose rearAxle, Waypoint place, LanePoint lane) {
    return new Point(
        rearAxle.forwardTo(place.xM(), place.yM()),
        rearAxle.rightTo(place.xM(), place.yM()),
        lane.widthM());
  }

  private static Optional<LanePoint> laneAt(RoadMap map, Pose pose, double heightM) {
    return map.lanesAt(pose.xM(), pose.yM()).stream()
        .filter(point -> point.lane().driving() && Math.abs(point.heightM() - heightM) < 1)
        .filter(point -> Math.cos(point.laneCentre().yawRad() - pose.yawRad()) > 0)
        .min(
            Comparator.comparingDouble(
                point ->
                    point.laneCentre().distanceTo(pose)
                        + 3 * Math.abs(Angles.wrap(point.laneCentre().yawRad() - pose.yawRad()))));
  }

  private static double[] rounded(List<Point> points, ToDoubleFunction<Point> valueM) {
    return points.stream()
        .mapToDouble(
            point -> Math.rint(MILLIMETRES_PER_M * valueM.applyAsDouble(point)) / MILLIMETRES_PER_M)
        .toArray();
  }
}
