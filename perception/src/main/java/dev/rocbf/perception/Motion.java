package dev.rocbf.perception;

/**
 * What the car knows of its own movement without the camera.
 *
 * @param dtS time since the previous update
 * @param speedMps along the car's heading
 * @param headingErrorRad the car's heading less the route's
 * @param slipRad how far the rear axle's direction of travel is to the right of the heading
 */
public record Motion(double dtS, double speedMps, double headingErrorRad, double slipRad) {
  /** The rate at which the cross-track error grows. */
  double sidewaysSpeedMps() {
    return speedMps * (Math.sin(headingErrorRad) + Math.tan(slipRad) * Math.cos(headingErrorRad));
  }
}
