package dev.rocbf.perception.internal.estimator;

import static dev.rocbf.perception.internal.estimator.States.STATION;

import dev.rocbf.core.geometry.Pose;
import dev.rocbf.perception.LaneCurve;
import dev.rocbf.perception.ReadingErrors;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds the route's lane among those of a frame, station by station. The lane beyond a corner or a
 * junction tells how far along the route the car is, before it has to turn.
 */
final class RouteMatching extends CurveFusion {
  /** A curve at a greater angle to the route is another road's. */
  private static final double ASKEW_RAD = 0.5;

  /** Half the way to the next lane, whose curve a reading further aside could as well be. */
  private static final double ASIDE_M = 1.7;

  RouteMatching(Gaussian belief, UncertainLine line, ReadingErrors errors) {
    super(belief, line, errors);
  }

  @Override
  void read(List<LaneCurve> lanes) {
    for (double aheadM : PROBES_M) {
      double sM = belief.mean(STATION) + aheadM;
      Reading reading = line.marked(sM) || line.turnsOff(sM) ? nearest(sM, lanes) : null;
      if (reading == null) {
        continue;
      }
      if (admits(reading)) {
        take(reading);
      } else if (!used) {
        disagreementM = Math.abs(reading.surpriseM);
        return;
      }
    }
  }

  private @Nullable Reading nearest(double sM, List<LaneCurve> lanes) {
    Pose place = ahead.at(sM);
    Reading best = null;
    for (LaneCurve lane : lanes) {
      // Where the route turns off, the lane that runs on is close beside it and is not the same.
      boolean turns = lane.way() != LaneCurve.Way.THROUGH;
      Reading reading = turns == line.turnsOff(sM) ? beside(sM, place, lane) : null;
      if (reading != null
          && Math.abs(reading.askewRad) < ASKEW_RAD
          && Math.abs(reading.surpriseM) < (best == null ? ASIDE_M : Math.abs(best.surpriseM))) {
        best = reading;
      }
    }
    return best;
  }
}
