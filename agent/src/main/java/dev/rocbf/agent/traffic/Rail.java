package dev.rocbf.agent.traffic;

import dev.rocbf.core.geometry.Pose;
import dev.rocbf.core.route.Course;

/**
 * A line that a road user moves along and keeps its distance from, by a station that rises in its
 * direction.
 */
public interface Rail {
  /** The line at a station, heading along it. */
  Pose poseAt(double sM);

  /** The road's height there. */
  double heightM(double sM);

  /** A course's route. */
  static Rail of(Course course) {
    return new Rail() {
      @Override
      public Pose poseAt(double sM) {
        return course.route().poseAt(sM);
      }

      @Override
      public double heightM(double sM) {
        return course.groundAt(sM).heightM();
      }
    };
  }

  /** A straight line, whose station 0 is at a pose. */
  static Rail from(Pose start, double heightM) {
    return new Rail() {
      @Override
      public Pose poseAt(double sM) {
        return start.moved(sM, 0);
      }

      @Override
      public double heightM(double sM) {
        return heightM;
      }
    };
  }
}
