package dev.rocbf.core.camera;

import java.util.Map;

/** CARLA's weather parameters, in CARLA's order and units: percentages, degrees and metres. */
public record Weather(
    double cloudiness,
    double precipitation,
    double precipitationDeposits,
    double windIntensity,
    double sunAzimuthDeg,
    double sunAltitudeDeg,
    double fogDensity,
    double fogDistanceM,
    double fogFalloff,
    double wetness,
    double scatteringIntensity,
    double mieScatteringScale,
    double rayleighScatteringScale,
    double dustStorm) {
  /** CARLA's ClearNoon. */
  public static final Weather CLEAR_NOON =
      new Weather(5, 0, 0, 10, -1, 45, 2, 0.75, 0.1, 0, 1, 0.03, 0.0331, 0);

  /** CARLA's presets by name, in a fixed order. */
  public static Map<String, Weather> presets() {
    return Map.of("ClearNoon", CLEAR_NOON);
  }
}
