package dev.rocbf.core.camera;

import dev.rocbf.core.BadInputException;

/**
 * A pinhole camera and its mount. Angles are in degrees, as on a data sheet.
 *
 * @param fovDeg the horizontal field of view
 * @param forwardM distance ahead of the rear axle
 * @param rightM distance to the right of the car's centre line
 * @param heightM height above the road
 * @param pitchDeg positive looks up
 */
public record CameraSpec(
    int widthPx,
    int heightPx,
    double fovDeg,
    double forwardM,
    double rightM,
    double heightM,
    double pitchDeg) {
  /** The camera used unless a scenario or a network names another. */
  public static final CameraSpec DASHBOARD = new CameraSpec(256, 128, 120, 1.8, 0, 1.5, -25);

  /** Checks that such a camera can exist. */
  public CameraSpec {
    if (widthPx < 8 || heightPx < 8 || widthPx > 8192 || heightPx > 8192) {
      throw new BadInputException("the camera's width_px and height_px must be 8 to 8192");
    }
    if (!(fovDeg >= 5 && fovDeg <= 170)) {
      throw new BadInputException("the camera's fov_deg must be 5 to 170, not " + fovDeg);
    }
    if (!(heightM > 0)
        || !(Math.abs(pitchDeg) <= 90)
        || !Double.isFinite(forwardM + rightM + heightM)) {
      throw new BadInputException("the camera needs a height_m above 0 and a pitch_deg within 90");
    }
  }

  /** The focal length, equal on both axes. */
  public double focalLengthPx() {
    return widthPx / (2 * Math.tan(Math.toRadians(fovDeg) / 2));
  }
}
