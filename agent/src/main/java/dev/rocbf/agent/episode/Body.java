package dev.rocbf.agent.episode;

import dev.rocbf.bridge.VehicleInfo;
import dev.rocbf.core.geometry.Pose;
import dev.rocbf.core.route.Course;
import dev.rocbf.core.route.RouteTracker;

/** The car's outline from above, a rectangle, measured against the lane of a course. */
final class Body {
  private final Course course;
  private final double halfWidthM;
  private final double noseM;
  private final double tailM;

  Body(VehicleInfo vehicle, Course course) {
    this.course = course;
    halfWidthM = vehicle.widthM() / 2;
    noseM = vehicle.noseM();
    tailM = vehicle.noseM() - vehicle.lengthM();
  }

  /** The least distance from the outline to the lane's edge; negative when it is over the edge. */
  double clearanceM(Pose rearAxle, RouteTracker.Fix fix) {
    double leastM = Double.POSITIVE_INFINITY;
    for (int side = -1; side <= 1; side += 2) {
      leastM = Math.min(leastM, clearanceM(rearAxle, fix, noseM, side));
      leastM = Math.min(leastM, clearanceM(rearAxle, fix, tailM, side));
    }
    // The inner edge of a bend is nearest to the flank where the two run parallel.
    double bendPerM = course.route().curvatureAt(fix.sM() + (noseM + tailM) / 2);
    double parallelM = fix.headingErrorRad() / bendPerM;
    if (parallelM > tailM && parallelM < noseM) {
      leastM = Math.min(leastM, clearanceM(rearAxle, fix, parallelM, bendPerM > 0 ? 1 : -1));
    }
    return leastM;
  }

  private double clearanceM(Pose rearAxle, RouteTracker.Fix fix, double aheadM, int side) {
    RouteTracker.Fix point =
        new RouteTracker(course.route(), fix.sM() + aheadM)
            .update(rearAxle.moved(aheadM, side * halfWidthM));
    Course.Ground ground = course.groundAt(point.sM());
    return Math.min(
        ground.rightRoomM() - point.crossTrackM(), ground.leftRoomM() + point.crossTrackM());
  }
}
