package dev.rocbf.perception.internal;

import dev.rocbf.core.BadInputException;
import dev.rocbf.perception.Viewpoint;

/**
 * The true centre line of the car's lane, as points in order along it, from the rear axle's frame.
 *
 * @param widthM of the lane at each point
 */
public record LaneShape(double[] aheadM, double[] rightM, double[] widthM) {
  /** Where the lane crosses a line at right angles to the car. Both are NaN if it never does. */
  public record Crossing(double centreM, double widthM) {}

  private static final Crossing NOWHERE = new Crossing(Double.NaN, Double.NaN);

  /** A lane that has turned further from the car's axis than this slope is no longer ahead. */
  private static final double STEEPEST_SLOPE = 1.5;

  /** Checks that the lists go together. */
  public LaneShape {
    if (aheadM.length != rightM.length || aheadM.length != widthM.length) {
      throw new BadInputException("ahead_m, right_m and width_m must be equally long");
    }
  }

  /** The lane at that distance ahead of the rear axle. */
  public Crossing at(double distanceM) {
    for (int i = 1; i < aheadM.length; i++) {
      double runM = aheadM[i] - aheadM[i - 1];
      if (!(Math.abs(rightM[i] - rightM[i - 1]) < STEEPEST_SLOPE * runM)) {
        return NOWHERE;
      }
      if (aheadM[i] >= distanceM) {
        double share = (distanceM - aheadM[i - 1]) / runM;
        return new Crossing(
            rightM[i - 1] + share * (rightM[i] - rightM[i - 1]),
            widthM[i - 1] + share * (widthM[i] - widthM[i - 1]));
      }
    }
    return NOWHERE;
  }

  /** The same lane as an imagined car has it. */
  public LaneShape seenFrom(Viewpoint car) {
    LaneShape seen =
        new LaneShape(new double[aheadM.length], new double[aheadM.length], widthM.clone());
    double cos = car.scale() * Math.cos(car.yawRad());
    double sin = car.scale() * Math.sin(car.yawRad());
    for (int i = 0; i < aheadM.length; i++) {
      double asideM = rightM[i] - car.rightM();
      seen.aheadM[i] = cos * aheadM[i] + sin * asideM;
      seen.rightM[i] = (car.mirrored() ? -1 : 1) * (cos * asideM - sin * aheadM[i]);
      seen.widthM[i] *= car.scale();
    }
    return seen;
  }
}
