package dev.rocbf.agent.episode;

import dev.rocbf.core.geometry.Angles;
import dev.rocbf.core.model.LaneAhead;
import dev.rocbf.core.route.Course;
import dev.rocbf.core.route.Route;

/** The map's view of the lane from one station. It tells nothing of where the car is across it. */
record RouteAhead(Course course, double sM, double halfWidthM) implements LaneAhead {
  @Override
  public double curvaturePerM(double fromM, double toM) {
    Route route = course.route();
    return Angles.wrap(route.yawAt(sM + toM) - route.yawAt(sM + fromM)) / (toM - fromM);
  }

  @Override
  public double roomM(double aheadM) {
    Course.Ground ground = course.groundAt(sM + aheadM);
    return Math.min(ground.leftRoomM(), ground.rightRoomM()) - halfWidthM;
  }

  @Override
  public double leastRoomM(double fromM, double toM) {
    return course.leastRoomM(sM + fromM, sM + toM) - halfWidthM;
  }
}
