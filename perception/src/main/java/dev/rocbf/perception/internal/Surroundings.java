package dev.rocbf.perception.internal;

import dev.rocbf.core.camera.CameraSpec;
import dev.rocbf.core.geometry.Pose;
import dev.rocbf.perception.LaneCurve;
import java.util.List;
import java.util.stream.Stream;

/**
 * The truth of all that is in view, in the rear axle's frame.
 *
 * @param through every lane outside junctions, and those that run on through one with the car
 * @param left the car's way to the left through the next junction or fork, if it has one
 * @param right the same to the right
 */
public record Surroundings(
    List<LaneShape> through, List<LaneShape> left, List<LaneShape> right, List<Vehicle> vehicles) {
  /** A way that turns off is given from this far before its fork. */
  public static final double BEFORE_FORK_M = 3;

  /** Another vehicle's box, by the middle of its underside. */
  public record Vehicle(
      double aheadM, double rightM, double yawRad, double lengthM, double widthM, double heightM) {

    /** Whether it stands between a camera and a point of the road. */
    boolean hides(CameraSpec camera, double pointAheadM, double pointRightM) {
      Pose box = new Pose(aheadM, rightM, yawRad);
      // The shares of the way from the lens to the point over which the ray is inside the box.
      double[] inside = {Math.max(0, 1 - heightM / camera.heightM()), 1};
      clip(
          inside,
          box.forwardTo(camera.forwardM(), camera.rightM()),
          box.forwardTo(pointAheadM, pointRightM),
          lengthM / 2);
      clip(
          inside,
          box.rightTo(camera.forwardM(), camera.rightM()),
          box.rightTo(pointAheadM, pointRightM),
          widthM / 2);
      return inside[0] <= inside[1];
    }

    private static void clip(double[] inside, double fromM, double toM, double halfM) {
      double first = (-halfM - fromM) / (toM - fromM);
      double second = (halfM - fromM) / (toM - fromM);
      inside[0] = Math.max(inside[0], Math.min(first, second));
      inside[1] = Math.min(inside[1], Math.max(first, second));
    }
  }

  public List<LaneShape> lanes(LaneCurve.Way way) {
    return switch (way) {
      case THROUGH -> through;
      case LEFT -> left;
      case RIGHT -> right;
      case ENTRY -> entry();
    };
  }

  private List<LaneShape> entry() {
    return Stream.concat(left.stream(), right.stream())
        .limit(1)
        .flatMap(way -> Stream.ofNullable(way.across(BEFORE_FORK_M)))
        .toList();
  }

  /** Whether a vehicle hides a point of the road from a camera. */
  public boolean hidden(CameraSpec camera, double aheadM, double rightM) {
    for (Vehicle vehicle : vehicles) {
      if (vehicle.hides(camera, aheadM, rightM)) {
        return true;
      }
    }
    return false;
  }
}
