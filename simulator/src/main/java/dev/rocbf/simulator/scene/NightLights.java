package dev.rocbf.simulator.scene;

import java.util.Comparator;
import java.util.List;

/** The light that the headlamps and the nearest street lamps throw on the ground. */
final class NightLights {
  private static final int MOST_LAMPS = 5;
  private static final double BEST_SEEN_M = 12;
  private static final float POOL_RADIUS_M = 6.5f;

  private final float headlamps;
  private final float streetLamps;
  private final float aheadX;
  private final float aheadY;

  /** The x and y of each lamp, from the camera. */
  private final float[] lamps;

  NightLights(View view, Lighting light, boolean headlampsOn, List<Vec3> allLamps) {
    headlamps = headlampsOn ? light.night : 0;
    streetLamps = light.night * light.streetLamps;
    aheadX = (float) view.right.y();
    aheadY = (float) -view.right.x();
    Vec3 focus = view.eye.plus(view.forward, BEST_SEEN_M);
    List<Vec3> nearest =
        streetLamps == 0
            ? List.of()
            : allLamps.stream()
                .sorted(Comparator.comparingDouble(focus::planDistance))
                .limit(MOST_LAMPS)
                .toList();
    lamps = new float[2 * nearest.size()];
    for (int i = 0; i < nearest.size(); i++) {
      lamps[2 * i] = (float) (nearest.get(i).x() - view.eye.x());
      lamps[2 * i + 1] = (float) (nearest.get(i).y() - view.eye.y());
    }
  }

  /** Brightens the ground at an offset from the camera. */
  void shine(float x, float y, Shade out) {
    float ahead = x * aheadX + y * aheadY;
    float aside = (y * aheadX - x * aheadY) / (2.5f + 0.6f * Math.abs(ahead));
    float spread = (ahead + 0.7f) * (1 + ahead * ahead / 400) * (1 + aside * aside);
    float beam = ahead > 0 ? headlamps * ahead / spread : 0;
    float pools = 0;
    for (int i = 0; i < lamps.length; i += 2) {
      float squared = (x - lamps[i]) * (x - lamps[i]) + (y - lamps[i + 1]) * (y - lamps[i + 1]);
      float falloff = 1 + squared * (1 / (POOL_RADIUS_M * POOL_RADIUS_M));
      pools += streetLamps / (falloff * falloff);
    }
    out.red *= 1 + 3.2f * beam + 3.4f * pools;
    out.green *= 1 + 2.7f * beam + 2.5f * pools;
    out.blue *= 1 + 1.5f * beam + 1.1f * pools;
  }
}
