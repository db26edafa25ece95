package dev.rocbf.perception.internal.traffic;

import dev.rocbf.core.geometry.Pose;
import dev.rocbf.core.model.LaneAhead;

/** The lane around the car on one step, as axes: along the route, and to the right of it. */
public final class LaneFrame {
  static final int AHEAD_M = 130;
  private static final int BEHIND_M = 25;

  /**
   * A point in these axes.
   *
   * @param yawRad the lane's direction there, to the right of the car's axis
   */
  record Place(double alongM, double rightM, double yawRad) {}

  final Corridor corridor;

  /** The route at every metre, in the rear axle's frame. */
  private final double[] aheadsM = new double[BEHIND_M + AHEAD_M + 1];

  private final double[] rightsM = new double[aheadsM.length];
  private final double[] yawsRad = new double[aheadsM.length];

  /** For a car that is believed to be so placed in that lane. */
  public LaneFrame(LaneAhead lane, double crossTrackM, double headingErrorRad, Corridor corridor) {
    this.corridor = corridor;
    aheadsM[BEHIND_M] = -crossTrackM * Math.sin(headingErrorRad);
    rightsM[BEHIND_M] = -crossTrackM * Math.cos(headingErrorRad);
    yawsRad[BEHIND_M] = -headingErrorRad;
    for (int at = BEHIND_M + 1; at < aheadsM.length; at++) {
      lay(at, 1, lane.curvaturePerM(at - BEHIND_M - 1, at - BEHIND_M));
    }
    for (int at = BEHIND_M - 1; at >= 0; at--) {
      lay(at, -1, lane.curvaturePerM(at - BEHIND_M, at - BEHIND_M + 1));
    }
  }

  private void lay(int at, int direction, double curvaturePerM) {
    int from = at - direction;
    double middleRad = yawsRad[from] + direction * curvaturePerM / 2;
    aheadsM[at] = aheadsM[from] + direction * Math.cos(middleRad);
    rightsM[at] = rightsM[from] + direction * Math.sin(middleRad);
    yawsRad[at] = yawsRad[from] + direction * curvaturePerM;
  }

  /** A point of the rear axle's frame. */
  Place place(double aheadM, double rightM) {
    int nearest = 0;
    double leastM2 = Double.POSITIVE_INFINITY;
    for (int at = 0; at < aheadsM.length; at++) {
      double squareM2 =
          (aheadM - aheadsM[at]) * (aheadM - aheadsM[at])
              + (rightM - rightsM[at]) * (rightM - rightsM[at]);
      if (squareM2 < leastM2) {
        leastM2 = squareM2;
        nearest = at;
      }
    }
    Pose foot = new Pose(aheadsM[nearest], rightsM[nearest], yawsRad[nearest]);
    return new Place(
        nearest - BEHIND_M + foot.forwardTo(aheadM, rightM),
        foot.rightTo(aheadM, rightM),
        foot.yawRad());
  }

  /** The sum of the lane's turns either way, up to a distance ahead. */
  double turnsRad(double alongM) {
    double totalRad = 0;
    for (int at = BEHIND_M; at < Math.min(aheadsM.length - 1, BEHIND_M + alongM); at++) {
      totalRad += Math.abs(yawsRad[at + 1] - yawsRad[at]);
    }
    return totalRad;
  }
}
