package dev.rocbf.core.model;

/**
 * The car relative to its route, at the rear axle, with right positive.
 *
 * @param speedIntegral the speed PID's integral of the speed error, in km/h times seconds
 * @param curvaturePerM the route's curvature here, an outside input to the model
 */
public record LaneState(
    double speedMps,
    double speedIntegral,
    double crossTrackM,
    double headingErrorRad,
    double curvaturePerM) {
  /** How fast the route's direction turns under the car. */
  public double pathYawRateRadps() {
    return curvaturePerM * speedMps;
  }

  /** The same state at another cross-track error. */
  public LaneState withCrossTrack(double otherCrossTrackM) {
    return new LaneState(speedMps, speedIntegral, otherCrossTrackM, headingErrorRad, curvaturePerM);
  }
}
