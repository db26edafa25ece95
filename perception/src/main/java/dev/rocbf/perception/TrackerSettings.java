package dev.rocbf.perception;

import dev.rocbf.core.BadInputException;

/**
 * How far a {@link LaneTracker} goes without seeing.
 *
 * @param driftPerM the most that dead reckoning errs sideways for each metre driven
 * @param brakingMps2 the deceleration that a request to brake is sure to get
 * @param deadCameraS the car stops when the camera has failed for this long
 * @param searchM the car stops when it has held its course this far and found no lane
 */
public record TrackerSettings(
    double driftPerM, double brakingMps2, double deadCameraS, double searchM) {
  /** For heading and slip that come from a simulator's pose and velocity. */
  public static final TrackerSettings DEFAULT = new TrackerSettings(0.0005, 3, 2, 60);

  /** Checks the numbers. */
  public TrackerSettings {
    if (!(driftPerM > 0 && brakingMps2 > 0 && deadCameraS >= 0 && searchM >= 0)) {
      throw new BadInputException(
          "drift_per_m and braking_mps2 must be above 0; dead_camera_s and search_m, at least 0");
    }
  }
}
