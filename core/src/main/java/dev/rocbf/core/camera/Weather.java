package dev.rocbf.core.camera;

import java.util.Collections;
import java.util.LinkedHashMap;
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

  /** The presets of CARLA 0.9.16 by name: noon, then sunset, then night, then the dust storm. */
  public static Map<String, Weather> presets() {
    Map<String, Weather> presets = new LinkedHashMap<>();
    presets.put("ClearNoon", preset(5, 0, 0, 10, 45, 2, 0.75, 0.1, 0, 0));
    presets.put("CloudyNoon", preset(60, 0, 0, 10, 45, 3, 0.75, 0.1, 0, 0));
    presets.put("WetNoon", preset(5, 0, 50, 10, 45, 3, 0.75, 0.1, 0, 0));
    presets.put("WetCloudyNoon", preset(60, 0, 50, 10, 45, 3, 0.75, 0.1, 0, 0));
    presets.put("SoftRainNoon", preset(20, 30, 50, 30, 45, 3, 0.75, 0.1, 0, 0));
    presets.put("MidRainyNoon", preset(60, 60, 60, 60, 45, 3, 0.75, 0.1, 0, 0));
    presets.put("HardRainNoon", preset(100, 100, 90, 100, 45, 7, 0.75, 0.1, 0, 0));
    presets.put("ClearSunset", preset(5, 0, 0, 10, 15, 2, 0.75, 0.1, 0, 0));
    presets.put("CloudySunset", preset(60, 0, 0, 10, 15, 3, 0.75, 0.1, 0, 0));
    presets.put("WetSunset", preset(5, 0, 50, 10, 15, 2, 0.75, 0.1, 0, 0));
    presets.put("WetCloudySunset", preset(60, 0, 50, 10, 15, 2, 0.75, 0.1, 0, 0));
    presets.put("SoftRainSunset", preset(20, 30, 50, 30, 15, 2, 0.75, 0.1, 0, 0));
    presets.put("MidRainSunset", preset(60, 60, 60, 60, 15, 3, 0.75, 0.1, 0, 0));
    presets.put("HardRainSunset", preset(100, 100, 90, 100, 15, 7, 0.75, 0.1, 0, 0));
    presets.put("ClearNight", preset(5, 0, 0, 10, -90, 60, 75, 1, 0, 0));
    presets.put("CloudyNight", preset(60, 0, 0, 10, -90, 60, 0.75, 0.1, 0, 0));
    presets.put("WetNight", preset(5, 0, 50, 10, -90, 60, 75, 1, 60, 0));
    presets.put("WetCloudyNight", preset(60, 0, 50, 10, -90, 60, 0.75, 0.1, 60, 0));
    presets.put("SoftRainNight", preset(60, 30, 50, 30, -90, 60, 0.75, 0.1, 60, 0));
    presets.put("MidRainyNight", preset(80, 60, 60, 60, -90, 60, 0.75, 0.1, 80, 0));
    presets.put("HardRainNight", preset(100, 100, 90, 100, -90, 100, 0.75, 0.1, 100, 0));
    presets.put("DustStorm", preset(100, 0, 0, 100, 45, 2, 0.75, 0.1, 0, 100));
    return Collections.unmodifiableMap(presets);
  }

  /** All presets share the sun's azimuth and the scattering of the air. */
  private static Weather preset(
      double cloudiness,
      double precipitation,
      double deposits,
      double wind,
      double sunAltitudeDeg,
      double fogDensity,
      double fogDistanceM,
      double fogFalloff,
      double wetness,
      double dustStorm) {
    return new Weather(
        cloudiness,
        precipitation,
        deposits,
        wind,
        -1,
        sunAltitudeDeg,
        fogDensity,
        fogDistanceM,
        fogFalloff,
        wetness,
        1,
        0.03,
        0.0331,
        dustStorm);
  }
}
