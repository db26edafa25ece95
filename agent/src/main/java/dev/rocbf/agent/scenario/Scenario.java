package dev.rocbf.agent.scenario;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rocbf.agent.openscenario.OpenScenario;
import dev.rocbf.core.BadInputException;
import dev.rocbf.core.camera.CameraSpec;
import dev.rocbf.core.io.Hashes;
import dev.rocbf.core.io.Json;
import dev.rocbf.core.io.Spelling;
import dev.rocbf.core.io.TextFiles;
import dev.rocbf.core.traffic.RadarSpec;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;

/** A scenario's settings, and the file that its paths are relative to. */
public record Scenario(Path file, Settings settings) {
  private static final int MAX_MEGABYTES = 1;
  private static final List<String> KEYWORDS = List.of("default", "none");
  private static final List<String> KEYS = Json.keysOf(Settings.class);

  /** Reads a YAML, JSON or OpenSCENARIO file, or the scenario inside a {@code run.json}. */
  public static Scenario read(Path file) {
    return read(file, Map.of());
  }

  /** The same, with values for the parameters of the OpenSCENARIO file that it is or names. */
  public static Scenario read(Path file, Map<String, String> parameters) {
    JsonNode tree = treeIn(file);
    if (!parameters.isEmpty()) {
      if (!tree.path("route").has("openscenario")) {
        throw BadInputException.in(
            file, "only OpenSCENARIO files have parameters; --set changes a scenario's keys");
      }
      ObjectNode values = tree.withObject("/route/parameters");
      parameters.forEach((name, value) -> values.put(name.toLowerCase(Locale.ROOT), value));
    }
    return of(tree, file);
  }

  private static JsonNode treeIn(Path file) {
    if (OpenScenario.isNamedAsOne(file)) {
      ObjectNode tree = JsonNodeFactory.instance.objectNode();
      tree.putObject("route").put("openscenario", String.valueOf(file.getFileName()));
      return tree;
    }
    JsonNode tree = ScenarioYaml.parse(TextFiles.read(file, MAX_MEGABYTES), file.toString());
    return tree.has("format") && tree.has("scenario") ? tree.path("scenario") : tree;
  }

  /** Makes a scenario of a tree that came from {@code file}. */
  public static Scenario of(JsonNode tree, Path file) {
    if (!(tree instanceof ObjectNode given)) {
      throw BadInputException.in(
          file, "a scenario is a block of keys, with at least map and route");
    }
    ObjectNode keys = given.deepCopy().without("$schema");
    if (keys.path("version").asInt(Settings.VERSION) > Settings.VERSION) {
      throw BadInputException.in(
          file,
          "version",
          keys.path("version") + " is newer than this release reads; upgrade rocbf");
    }
    for (Map.Entry<String, JsonNode> entry : keys.properties()) {
      if (!KEYS.contains(entry.getKey())) {
        throw BadInputException.in(
            file, entry.getKey(), "unknown key; " + Spelling.hint(entry.getKey(), KEYS));
      }
    }
    dropEmpty(keys);
    if (!keys.has("map") && keys.path("route").has("openscenario")) {
      RouteSpec route = Json.bind(keys.path("route"), RouteSpec.class, file, "route");
      Path story = file.resolveSibling(String.valueOf(route.openscenario()).replace('\\', '/'));
      keys =
          (ObjectNode)
              Json.merged(
                  OpenScenario.read(story, Objects.requireNonNullElse(route.parameters(), Map.of()))
                      .keys(),
                  keys);
    }
    for (String required : List.of("map", "route")) {
      if (!keys.has(required)) {
        throw BadInputException.in(file, required, "is missing");
      }
    }
    if (keys.path("filter").isBoolean()) {
      throw BadInputException.in(file, "filter", "write none, default or a barrier file");
    }
    expandShortForms(keys);
    if (keys.has("sensors") && !keys.path("sensors").isObject()) {
      throw BadInputException.in(file, "sensors", "write ideal, typical or a block of errors");
    }
    return new Scenario(
        file, Json.bind(Json.merged(Settings.defaults(), keys), Settings.class, file, ""));
  }

