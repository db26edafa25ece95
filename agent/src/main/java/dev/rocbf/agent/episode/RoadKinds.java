package dev.rocbf.agent.episode;

import dev.rocbf.core.geometry.Pose;
import dev.rocbf.core.road.Lane;
import dev.rocbf.core.road.LanePoint;
import dev.rocbf.core.route.Course;
import dev.rocbf.perception.RoadKind;

/** Tells from the map what kind of road a car is on, or about to be. */
final class RoadKinds {
  private static final double AHEAD_M = 10;
  private static final double BEHIND_M = 2;
  private static final double STRIDE_M = 2;

  /** As {@link RoadKind} has them. */
  private static final double BEND_PER_M = 1 / 150.0;

  private static final double CORNER_PER_M = 1 / 16.0;

  /** A lane that opens or closes beside the car's changes the road's width by more than this. */
  private static final double OPENING_M = 0.3;

  private RoadKinds() {}

  static RoadKind at(Course course, double sM) {
    double sharpestPerM = 0;
    boolean junction = false;
    for (double atM = sM - BEHIND_M; atM <= sM + AHEAD_M; atM += STRIDE_M) {
      sharpestPerM = Math.max(sharpestPerM, Math.abs(course.route().curvatureAt(atM)));
      junction |= course.inJunction(atM);
    }
    if (sharpestPerM > CORNER_PER_M) {
      return RoadKind.CORNER;
    }
    if (junction
        || Math.abs(drivingWidthM(course, sM + AHEAD_M) - drivingWidthM(course, sM)) > OPENING_M) {
      return RoadKind.SPLIT;
    }
    return sharpestPerM > BEND_PER_M ? RoadKind.BEND : RoadKind.STRAIGHT;
  }

  /** Of all the road's driving lanes together. */
  private static double drivingWidthM(Course course, double sM) {
    Pose pose = course.route().poseAt(course.route().within(sM));
    return course.map().lanesAt(pose.xM(), pose.yM()).stream()
        .limit(1)
        .flatMapToDouble(
            at ->
                at.section().lanes().stream()
                    .filter(Lane::driving)
                    .mapToDouble(
                        lane ->
                            LanePoint.centreOf(at.road(), at.section(), lane.id(), at.sM())
                                .widthM()))
        .sum();
  }
}
