package dev.rocbf.agent.openscenario;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rocbf.core.BadInputException;
import dev.rocbf.core.io.internal.XmlElement;
import dev.rocbf.core.road.RoadMap;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/**
 * A scenario file, or a variation of one, with a set of parameter values for each seed. Safe to
 * share between threads.
 */
public final class OpenScenario {
  /**
   * A story with no end of its own gets the first time. The second is for one whose end never
   * comes.
   */
  private static final double ENDLESS_S = 60;

  private static final double LONGEST_S = 7200;

  private final Path file;
  private final XmlElement root;

  /** Shuffled, so that any run of seeds is a sample. */
  private final Map<String, List<Map<String, String>>> setsByMap = new LinkedHashMap<>();

  private final Map<Path, List<XmlElement>> catalogs = new ConcurrentHashMap<>();

  private OpenScenario(Path file, XmlElement root, List<Map<String, String>> sets) {
    this.file = file;
    this.root = root;
    if (root.all("Storyboard").isEmpty()) {
      throw root.mistake(
          root.all("Catalog").isEmpty()
              ? "<Storyboard> is missing"
              : "this is a catalogue, and no scenario");
    }
    for (Map<String, String> set : sets) {
      Parameters parameters = Parameters.NONE.within(root, set);
      if (parameters.meetConstraints()) {
        String map =
            new Node(root, parameters).child("RoadNetwork").child("LogicFile").text("filepath");
        setsByMap.computeIfAbsent(map, none -> new ArrayList<>()).add(set);
      }
    }
    if (setsByMap.isEmpty()) {
      sets.stream().findFirst().ifPresent(set -> Parameters.NONE.within(root, set).required());
      throw BadInputException.in(file, "its variation has no values");
    }
    Random random = new Random(1);
    setsByMap.values().forEach(each -> Collections.shuffle(each, random));
  }

  /**
   * Reads a file. The values that are {@code given} replace those of the scenario, and of its
   * variation.
   */
  public static OpenScenario read(Path file, Map<String, String> given) {
    XmlElement root = Node.rootOf(file);
    Optional<Node> variation = new Node(root, Parameters.NONE).find("ParameterValueDistribution");
    if (variation.isEmpty()) {
      return new OpenScenario(file, root, List.of(given));
    }
    Node named = variation.get().child("ScenarioFile");
    Path template = beside(file, named.text("filepath"), named);
    Stream<Map<String, String>> sets =
        Variation.of(variation.get()).stream().map(set -> Variation.joined(set, given));
    return new OpenScenario(
        template, Node.rootOf(template), (given.isEmpty() ? sets : sets.distinct()).toList());
  }

  /** Whether a file's name ends as those of OpenSCENARIO do. */
  public static boolean isNamedAsOne(Path file) {
    return file.toString().toLowerCase(Locale.ROOT).endsWith(".xosc");
  }

  /** Whether such a file only holds entries for others. One that cannot be read does not. */
  public static boolean isCatalog(Path file) {
    try {
      return !Node.rootOf(file).all("Catalog").isEmpty();
    } catch (BadInputException reportedWhenDriven) {
      return false;
    }
  }

  static Path beside(Path file, String path, Node where) {
    try {
      return file.resolveSibling(path.replace('\\', '/')).normalize();
    } catch (java.nio.file.InvalidPathException e) {
      throw where.mistake("'" + path + "' is not a path");
    }
  }

  /**
   * The keys of a rocbf scenario that follow from the file. A seed's map is the one that {@link
   * #play} expects.
   */
  public ObjectNode keys() {
    ObjectNode keys = JsonNodeFactory.instance.objectNode();
    ArrayNode maps = keys.putArray("map");
    setsByMap.keySet().forEach(map -> maps.add(mapOf(map)));
    keys.put(
        "episodes",
        setsByMap.size() * setsByMap.values().stream().mapToInt(List::size).max().orElseThrow());
    keys.put(
        "duration_s",
        root.all("Storyboard", "StopTrigger", "ConditionGroup").isEmpty() ? ENDLESS_S : LONGEST_S);
    keys.put("nominal", "pid");
    keys.putObject("expect").put("max_lane_invasions", 0);
    Node first = new Node(root, Parameters.NONE.within(root, setAt(0)));
    Environment.weatherOf(first, new Catalogs(first, file, catalogs))
        .ifPresent(weather -> keys.put("weather", weather));
    return keys;
  }

  /** A bare name is a town's, as in CARLA's own scenarios. */
  private String mapOf(String logicFile) {
    return logicFile.matches("\\w+")
        ? logicFile
        : beside(file, logicFile, new Node(root.all("RoadNetwork").get(0), Parameters.NONE))
            .toAbsolutePath()
            .toString();
  }

  private Map<String, String> setAt(long seed) {
    List<Map<String, String>> sets =
        List.copyOf(setsByMap.values()).get(Math.floorMod(seed, setsByMap.size()));
    return sets.get(Math.floorMod(Math.floorDiv(seed, setsByMap.size()), sets.size()));
  }

  /**
   * The episode of a seed on its map. Whatever the file has that is not supported is refused here.
   */
  public StoryPlan play(long seed, RoadMap map) {
    Map<String, String> set = setAt(seed);
    Parameters parameters = Parameters.NONE.within(root, set);
    return new StoryPlan(
        file,
        set,
        car -> {
          Node node = new Node(root, parameters);
          return new Play(node, parameters.own(), new Catalogs(node, file, catalogs), map, car);
        });
  }
}
