package dev.rocbf.perception;

import dev.rocbf.core.BadInputException;
import dev.rocbf.core.camera.CameraSpec;
import dev.rocbf.core.camera.Frame;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.BiPredicate;

/** What a camera can see, and whether two cameras see the same. */
public final class CameraGeometry {
  private static final double ASPECT_TOLERANCE = 0.01;
  private static final double ANGLE_TOLERANCE_DEG = 0.05;
  private static final double MOUNT_TOLERANCE_M = 0.005;

  /** A camera must see some of the road between these distances ahead of the rear axle. */
  private static final double NEAREST_USEFUL_M = 5;

  private static final double FARTHEST_USEFUL_M = 25;

  private CameraGeometry() {}

  /**
   * Refuses a camera that cannot see the road ahead.
   *
   * @param owner whose camera it is, for the message: a file's name, say
   */
  public static void requireRoadInView(CameraSpec camera, String owner) {
    if (nearestGroundM(camera) > FARTHEST_USEFUL_M) {
      throw blind(owner, "within", FARTHEST_USEFUL_M, "lower");
    }
    if (groundAtRowM(camera, -camera.heightPx() / 2.0) < NEAREST_USEFUL_M) {
      throw blind(owner, "beyond", NEAREST_USEFUL_M, "raise");
    }
  }

  private static BadInputException blind(String owner, String side, double rangeM, String cure) {
    return new BadInputException(
        String.format(
            Locale.ROOT,
            "%s: the camera sees no road %s %.0f m of the rear axle; %s its pitch_deg, which is negative to look down, or widen its fov_deg",
            owner,
            side,
            rangeM,
            cure));
  }

  /** Tells which points of the road, ahead and right of the rear axle, are in the picture. */
  public static BiPredicate<Double, Double> sees(CameraSpec camera) {
    Homography toPixels = Homography.groundToPixels(camera);
    return (aheadM, rightM) -> toPixels.landsIn(camera, aheadM, rightM);
  }

  /** How far ahead of the rear axle the bottom of the picture is; infinite if it shows sky. */
  static double nearestGroundM(CameraSpec camera) {
    return groundAtRowM(camera, camera.heightPx() / 2.0);
  }

  private static double groundAtRowM(CameraSpec camera, double belowCentrePx) {
    double downRad =
        Math.atan2(belowCentrePx, camera.focalLengthPx()) - Math.toRadians(camera.pitchDeg());
    return downRad > 0
        ? camera.forwardM() + camera.heightM() / Math.tan(downRad)
        : Double.POSITIVE_INFINITY;
  }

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

  /** Refuses a picture that does not have its camera's proportions. */
  public static void requireShape(Path file, Frame picture, CameraSpec camera, String advice) {
    if (!hasShape(picture.widthPx(), picture.heightPx(), camera)) {
      throw BadInputException.in(
          file,
          "is from another camera: "
              + shapeDifference(picture.widthPx(), picture.heightPx(), camera)
              + "; "
              + advice);
    }
  }

  /** Whether a picture has the camera's proportions, but for rounding to whole pixels. */
  private static boolean hasShape(int widthPx, int heightPx, CameraSpec camera) {
    double wantedHeightPx = (double) widthPx * camera.heightPx() / camera.widthPx();
    return Math.abs(heightPx - wantedHeightPx) <= Math.max(1, ASPECT_TOLERANCE * wantedHeightPx);
  }

  private static String shapeDifference(int widthPx, int heightPx, CameraSpec camera) {
    return "%s x %s pixels are not in the proportions of %s x %s"
        .formatted(widthPx, heightPx, camera.widthPx(), camera.heightPx());
  }

  private static void compare(
      List<String> found, String key, double given, double wanted, double tolerance) {
    if (Math.abs(given - wanted) > tolerance) {
      found.add(key + " is " + given + ", not " + wanted);
    }
  }

  static CameraSpec pitched(CameraSpec camera, double higherDeg) {
    return new CameraSpec(
        camera.widthPx(),
        camera.heightPx(),
        camera.fovDeg(),
        camera.forwardM(),
        camera.rightM(),
        camera.heightM(),
        Math.max(-90, Math.min(90, camera.pitchDeg() + higherDeg)));
  }
}
