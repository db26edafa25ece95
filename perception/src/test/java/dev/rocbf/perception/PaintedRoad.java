package dev.rocbf.perception;

import dev.rocbf.core.camera.CameraSpec;
import dev.rocbf.core.camera.Frame;
import java.util.Arrays;

/** A flat, straight road with two solid lines, drawn by casting a ray through each pixel. */
final class PaintedRoad {
  static final double HALF_LANE_M = 1.75;
  private static final double HALF_LINE_M = 0.1;
  private static final int SAMPLES = 3;

  private PaintedRoad() {}

  static Frame seenBy(CameraSpec camera, double crossTrackM, double headingRad, double light) {
    byte[] bgra = new byte[4 * camera.widthPx() * camera.heightPx()];
    for (int pixel = 0; pixel < bgra.length / 4; pixel++) {
      double level = 0;
      for (int i = 0; i < SAMPLES * SAMPLES; i++) {
        int row = pixel / camera.widthPx();
        int line = i / SAMPLES;
        double x =
            pixel % camera.widthPx() + (i % SAMPLES + 0.5) / SAMPLES - camera.widthPx() / 2.0;
        double y = row + (line + 0.5) / SAMPLES - camera.heightPx() / 2.0;
        level += levelAlong(camera, x, y, crossTrackM, headingRad);
      }
      Arrays.fill(bgra, 4 * pixel, 4 * pixel + 3, (byte) (light * level / (SAMPLES * SAMPLES)));
      bgra[4 * pixel + 3] = -1;
    }
    return Frame.of(camera.widthPx(), camera.heightPx(), bgra);
  }

  private static double levelAlong(
      CameraSpec camera, double x, double y, double crossTrackM, double headingRad) {
    double belowHorizonRad =
        Math.atan2(y, camera.focalLengthPx()) - Math.toRadians(camera.pitchDeg());
    if (belowHorizonRad <= 0) {
      return 180;
    }
    double rangeM = camera.heightM() / Math.sin(belowHorizonRad);
    double aheadM = camera.forwardM() + rangeM * Math.cos(belowHorizonRad);
    double rightM = camera.rightM() + rangeM * x / Math.hypot(y, camera.focalLengthPx());
    double acrossM = crossTrackM + aheadM * Math.sin(headingRad) + rightM * Math.cos(headingRad);
    return Math.abs(Math.abs(acrossM) - HALF_LANE_M) < HALF_LINE_M ? 230 : 100;
  }
}
