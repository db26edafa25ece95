package dev.rocbf.agent.openscenario;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rocbf.agent.scenario.Scenario;
import dev.rocbf.agent.traffic.Traffic;
import dev.rocbf.agent.traffic.TrafficPlan;
import dev.rocbf.bridge.EpisodeStart;
import dev.rocbf.bridge.VehicleInfo;
import dev.rocbf.core.BadInputException;
import dev.rocbf.core.geometry.Pose;
import dev.rocbf.core.io.Json;
import dev.rocbf.core.road.LanePoint;
import dev.rocbf.core.route.KeyPoint;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One episode of an OpenSCENARIO file: where the car starts and is to go, and the traffic around
 * it.
 */
public final class StoryPlan implements TrafficPlan {
  private static final double FASTEST_MPS = 25;
  private static final double SLOWEST_MPS = 1 / 3.6;

  private final Path file;
  private final Map<String, String> parameters;
  private final Function<@Nullable VehicleInfo, Play> plays;
  private final Play rehearsal;

  /** {@code plays} begins the story for a car, or with null for the one that the file describes. */
  StoryPlan(
      Path file, Map<String, String> parameters, Function<@Nullable VehicleInfo, Play> plays) {
    this.file = file;
    this.parameters = parameters;
    this.plays = plays;
    rehearsal = plays.apply(null);
  }

  /** The car's rear axle at the start. */
  public Pose start() {
    return rehearsal.cast.ego.pose();
  }

  /** Its lane there, facing its way. */
  public LanePoint startLane() {
    LanePoint lane = rehearsal.cast.ego.lane();
    if (lane == null) {
      throw BadInputException.in(file, rehearsal.cast.ego.name + " starts on no lane of the map");
    }
    return lane;
  }

  /** Its speed there. */
  public double startMps() {
    return rehearsal.cast.ego.speedMps();
  }

  /** The places that it is to pass; none to follow its lane. */
  public List<KeyPoint> places() {
    return rehearsal.cast.egoPlaces;
  }

  /** What a user should know of how the file is played, a sentence each. */
  public List<String> warnings() {
    List<String> all = new ArrayList<>(rehearsal.cast.warnings);
    if (rehearsal.cast.egoTargetMps > FASTEST_MPS) {
      all.add(
          file
              + ": "
              + rehearsal.cast.ego.name
              + " is to go faster than 90 km/h, and cruises at that");
    }
    return all;
  }

  @Override
  public double cruiseMps() {
    double targetMps = rehearsal.cast.egoTargetMps;
    return targetMps > 0 ? Math.max(SLOWEST_MPS, Math.min(FASTEST_MPS, targetMps)) : Double.NaN;
  }

  @Override
  public Traffic begin(VehicleInfo car, EpisodeStart start) {
    return plays.apply(car);
  }

  @Override
  public Scenario single(Scenario scenario, long seed) {
    ObjectNode tree = (ObjectNode) Json.tree(scenario.settings());
    tree.remove("episodes");
    tree.putObject("route")
        .put("openscenario", file.toAbsolutePath().toString())
        .set("parameters", Json.tree(parameters));
    JsonNode maps = tree.path("map");
    tree.set("map", maps.isArray() ? maps.get(Math.floorMod(seed, maps.size())) : maps);
    if (!tree.has("speed_kmh") && !Double.isNaN(cruiseMps())) {
      tree.put("speed_kmh", TrafficPlan.kmh(cruiseMps()));
    }
    return Scenario.of(tree, scenario.file());
  }

  @Override
  public Map<String, String> varied() {
    return parameters;
  }
}
