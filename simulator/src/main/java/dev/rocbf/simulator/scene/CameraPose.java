package dev.rocbf.simulator.scene;

/**
 * Where a camera is in the world, in CARLA's axes and order of rotations (yaw, pitch, roll).
 *
 * @param xM position along the world's x axis
 * @param yM position along the y axis, which is to the right of x
 * @param zM height above the map's datum, not above the road
 * @param yawRad heading, from x towards y
 * @param pitchRad positive looks up
 * @param rollRad positive lowers the camera's right side
 */
public record CameraPose(
    double xM, double yM, double zM, double yawRad, double pitchRad, double rollRad) {

  /** Refuses values that are not finite. */
  public CameraPose {
    if (!Double.isFinite(xM + yM + zM + yawRad + pitchRad + rollRad)) {
      throw new IllegalArgumentException("a camera's position and angles must be finite");
    }
  }
}
