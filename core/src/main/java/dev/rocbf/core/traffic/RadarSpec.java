package dev.rocbf.core.traffic;

import dev.rocbf.core.model.Require;

/**
 * CARLA's radar on the car's nose, with the errors that CARLA's lacks. Half of each error is
 * constant for an episode, and half is noise.
 *
 * @param angleErrorDeg in azimuth and in altitude
 */
public record RadarSpec(
    double horizontalFovDeg,
    double verticalFovDeg,
    double rangeM,
    int pointsPerSecond,
    double heightM,
    double rangeErrorM,
    double angleErrorDeg,
    double speedErrorMps) {
  /** Wide enough for a close cut-in, and dense enough to follow a pedestrian at 60 m. */
  public static final RadarSpec DEFAULT = new RadarSpec(120, 8, 100, 10_000, 0.7, 0.3, 0.3, 0.2);

  /** Checks the ranges. */
  public RadarSpec {
    Require.between("horizontal_fov_deg", horizontalFovDeg, 1, 170);
    Require.between("vertical_fov_deg", verticalFovDeg, 1, 170);
    Require.between("range_m", rangeM, 10, 300);
    Require.between("points_per_second", pointsPerSecond, 100, 100_000);
    Require.between("height_m", heightM, 0.2, 4);
    Require.between("range_error_m", rangeErrorM, 0, 5);
    Require.between("angle_error_deg", angleErrorDeg, 0, 5);
    Require.between("speed_error_mps", speedErrorMps, 0, 5);
  }
}
