package dev.rocbf.perception.internal.estimator;

import static dev.rocbf.perception.internal.estimator.States.STATION;

import dev.rocbf.core.geometry.Pose;
import dev.rocbf.perception.LaneCurve;
import dev.rocbf.perception.ReadingErrors;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Follows the curve that carries on from the remembered lane, and never one that turns off. Most
 * road is smooth, and a corner is not. So the memory is held to be smooth until a curve leaves it,
 * and is then drawn anew from there.
 */
final class LaneFollowing extends CurveFusion {
  /** At a greater angle between curve and memory, a sideways distance no longer describes them. */
  private static final double ASKEW_RAD = 0.25;

  /** The memory just ahead of the car is held against this much contradiction. */
  private static final double PATIENCE_M = 2;

  private final RememberedLane memory;

  LaneFollowing(Gaussian belief, RememberedLane memory, ReadingErrors errors) {
    super(belief, memory, errors);
    this.memory = memory;
  }

  @Override
  void read(List<LaneCurve> lanes) {
    double carM = belief.mean(STATION);
    LaneCurve curve = memory.sightM() > 0 ? carryingOn(lanes) : null;
    if (curve == null && (memory.sightM() == 0 || disputedM() > PATIENCE_M)) {
      curve = LaneCurve.own(lanes, LaneCurve.Way.THROUGH);
      if (curve != null) {
        memory.redraw(carM, curve, 0);
      }
    }
    if (curve != null) {
      follow(curve, carM);
    }
  }

  /** The curve that begins nearest the remembered lane, if the memory admits it. */
  private @Nullable LaneCurve carryingOn(List<LaneCurve> lanes) {
    LaneCurve best = null;
    Reading nearest = null;
    for (int probe = 0; probe < PROBES_M.length && nearest == null; probe++) {
      double sM = belief.mean(STATION) + PROBES_M[probe];
      Pose place = ahead.at(sM);
      for (LaneCurve lane : lanes) {
        Reading reading = lane.way() == LaneCurve.Way.THROUGH ? beside(sM, place, lane) : null;
        if (reading != null
            && (lane.own()
                || (PROBES_M[probe] < memory.sightM() && Math.abs(reading.surpriseM) < AMBIGUOUS_M))
            && (nearest == null || Math.abs(reading.surpriseM) < Math.abs(nearest.surpriseM))) {
          best = lane;
          nearest = reading;
        }
      }
    }
    if (nearest != null && !(admits(nearest) && Math.abs(nearest.surpriseM) < AMBIGUOUS_M)) {
      disagreementM = Math.abs(nearest.surpriseM);
      return null;
    }
    return best;
  }

  private void follow(LaneCurve curve, double carM) {
    double firstM = curve.points().get(0).alongM();
    double lastM = curve.points().get(curve.points().size() - 1).alongM();
    // The last station and arc length at which the two agreed.
    double agreedM = carM;
    double alongM = 0;
    boolean redrawn = false;
    for (double aheadM : PROBES_M) {
      double sM = carM + aheadM;
      double expectedM = alongM + sM - agreedM;
      Reading reading = beside(sM, ahead.at(sM), curve);
      if (reading == null && expectedM < firstM + 1) {
        continue;
      }
      if (!fits(reading, expectedM) && expectedM < lastM && !redrawn) {
        redrawn = true;
        memory.redraw(agreedM, curve, alongM);
        reading = beside(sM, ahead.at(sM), curve);
      }
      if (reading == null || !fits(reading, expectedM)) {
        // A curve that ends between two probes has been seen to its end.
        agreedToM += expectedM >= lastM ? Math.max(0, lastM - alongM) : 0;
        return;
      }
      take(reading);
      agreedM = sM;
      alongM = reading.point.alongM();
    }
  }

  private boolean fits(@Nullable Reading reading, double expectedAlongM) {
    return reading != null
        && admits(reading)
        && Math.abs(reading.askewRad) < ASKEW_RAD
        && Math.abs(reading.point.alongM() - expectedAlongM) < AMBIGUOUS_M;
  }
}
