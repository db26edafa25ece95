package dev.rocbf.core.barrier;

import dev.rocbf.core.barrier.internal.SpeedCell;
import dev.rocbf.core.model.EstimateBounds;
import dev.rocbf.core.model.LaneAhead;
import dev.rocbf.core.model.LaneState;

/**
 * What acts after the barrier's own filter, and tells whether its proof covers the step. A step
 * allocates nothing.
 */
sealed interface SteeringGuard permits SafeSetFilter, SteeringBand {
  /** A claim that the car has contradicted is not made again for so long. */
  double WITHHELD_S = 2;

  /** From far outside, the car heads back at no more than this angle and this sideways speed. */
  double STEEPEST_RETURN_RAD = 0.45;

  double FASTEST_RETURN_MPS = 2.5;

  /** The law's answer to a cross-track error, held to such a return. */
  static double returning(double placingTan, SpeedCell cell) {
    return near(
        placingTan,
        0,
        cell.law.headingPerRad()
            * Math.min(STEEPEST_RETURN_RAD, FASTEST_RETURN_MPS / Math.abs(cell.speedMps)));
  }

  static double near(double value, double centre, double distance) {
    return Math.max(centre - distance, Math.min(centre + distance, value));
  }

  /** Returns the allowed input that is nearest the wanted one; NaN if the lane is not a number. */
  double steer(
      LaneState estimate,
      double yawRateRadps,
      double crossTrackBoundM,
      double headingBoundRad,
      double curvatureBoundPerM,
      LaneAhead lane,
      double wantedTan);

  /** As {@link GuardedFilter#coveredSpeedMps}. */
  double coveredSpeedMps(EstimateBounds bounds, double roomM);

  /** Takes note of a tick that something else steered. */
  void resumeFrom(double steerTan);

  ProofCoverage coverage();

  /** The least gap between the body and its lane's edge that the proof allows on the last step. */
  double clearanceM();
}