  /**
   * This scenario with one key changed.
   *
   * @param key such as {@code nominal} or {@code start.speed_mps}
   * @param yaml its new value as a file would have it; a path stays relative to the scenario
   */
  public Scenario with(String key, String yaml) {
    return with(Map.of(key, yaml));
  }

  /** This scenario with several keys changed, and checked only after the last. */
  public Scenario with(Map<String, String> changes) {
    ObjectNode tree = (ObjectNode) Json.tree(settings);
    changes.forEach((key, yaml) -> set(tree, key, ScenarioYaml.parse(yaml, key)));
    return of(tree, file);
  }

  /**
   * This scenario with the filter {@code none}, {@code default}, or a barrier file relative to the
   * working folder.
   */
  public Scenario withFilter(String filter) {
    ObjectNode tree = (ObjectNode) Json.tree(settings);
    return of(
        tree.put(
            "filter",
            KEYWORDS.contains(filter) ? filter : Path.of(filter).toAbsolutePath().toString()),
        file);
  }

  private static void set(ObjectNode tree, String key, JsonNode value) {
    List<String> steps = List.of(key.strip().toLowerCase(Locale.ROOT).split("\\.", -1));
    ObjectNode block = tree;
    for (String step : steps.subList(0, steps.size() - 1)) {
      block = block.get(step) instanceof ObjectNode inner ? inner : block.putObject(step);
    }
    block.set(steps.get(steps.size() - 1), value.isMissingNode() ? tree.nullNode() : value);
    // At once, or a later nominal.steer_tan would replace a nominal=sine instead of adding to it.
    expandShortForms(tree);
  }

  /**
   * The scenario of the demonstrations: the expert on true state, from the collect block's starts.
   */
  public Scenario asDemonstrations() {
    CollectSpec collect = settings.collect();
    ObjectNode tree = (ObjectNode) Json.tree(settings);
    tree.put("state", "truth")
        .put("filter", "none")
        .put("duration_s", collect.durationS())
        .remove(
            List.of(
                "estimation_error",
                "perception",
                "learn",
                "expect",
                "sensors",
                "tracker",
                "layers",
                "following",
                "throttle"));
    tree.set("start", Json.tree(collect.start()));
    tree.putObject("nominal")
        .put("type", "pid")
        .put("dither_tan", collect.ditherTan())
        .set("gains", Json.tree(collect.gains()));
    if (collect.frameEvery() == 0) {
      tree.remove("camera");
    } else if (settings.camera() == null) {
      tree.put("camera", "default");
    }
    return of(tree, file);
  }

  /** Where a path of this scenario points. Backslashes are taken as Windows separators. */
  public Path resolve(String path) {
    try {
      return file.resolveSibling(path.replace('\\', '/'));
    } catch (InvalidPathException e) {
      throw new BadInputException(file + ": '" + path + "' is not a path: " + e.getReason(), e);
    }
  }

  /** The settings as a tree whose paths hold for a file in {@code folder}. */
  public JsonNode treeFor(Path folder) {
    return treeWithPaths(path -> relative(folder, resolve(path)));
  }

  /**
   * A hash of all that decides the episodes: the settings, and the content of maps and waypoints.
   */
  public String fingerprint() {
    ObjectNode tree =
        treeWithPaths(
            path -> Files.isRegularFile(resolve(path)) ? Hashes.sha256(resolve(path)) : path);
    return Hashes.sha256(Json.text(tree.without(List.of("learn", "episodes"))));
  }

  /** The settings as a tree in which each path has been replaced. */
  public ObjectNode treeWithPaths(UnaryOperator<String> moved) {
    ObjectNode tree = (ObjectNode) Json.tree(settings);
    tree.set("map", Json.tree(settings.map().withPaths(moved)));
    for (String key :
        List.of(
            "/route/waypoints",
            "/route/leaderboard",
            "/route/openscenario",
            "/following",
            "/learn/following",
            "/filter",
            "/perception",
            "/learn/barrier",
            "/learn/perception",
            "/learn/barrier_at_speed",
            "/learn/tuning",
            "/learn/calibration")) {
      String path = tree.at(key).asText();
      if (!path.isEmpty() && !KEYWORDS.contains(path)) {
        int slash = key.lastIndexOf('/');
        ((ObjectNode) tree.at(key.substring(0, slash)))
            .put(key.substring(slash + 1), moved.apply(path));
      }
    }
    return tree;
  }

