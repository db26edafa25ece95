package dev.rocbf.perception;

import dev.rocbf.core.camera.CameraSpec;
import java.util.ArrayList;
import java.util.List;

/** Tells another resolution of a camera, which can be rescaled, from another camera. */
public final class CameraGeometry {
  private static final double ASPECT_TOLERANCE = 0.01;
  private static final double ANGLE_TOLERANCE_DEG = 0.05;
  private static final double MOUNT_TOLERANCE_M = 0.005;

  private CameraGeometry() {}

  /** Names each way in which {@code given} sees other than {@code wanted}; empty if none. */
  public static List<String> differences(CameraSpec given, CameraSpec wanted) {
    List<String> found = new ArrayList<>();
    if (!hasShape(given.widthPx(), given.heightPx(), wanted)) {
      found.add(shapeDifference(given.widthPx(), given.heightPx(), wanted));
    }
    compare(found, "fov_deg", given.fovDeg(), wanted.fovDeg(), ANGLE_TOLERANCE_DEG);
    compare(found, "forward_m", given.forwardM(), wanted.forwardM(), MOUNT_TOLERANCE_M);
    compare(found, "right_m", given.rightM(), wanted.rightM(), MOUNT_TOLERANCE_M);
    compare(found, "height_m", given.heightM(), wanted.heightM(), MOUNT_TOLERANCE_M);
    compare(found, "pitch_deg", given.pitchDeg(), wanted.pitchDeg(), ANGLE_TOLERANCE_DEG);
    return found;
  }

  /** Whether a picture has the camera's proportions, but for rounding to whole pixels. */
  static boolean hasShape(int widthPx, int heightPx, CameraSpec camera) {
    double wantedHeightPx = (double) widthPx * camera.heightPx() / camera.widthPx();
    return Math.abs(heightPx - wantedHeightPx) <= Math.max(1, ASPECT_TOLERANCE * wantedHeightPx);
  }

  static String shapeDifference(int widthPx, int heightPx, CameraSpec camera) {
    return "%s x %s pixels are not in the proportions of %s x %s"
        .formatted(widthPx, heightPx, camera.widthPx(), camera.heightPx());
  }

  private static void compare(
      List<String> found, String key, double given, double wanted, double tolerance) {
    if (Math.abs(given - wanted) > tolerance) {
      found.add(key + " is " + given + ", not " + wanted);
    }
  }
}
