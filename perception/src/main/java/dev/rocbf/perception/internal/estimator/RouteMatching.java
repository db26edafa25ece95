package dev.rocbf.perception.internal.estimator;

import static dev.rocbf.perception.internal.estimator.States.STATION;

import dev.rocbf.core.geometry.Pose;
import dev.rocbf.perception.LaneCurve;
import dev.rocbf.perception.ReadingErrors;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds the route's lane among those of a frame, station by station. A corner, the lane beyond a
 * junction and the junction's entry tell how far along the route the car is, before it has to turn.
 * A way that turns off does not: nothing on the road shows where the map lays it.
 */
final class RouteMatching extends CurveFusion {
  /** A curve at a greater angle to the route is another road's. */
  private static final double ASKEW_RAD = 0.5;

  /** Half the way to the next lane, whose curve a reading further aside could as well be. */
  private static final double ASIDE_M = 1.7;

  private final Centreline route;
  private final JunctionEntry entry;

  RouteMatching(Gaussian belief, Centreline route, ReadingErrors errors) {
    super(belief, new UncertainLine.Mapped(route), errors);
    this.route = route;
    entry = new JunctionEntry(belief, route, ahead);
  }

  @Override
  void read(List<LaneCurve> lanes) {
    for (double aheadM : PROBES_M) {
      double sM = belief.mean(STATION) + aheadM;
      Reading reading = route.marked(sM) && route.runsOn(sM) ? nearest(sM, lanes) : null;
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
    LaneCurve across = LaneCurve.own(lanes, LaneCurve.Way.ENTRY);
    if (across != null) {
      entry.take(across);
    }
  }

  private @Nullable Reading nearest(double sM, List<LaneCurve> lanes) {
    Pose place = ahead.at(sM);
    Reading best = null;
    for (LaneCurve lane : lanes) {
      Reading reading = lane.way() == LaneCurve.Way.THROUGH ? beside(sM, place, lane) : null;
      if (reading != null
          && Math.abs(reading.askewRad) < ASKEW_RAD
          && Math.abs(reading.surpriseM) < (best == null ? ASIDE_M : Math.abs(best.surpriseM))) {
        best = reading;
      }
    }
    return best;
  }
}
