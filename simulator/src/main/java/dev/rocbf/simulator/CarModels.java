package dev.rocbf.simulator;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.rocbf.core.io.Json;
import dev.rocbf.simulator.car.CarParameters;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** CARLA's cars that the stand-in has, each as the keys in which it differs from the Audi A2. */
final class CarModels {
  private static final Path SOURCE = Path.of("cars.json");
  private static final JsonNode BY_BLUEPRINT = load();

  private CarModels() {}

  static boolean has(String blueprint) {
    return BY_BLUEPRINT.has(currentName(blueprint));
  }

  static List<String> blueprints() {
    return BY_BLUEPRINT.properties().stream().map(Map.Entry::getKey).toList();
  }

  /**
   * Returns a blueprint's car with some keys changed; the Audi stands in for one that is unknown.
   */
  static CarParameters of(String blueprint, JsonNode changes) {
    CarParameters model =
        Json.overlay(
            CarParameters.DEFAULT,
            BY_BLUEPRINT.path(currentName(blueprint)),
            CarParameters.class,
            SOURCE,
            blueprint);
    return Json.overlay(model, changes, CarParameters.class, Path.of(blueprint), "stand_in.car");
  }

  private static String currentName(String blueprint) {
    return blueprint.equals("vehicle.lincoln.mkz2017") ? "vehicle.lincoln.mkz_2017" : blueprint;
  }

  private static JsonNode load() {
    try (InputStream in = CarModels.class.getResourceAsStream(SOURCE.toString())) {
      return new ObjectMapper().readTree(in);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
