package dev.rocbf.simulator.server;

import dev.rocbf.core.camera.Weather;
import dev.rocbf.simulator.internal.PictureEffects;

/**
 * What a CARLA camera carries from one frame to the next: the deposits on its lens, and its
 * exposure.
 */
final class CameraMemory {
  private static final double NIGHT_EV = 10;
  private static final double NOON_EV = 12;
  private static final double TO_BRIGHT_STOPS_PER_S = 3;
  private static final double TO_DARK_STOPS_PER_S = 1;

  private final double blurShareOfTick;
  private double rain;
  private double dust;
  private double exposedForEv = (NIGHT_EV + NOON_EV) / 2;

  CameraMemory(double blurShareOfTick) {
    this.blurShareOfTick = blurShareOfTick;
  }

  /** Takes one frame. Dry weather does not clean the lens. */
  PictureEffects.Lens after(double dtS, Weather weather, double speedMps) {
    rain = weather.precipitation() > 0 ? Math.min(1, weather.precipitation() / 100) : rain;
    dust = weather.dustStorm() > 0 ? Math.min(1, weather.dustStorm() / 100) : dust;
    double sun = Math.max(0, Math.min(1, weather.sunAltitudeDeg() / 45));
    double lightEv = NIGHT_EV + (NOON_EV - NIGHT_EV) * sun * (1 - weather.cloudiness() / 200);
    exposedForEv =
        Math.max(
            exposedForEv - TO_DARK_STOPS_PER_S * dtS,
            Math.min(exposedForEv + TO_BRIGHT_STOPS_PER_S * dtS, lightEv));
    return new PictureEffects.Lens(
        rain, dust, 0, blurShareOfTick * speedMps * dtS, lightEv - exposedForEv);
  }
}