  private static String relative(Path folder, Path target) {
    Path from = real(folder);
    Path to = real(target);
    String path =
        (Objects.equals(from.getRoot(), to.getRoot()) ? from.relativize(to) : to)
            .toString()
            .replace('\\', '/');
    // A bare word would read as a town or a keyword.
    return path.matches("\\w*") ? "./" + path : path;
  }

  /** Follows links as far as the path exists, since ".." leads out of a link's target. */
  private static Path real(Path path) {
    Path absolute = path.toAbsolutePath();
    try {
      return absolute.toRealPath();
    } catch (IOException absent) {
      Path parent = absolute.getParent();
      return parent == null ? absolute : real(parent).resolve(absolute.getFileName()).normalize();
    }
  }

  /** A key with no value keeps its default, except that it lifts an expectation. */
  private static void dropEmpty(ObjectNode block) {
    block.properties().removeIf(entry -> entry.getValue().isNull());
    for (Map.Entry<String, JsonNode> entry : block.properties()) {
      if (entry.getValue() instanceof ObjectNode inner && !entry.getKey().equals("expect")) {
        dropEmpty(inner);
      }
    }
  }

  private static void expandShortForms(ObjectNode keys) {
    for (String key : List.of("nominal", "estimation_error")) {
      JsonNode type = keys.path(key);
      if (type.isTextual()) {
        keys.putObject(key).set("type", type);
      }
    }
    for (String key : List.of("filter", "following", "perception", "camera", "radar", "route")) {
      String word = keys.path(key).asText().toLowerCase(Locale.ROOT);
      if (List.of("default", "none", "random").contains(word)) {
        keys.put(key, word);
      }
    }
    if (keys.path("route").asText().equals("random")) {
      keys.putObject("route").put("random", true);
    }
    if (keys.path("route") instanceof ObjectNode route) {
      JsonNode place = route.path("through");
      if (place.path(0).isNumber()) {
        route.putArray("through").add(place);
      }
      JsonNode index = route.path("spawn_points");
      if (index.isNumber()) {
        route.putArray("spawn_points").add(index);
      }
    }
    expandSensors(keys);
    expandTraffic(keys);
    JsonNode weather = keys.path("weather");
    if (weather.isTextual()) {
      keys.putArray("weather").add(weather);
    }
    JsonNode camera = keys.path("camera");
    if (camera.isObject() || camera.asText().equals("default")) {
      keys.set(
          "camera",
          Json.merged(
              Json.tree(CameraSpec.DASHBOARD), camera.isObject() ? camera : keys.objectNode()));
    }
  }

  private static void expandTraffic(ObjectNode keys) {
    JsonNode radar = keys.path("radar");
    if (radar.isObject() || radar.asText().equals("default")) {
      keys.set(
          "radar",
          Json.merged(Json.tree(RadarSpec.DEFAULT), radar.isObject() ? radar : keys.objectNode()));
    }
    JsonNode throttle = keys.path("throttle");
    if (throttle.isNumber()) {
      keys.putObject("throttle").put("hold_s", 1.0).putArray("levels").add(throttle);
    }
    JsonNode traffic = keys.path("traffic");
    if (traffic.isObject()) {
      keys.putArray("traffic").add(traffic);
    }
  }

  private static void expandSensors(ObjectNode keys) {
    JsonNode sensors = keys.path("sensors");
    if (sensors.isObject()) {
      keys.set("sensors", Json.merged(Json.tree(SensorSpec.IDEAL), sensors));
    } else if (sensors.asText().equalsIgnoreCase("typical")) {
      keys.set("sensors", Json.tree(SensorSpec.TYPICAL));
    } else if (sensors.asText().equalsIgnoreCase("ideal")) {
      keys.remove("sensors");
    }
  }
}
