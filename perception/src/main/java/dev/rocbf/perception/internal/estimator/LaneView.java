package dev.rocbf.perception.internal.estimator;

import static dev.rocbf.perception.internal.estimator.States.CROSS_TRACK;
import static dev.rocbf.perception.internal.estimator.States.STATION;
import static dev.rocbf.perception.internal.estimator.States.YAW;

import dev.rocbf.core.geometry.Angles;
import org.jspecify.annotations.Nullable;

/** What a faultless network would read, if the filter's mean were the truth. */
final class LaneView {
  private static final double STRIDE_M = 1.25;

  /** The network gives no lane that has turned further than this from the car's axis. */
  private static final double STEEPEST_RAD = 0.95;

  /** Where a map's offset jumps by this much, the route has crossed into another lane. */
  private static final double CROSSING_M = 0.5;

  /** One figure, its slopes along the states, and the station that it speaks of. */
  static final class Figure {
    final double value;
    final double[] slopes;
    final double sM;

    Figure(double value, double[] slopes, double sM) {
      this.value = value;
      this.slopes = slopes;
      this.sM = sM;
    }
  }

  private final Gaussian belief;
  private final UncertainLine line;

  LaneView(Gaussian belief, UncertainLine line) {
    this.belief = belief;
    this.line = line;
  }

  /** The rear axle's distance to the right of the lane's middle. */
  Figure crossTrack() {
    double sM = belief.mean(STATION);
    double[] slopes = belief.newSlopes();
    slopes[CROSS_TRACK] = 1;
    slopes[STATION] = -offsetSlope(sM);
    return new Figure(belief.mean(CROSS_TRACK) - line.laneOffsetM(sM), slopes, sM);
  }

  /** The car's heading less the centreline's. */
  Figure headingError() {
    double sM = belief.mean(STATION);
    double[] slopes = belief.newSlopes();
    slopes[YAW] = 1;
    slopes[STATION] = -line.curvaturePerM(sM);
    line.addYawSlopes(sM, -1, slopes);
    return new Figure(Angles.wrap(belief.mean(YAW) - line.yawRad(sM)), slopes, sM);
  }

  /** The same against the lane, which a route may be crossing. */
  Figure laneHeadingError() {
    Figure toLine = headingError();
    return new Figure(toLine.value - offsetSlope(toLine.sM), toLine.slopes, toLine.sM);
  }

  private double offsetSlope(double sM) {
    double changeM = line.laneOffsetM(sM + 0.5) - line.laneOffsetM(sM - 0.5);
    return Math.abs(changeM) < CROSSING_M ? changeM : 0;
  }

  /**
   * How far to the right of the car's axis the lane's middle is, that far ahead of the rear axle.
   * Null where a frame need not be showing this line: past a lane change, or a turn that the car
   * has not yet begun.
   */
  @Nullable Figure centreAhead(double distanceM) {
    double startM = belief.mean(STATION);
    double yawRad = belief.mean(YAW);
    double startRad = Angles.wrap(line.yawRad(startM) - yawRad);
    double crossTrackM = belief.mean(CROSS_TRACK);
    double lineAheadM = crossTrackM * Math.sin(startRad);
    double lineRightM = -crossTrackM * Math.cos(startRad);
    double offsetM = line.laneOffsetM(startM);
    double aheadM = lineAheadM - offsetM * Math.sin(startRad);
    double rightM = lineRightM + offsetM * Math.cos(startRad);
    boolean turning = line.turnsOff(startM);
    for (double sM = startM; sM + STRIDE_M < line.endM(); sM += STRIDE_M) {
      double angleRad = Angles.wrap(line.yawRad(sM + STRIDE_M / 2) - yawRad);
      double nextOffsetM = line.laneOffsetM(sM + STRIDE_M);
      if (Math.abs(angleRad) > STEEPEST_RAD
          || Math.abs(nextOffsetM - offsetM) > CROSSING_M
          || (!turning && line.turnsOff(sM + STRIDE_M))) {
        return null;
      }
      offsetM = nextOffsetM;
      lineAheadM += STRIDE_M * Math.cos(angleRad);
      lineRightM += STRIDE_M * Math.sin(angleRad);
      double nextAheadM = lineAheadM - offsetM * Math.sin(angleRad);
      double nextRightM = lineRightM + offsetM * Math.cos(angleRad);
      if (nextAheadM >= distanceM) {
        double share = (distanceM - aheadM) / (nextAheadM - aheadM);
        return crossing(distanceM, rightM + share * (nextRightM - rightM), sM + share * STRIDE_M);
      }
      aheadM = nextAheadM;
      rightM = nextRightM;
    }
    return null;
  }

  /** A move of the lane there counts by its part along the lane's normal, over the cosine. */
  private Figure crossing(double aheadM, double rightM, double sM) {
    double startM = belief.mean(STATION);
    double thereRad = line.yawRad(sM);
    double angleRad = Angles.wrap(thereRad - belief.mean(YAW));
    double turnRad = Angles.wrap(thereRad - line.yawRad(startM));
    double secant = 1 / Math.cos(angleRad);
    double crossTrackM = belief.mean(CROSS_TRACK);
    double[] slopes = belief.newSlopes();
    slopes[CROSS_TRACK] = -Math.cos(turnRad) * secant;
    slopes[YAW] = -aheadM - rightM * Math.tan(angleRad);
    slopes[STATION] = (1 - line.curvaturePerM(startM) * crossTrackM) * Math.sin(turnRad) * secant;
    if (line.endM() < Double.POSITIVE_INFINITY) {
      line.addYawSlopes(startM, -crossTrackM * Math.sin(turnRad) * secant, slopes);
      for (double fromM = startM; fromM < sM; fromM += STRIDE_M) {
        double lengthM = Math.min(STRIDE_M, sM - fromM);
        double middleM = fromM + lengthM / 2;
        line.addYawSlopes(
            middleM, lengthM * Math.cos(line.yawRad(middleM) - thereRad) * secant, slopes);
      }
    }
    return new Figure(rightM, slopes, sM);
  }
}
