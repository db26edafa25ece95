package dev.rocbf.perception.internal.estimator;

import static dev.rocbf.perception.internal.estimator.States.STATION;

import dev.rocbf.core.geometry.Pose;
import dev.rocbf.perception.LaneCurve;

/**
 * Corrects the station by where frames show the next junction to begin. They all err alike on one
 * junction, so together they count as the best of them.
 */
final class JunctionEntry {
  /** A nearer entry is at the edge of the view, and is read as further than it is. */
  private static final double NEAREST_M = 7;

  private static final double FARTHEST_M = 20;
  private static final double STRIDE_M = 0.25;

  /** A map is surveyed at half-metre steps. */
  private static final double MAP_DEVIATION_M = 0.15;

  private final Gaussian belief;
  private final Centreline route;
  private final LineAhead ahead;
  private double entryM = Double.NaN;

  /** The inverse of the least variance that has been taken in of this entry. */
  private double takenPerM2;

  JunctionEntry(Gaussian belief, Centreline route, LineAhead ahead) {
    this.belief = belief;
    this.route = route;
    this.ahead = ahead;
  }

  void take(LaneCurve across) {
    double nextM = nextEntryM();
    if (nextM != entryM) {
      entryM = nextM;
      takenPerM2 = 0;
    }
    if (!(entryM - belief.mean(STATION) >= NEAREST_M)) {
      return;
    }
    Pose place = ahead.at(entryM).turned(-Math.PI / 2);
    LaneCurve.Point point = across.crossing(place);
    if (point == null) {
      return;
    }
    double[] slopes = belief.newSlopes();
    slopes[STATION] = -1;
    double surpriseM = place.rightTo(point.aheadM(), point.rightM());
    double varianceM2 =
        Math.pow(point.boundM() / FrameFusion.BOUND_DEVIATIONS, 2)
            + MAP_DEVIATION_M * MAP_DEVIATION_M;
    if (1 / varianceM2 > takenPerM2
        && surpriseM * surpriseM
            <= FrameFusion.GATE * FrameFusion.GATE * (belief.variance(STATION) + varianceM2)) {
      belief.update(slopes, surpriseM, 1 / (1 / varianceM2 - takenPerM2));
      takenPerM2 = 1 / varianceM2;
    }
  }

  /** NaN if none is near. */
  private double nextEntryM() {
    long first = Math.round(belief.mean(STATION) / STRIDE_M);
    for (long step = first; step < first + FARTHEST_M / STRIDE_M; step++) {
      // The middles of strides, since a survey's own steps are ambiguous.
      if (!route.inJunction((step - 0.5) * STRIDE_M) && route.inJunction((step + 0.5) * STRIDE_M)) {
        return step * STRIDE_M;
      }
    }
    return Double.NaN;
  }
}
