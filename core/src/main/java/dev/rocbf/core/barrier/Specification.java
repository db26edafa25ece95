package dev.rocbf.core.barrier;

import dev.rocbf.core.model.Range;
import dev.rocbf.core.model.Require;
import dev.rocbf.core.model.VehicleModel;
import dev.rocbf.core.system.ControlSystem;

/**
 * What a barrier claims, and on which assumptions: everything in its file but the function.
 *
 * @param limit the safe set lies within this region; its cross-track size is the lane limit
 * @param holds the safe set contains this region
 * @param envelope the conditions for which the claims are made
 * @param model the car and its error bounds
 * @param estimation the estimation error allowed for, and how
 * @param alpha the rate, in 1/s, at which h may fall towards zero
 * @param maxSteerTan the greatest |u|
 * @param previewS the filter passes only inputs that could be held this long; zero turns that off
 */
public record Specification(
    Region limit,
    Region holds,
    Envelope envelope,
    VehicleModel model,
    Estimation estimation,
    double alpha,
    double maxSteerTan,
    double previewS) {

  /** Rejects numbers that make no sense together. */
  public Specification {
    Require.positive("limit_m", limit.crossTrackM());
    Require.positive("heading_limit_rad", limit.headingErrorRad());
    Require.positive("alpha", alpha);
    Require.positive("max_steer_tan", maxSteerTan);
    Require.between("preview_s", previewS, 0, 5);
    reachesPast("envelope.cross_track_m", envelope.crossTrackM(), limit.crossTrackM());
    reachesPast("envelope.heading_error_rad", envelope.headingErrorRad(), limit.headingErrorRad());
  }

  /** Returns this specification with another allowance for estimation error. */
  public Specification withEstimation(Estimation other) {
    return new Specification(limit, holds, envelope, model, other, alpha, maxSteerTan, previewS);
  }

  private static void reachesPast(String name, Range domain, double limit) {
    if (domain.low() >= -limit || domain.high() <= limit) {
      throw new IllegalArgumentException(
          name + " must reach past the limit of " + limit + " on both sides");
    }
  }

  /** The car in its lane, as a system like any other. */
  public ControlSystem system() {
    return new LaneSystem(this);
  }
}
