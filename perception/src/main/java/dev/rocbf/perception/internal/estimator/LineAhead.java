package dev.rocbf.perception.internal.estimator;

import static dev.rocbf.perception.internal.estimator.States.CROSS_TRACK;
import static dev.rocbf.perception.internal.estimator.States.STATION;
import static dev.rocbf.perception.internal.estimator.States.YAW;

import dev.rocbf.core.geometry.Pose;

/**
 * The believed lane as the believed car has it: its middle, by station, in the rear axle's frame.
 */
final class LineAhead {
  private static final double STRIDE_M = 0.75;

  /**
   * Where a map's offset jumps by this much in a metre, the route has crossed into another lane.
   */
  private static final double CROSSING_M = 0.5;

  private final Gaussian belief;
  private final UncertainLine line;

  LineAhead(Gaussian belief, UncertainLine line) {
    this.belief = belief;
    this.line = line;
  }

  /** The lane's middle and direction at a station. */
  Pose at(double sM) {
    double startM = belief.mean(STATION);
    double yawRad = belief.mean(YAW);
    double startRad = line.yawRad(startM) - yawRad;
    double aheadM = belief.mean(CROSS_TRACK) * Math.sin(startRad);
    double rightM = -belief.mean(CROSS_TRACK) * Math.cos(startRad);
    for (double fromM = startM; fromM < sM; fromM += STRIDE_M) {
      double lengthM = Math.min(STRIDE_M, sM - fromM);
      double angleRad = line.yawRad(fromM + lengthM / 2) - yawRad;
      aheadM += lengthM * Math.cos(angleRad);
      rightM += lengthM * Math.sin(angleRad);
    }
    double changeM = line.laneOffsetM(sM + 0.5) - line.laneOffsetM(sM - 0.5);
    return new Pose(aheadM, rightM, line.yawRad(sM) - yawRad)
        .moved(0, line.laneOffsetM(sM))
        .turned(Math.abs(changeM) < CROSSING_M ? changeM : 0);
  }

  /** How far the lane at {@code place}, which is {@link #at} that station, moves to its right. */
  double[] slopes(double sM, Pose place) {
    double startM = belief.mean(STATION);
    double thereRad = belief.mean(YAW) + place.yawRad();
    double turnRad = thereRad - line.yawRad(startM);
    double crossTrackM = belief.mean(CROSS_TRACK);
    double[] slopes = belief.newSlopes();
    slopes[CROSS_TRACK] = -Math.cos(turnRad);
    slopes[YAW] = -place.xM() * Math.cos(place.yawRad()) - place.yM() * Math.sin(place.yawRad());
    slopes[STATION] = (1 - line.curvaturePerM(startM) * crossTrackM) * Math.sin(turnRad);
    if (line.endM() < Double.POSITIVE_INFINITY) {
      line.addYawSlopes(startM, -crossTrackM * Math.sin(turnRad), slopes);
      for (double fromM = startM; fromM < sM; fromM += STRIDE_M) {
        double lengthM = Math.min(STRIDE_M, sM - fromM);
        double middleM = fromM + lengthM / 2;
        line.addYawSlopes(middleM, lengthM * Math.cos(line.yawRad(middleM) - thereRad), slopes);
      }
    }
    return slopes;
  }
}
