package dev.rocbf.perception.internal;

import dev.rocbf.core.BadInputException;
import dev.rocbf.core.geometry.Pose;
import dev.rocbf.perception.Viewpoint;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The true centre line of a lane, as points in order along it, from the rear axle's frame.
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

  /**
   * The point of a line that is nearest to another.
   *
   * @param cos of the line's direction there
   * @param offsetM how far to the right of the line the other point is, beyond its ends too
   */
  public record Foot(
      double aheadM,
      double rightM,
      double cos,
      double sin,
      double widthM,
      double distanceM,
      double offsetM) {
    /** Whether the other point is beyond an end of the line. */
    public boolean pastTheEnd() {
      return distanceM > Math.abs(offsetM) + 0.2;
    }
  }

  /** The nearest point of this line, if it is nearer than {@code withinM}. */
  public @Nullable Foot nearest(double pointAheadM, double pointRightM, double withinM) {
    double leastM2 = withinM * withinM;
    int best = 0;
    double bestShare = 0;
    for (int i = 1; i < aheadM.length; i++) {
      double runM = aheadM[i] - aheadM[i - 1];
      double riseM = rightM[i] - rightM[i - 1];
      double toAheadM = pointAheadM - aheadM[i - 1];
      double toRightM = pointRightM - rightM[i - 1];
      if (Math.abs(2 * toAheadM - runM) > Math.abs(runM) + 2 * withinM) {
        continue;
      }
      double share =
          Math.max(
              0, Math.min(1, (toAheadM * runM + toRightM * riseM) / (runM * runM + riseM * riseM)));
      double squareM2 =
          Math.pow(toAheadM - share * runM, 2) + Math.pow(toRightM - share * riseM, 2);
      if (squareM2 < leastM2) {
        leastM2 = squareM2;
        best = i;
        bestShare = share;
      }
    }
    if (best == 0) {
      return null;
    }
    double runM = aheadM[best] - aheadM[best - 1];
    double riseM = rightM[best] - rightM[best - 1];
    double lengthM = Math.sqrt(runM * runM + riseM * riseM);
    return new Foot(
        aheadM[best - 1] + bestShare * runM,
        rightM[best - 1] + bestShare * riseM,
        runM / lengthM,
        riseM / lengthM,
        widthM[best - 1] + bestShare * (widthM[best] - widthM[best - 1]),
        Math.sqrt(leastM2),
        ((pointRightM - rightM[best - 1]) * runM - (pointAheadM - aheadM[best - 1]) * riseM)
            / lengthM);
  }

  /** The nearest point of any of some lines, if it is nearer than {@code withinM}. */
  public static @Nullable Foot nearest(
      List<LaneShape> lines, double pointAheadM, double pointRightM, double withinM) {
    Foot best = null;
    for (LaneShape line : lines) {
      Foot foot = line.nearest(pointAheadM, pointRightM, best == null ? withinM : best.distanceM);
      best = foot == null ? best : foot;
    }
    return best;
  }

  /** The line from this lane's left edge to its right, that far along it; null if it is shorter. */
  @Nullable LaneShape across(double alongM) {
    double leftM = alongM;
    for (int i = 1; i < aheadM.length; i++) {
      double lengthM = Math.hypot(aheadM[i] - aheadM[i - 1], rightM[i] - rightM[i - 1]);
      if (leftM < lengthM) {
        Pose middle =
            new Pose(
                    aheadM[i - 1],
                    rightM[i - 1],
                    Math.atan2(rightM[i] - rightM[i - 1], aheadM[i] - aheadM[i - 1]))
                .moved(leftM, 0);
        Pose from = middle.moved(0, -widthM[i] / 2);
        Pose to = middle.moved(0, widthM[i] / 2);
        return new LaneShape(
            new double[] {from.xM(), to.xM()},
            new double[] {from.yM(), to.yM()},
            new double[] {widthM[i], widthM[i]});
      }
      leftM -= lengthM;
    }
    return null;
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
