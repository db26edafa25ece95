package dev.rocbf.agent.openscenario;

import java.util.Optional;

/** Tells which of CARLA's presets is nearest to the weather that a scenario begins with. */
final class Environment {
  private static final double LOW_SUN_RAD = 0.35;

  /** In mm/h, but from 0 to 1 in OpenSCENARIO 1.0. */
  private static final double HARD_RAIN_MMPH = 10;

  private Environment() {}

  static Optional<String> weatherOf(Node root, Catalogs catalogs) {
    return root.child("Storyboard").child("Init").child("Actions").all("GlobalAction").stream()
        .flatMap(action -> action.find("EnvironmentAction").stream())
        .findFirst()
        .map(action -> presetOf(catalogs.resolve(action.chosen())));
  }

  static String presetOf(Node environment) {
    environment
        .find("RoadCondition")
        .filter(road -> road.number("frictionScaleFactor", 1) != 1)
        .ifPresent(
            road -> {
              throw road.mistake(
                  "a frictionScaleFactor other than 1 is not supported; set stand_in.car.friction");
            });
    Optional<Node> weather = environment.find("Weather");
    double elevationRad =
        weather.flatMap(all -> all.find("Sun")).map(sun -> sun.number("elevation")).orElse(1.0);
    double rain =
        weather
            .flatMap(all -> all.find("Precipitation"))
            .filter(fall -> !fall.text("precipitationType").equals("dry"))
            .map(
                fall ->
                    fall.number(
                        "intensity", fall.number("precipitationIntensity", 0) / HARD_RAIN_MMPH))
            .orElse(0.0);
    String sky =
        weather.map(all -> all.text("cloudState", all.text("fractionalCloudCover", ""))).orElse("");
    environment.skipAll();
    String time = elevationRad < 0 ? "Night" : elevationRad < LOW_SUN_RAD ? "Sunset" : "Noon";
    return (rain > 0.6
            ? "HardRain"
            : rain > 0
                ? "SoftRain"
                : sky.matches("cloudy|overcast|rainy|(five|six|seven|eight|nine)Oktas")
                    ? "Cloudy"
                    : "Clear")
        + time;
  }
}
