package dev.rocbf.agent.sweep;

import dev.rocbf.core.camera.CameraSpec;
import java.util.SplittableRandom;

/** Dashboard cameras of every kind, drawn a little beyond the range that is promised. */
final class RandomCameras {
  /** Mounting a camera takes a server some time, so one serves this many episodes of a map. */
  private static final int EPISODES_EACH = 10;

  /** Of the default camera, at the nose of a car of any length. */
  private static final double DEFAULT_SHARE = 0.25;

  private static final double[] ASPECTS = {2, 16.0 / 9, 16.0 / 9, 1.6, 4.0 / 3};

  /** The nearest road that a drawn camera must see, from the rear axle. */
  private static final double NEAREST_ROAD_M = 14;

  private RandomCameras() {}

  /** The camera of the episode of a seed, in a scenario with that many maps. */
  static CameraSpec of(long seed, int maps) {
    long turn = Math.floorDiv(seed, (long) maps * EPISODES_EACH) * maps + Math.floorMod(seed, maps);
    SplittableRandom random = new SplittableRandom(turn).split();
    CameraSpec camera;
    do {
      camera = draw(random);
    } while (nearestRoadM(camera) > NEAREST_ROAD_M);
    return camera;
  }

  private static CameraSpec draw(SplittableRandom random) {
    if (random.nextDouble() < DEFAULT_SHARE) {
      CameraSpec usual = CameraSpec.DASHBOARD;
      double noseM = centimetres(random.nextDouble(2.8, 3.9));
      return new CameraSpec(
          usual.widthPx(),
          usual.heightPx(),
          usual.fovDeg(),
          noseM,
          0,
          usual.heightM(),
          usual.pitchDeg());
    }
    // Mostly small, since the view from above makes little use of more pixels.
    int widthPx = 256 + 32 * (int) (9 * Math.pow(random.nextDouble(), 3));
    return new CameraSpec(
        widthPx,
        (int) Math.round(widthPx / ASPECTS[random.nextInt(ASPECTS.length)]),
        Math.rint(42 + 82 * Math.sqrt(random.nextDouble())),
        centimetres(random.nextDouble(1.2, 3.7)),
        random.nextBoolean() ? 0 : centimetres(random.nextDouble(-0.6, 0.6)),
        centimetres(random.nextDouble(1.05, 2.25)),
        Math.rint(Math.min(0, random.nextDouble(-27, 8))));
  }

  private static double nearestRoadM(CameraSpec camera) {
    double downRad =
        Math.atan2(camera.heightPx() / 2.0, camera.focalLengthPx())
            - Math.toRadians(camera.pitchDeg());
    return camera.forwardM() + camera.heightM() / Math.tan(downRad);
  }

  private static double centimetres(double valueM) {
    return Math.rint(100 * valueM) / 100;
  }
}
