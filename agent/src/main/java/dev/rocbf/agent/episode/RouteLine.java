package dev.rocbf.agent.episode;

import dev.rocbf.agent.internal.Ways;
import dev.rocbf.core.geometry.Pose;
import dev.rocbf.core.route.Course;
import dev.rocbf.perception.internal.estimator.Centreline;

/** A course as an estimator may know it: place, shape and paint by station. */
record RouteLine(Course course) implements Centreline {
  /**
   * A way through a junction runs on if it bends less than this, or much as the road before it
   * does.
   */
  private static final double STRAIGHT_PER_M = 0.005;

  private static final double LONGEST_JUNCTION_M = 200;
  private static final double STRIDE_M = 3;

  /** Two ways begin as one, and count as one until they are this far apart. */
  private static final double SAME_LANE_M = 0.03;

  @Override
  public double yawRad(double sM) {
    return course.route().yawAt(sM);
  }

  @Override
  public Pose poseAt(double sM) {
    return course.route().poseAt(sM);
  }

  @Override
  public double laneOffsetM(double sM) {
    return course.groundAt(sM).laneCentreOffsetM();
  }

  @Override
  public boolean marked(double sM) {
    return course.groundAt(sM).marked() && !pastTheEnd(sM);
  }

  @Override
  public boolean inJunction(double sM) {
    return course.inJunction(sM);
  }

  @Override
  public boolean turnsOff(double sM) {
    double curvaturePerM = course.route().curvatureAt(sM);
    if (!course.inJunction(sM) || Math.abs(curvaturePerM) <= STRAIGHT_PER_M) {
      return false;
    }
    double beforeM = sM;
    while (course.inJunction(beforeM) && sM - beforeM < LONGEST_JUNCTION_M) {
      beforeM -= STRIDE_M;
    }
    return Math.abs(curvaturePerM - course.route().curvatureAt(beforeM - STRIDE_M))
        > STRAIGHT_PER_M / 2;
  }

  @Override
  public boolean runsOn(double sM) {
    if (!course.inJunction(sM)) {
      return true;
    }
    Course.Ground ground = course.groundAt(sM);
    Pose middle = poseAt(sM).moved(0, ground.laneCentreOffsetM());
    return Ways.laneAt(
            course.map(),
            middle,
            ground.heightM(),
            lane ->
                lane.laneCentre().distanceTo(middle) < SAME_LANE_M
                    && Ways.runsOn(course.map(), lane))
        != null;
  }

  /** The road goes on there, and the route no longer says how. */
  private boolean pastTheEnd(double sM) {
    return !course.route().closed() && sM > course.route().lengthM() + 2;
  }
}
