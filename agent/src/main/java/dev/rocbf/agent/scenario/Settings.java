package dev.rocbf.agent.scenario;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rocbf.core.BadInputException;
import dev.rocbf.core.barrier.GuardedFilter;
import dev.rocbf.core.camera.CameraSpec;
import dev.rocbf.core.camera.Weather;
import dev.rocbf.core.control.SpeedPid;
import dev.rocbf.core.io.Json;
import dev.rocbf.core.io.Spelling;
import dev.rocbf.core.traffic.RadarSpec;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Every key of a scenario file, with defaults filled in. Paths are as the file has them.
 *
 * @param filter {@code default}, {@code none} or a barrier file
 * @param perception {@code default} or a network's folder
 * @param camera null for the network's own, or for none on true state
 * @param vehicle a CARLA blueprint; null for the bridge's default
 * @param weather names of CARLA presets, of which each episode draws one
 * @param episodes how many {@code evaluate} and {@code suite} drive; null for their defaults
 * @param standIn read by the stand-in alone
 * @param speedKmh the cruising speed; null for the paper's 20
 * @param sensors null for ideal ones
 * @param tracker false gives the filter each frame's own estimate; null for true
 * @param layers which of the filter's layers steer; null for all
 * @param hardBraking null for none
 * @param traffic the other road users; null for an empty road
 * @param radar {@code none} for the true boxes, or a {@link RadarSpec}; null for the default one,
 *     or on true state for none
 * @param following {@code default}, {@code none} or the file of a following barrier; null for the
 *     default, unless there is no filter
 * @param throttle the nominal controller's pedal, negative for the brake; null leaves the speed to
 *     the agent
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Settings(
    int version,
    MapSpec map,
    RouteSpec route,
    StartSpec start,
    State state,
    EstimationError estimationError,
    NominalSpec nominal,
    String filter,
    String perception,
    @Nullable CameraSpec camera,
    @Nullable String vehicle,
    List<String> weather,
    double tickS,
    double durationS,
    long seed,
    @Nullable Integer episodes,
    Expectations expect,
    JsonNode standIn,
    CollectSpec collect,
    LearnSpec learn,
    @Nullable Double speedKmh,
    @Nullable SensorSpec sensors,
    @Nullable Boolean tracker,
    GuardedFilter.@Nullable Layers layers,
    @Nullable HardBraking hardBraking,
    @Nullable List<TrafficSpec> traffic,
    @Nullable JsonNode radar,
    @Nullable String following,
    @Nullable Script throttle) {
  /** The newest scenario format. */
  static final int VERSION = 1;

  /** Where the agent's cross-track error comes from. */
  public enum State {
    /** The network, from frames. */
    CAMERA,
    /** The simulator's pose. */
    TRUTH,
    /** The network, with no map, route or compass. */
    VISION
  }

  /** Settings at the paper's speed, with ideal sensors. */
  public Settings(
      int version,
      MapSpec map,
      RouteSpec route,
      StartSpec start,
      State state,
      EstimationError estimationError,
      NominalSpec nominal,
      String filter,
      String perception,
      @Nullable CameraSpec camera,
      @Nullable String vehicle,
      List<String> weather,
      double tickS,
      double durationS,
      long seed,
      @Nullable Integer episodes,
      Expectations expect,
      JsonNode standIn,
      CollectSpec collect,
      LearnSpec learn) {
    this(
        version,
        map,
        route,
        start,
        state,
        estimationError,
        nominal,
        filter,
        perception,
        camera,
        vehicle,
        weather,
        tickS,
        durationS,
        seed,
        episodes,
        expect,
        standIn,
        collect,
        learn,
        null,
        null,
        null);
  }

  /** Settings with all of the filter's layers, no hard braking and no traffic. */
  public Settings(
      int version,
      MapSpec map,
      RouteSpec route,
      StartSpec start,
      State state,
      EstimationError estimationError,
      NominalSpec nominal,
      String filter,
      String perception,
      @Nullable CameraSpec camera,
      @Nullable String vehicle,
      List<String> weather,
      double tickS,
      double durationS,
      long seed,
      @Nullable Integer episodes,
      Expectations expect,
      JsonNode standIn,
      CollectSpec collect,
      LearnSpec learn,
      @Nullable Double speedKmh,
      @Nullable SensorSpec sensors,
      @Nullable Boolean tracker) {
    this(
        version,
        map,
        route,
        start,
        state,
        estimationError,
        nominal,
        filter,
        perception,
        camera,
        vehicle,
        weather,
        tickS,
        durationS,
        seed,
        episodes,
        expect,
        standIn,
        collect,
        learn,
        speedKmh,
        sensors,
        tracker,
        null,
        null,
        null,
        null,
        null,
        null);
  }

  /** Checks what no single key can. */
  public Settings {
    Check.between("episodes", episodes, 1, 10_000_000);
    Check.between("speed_kmh", speedKmh, 1, 90);
    Check.between("tick_s", tickS, 0.001, 0.1);
    Check.between("duration_s", durationS, 0.001, 1_000_000);
    if (state == State.VISION && Boolean.FALSE.equals(tracker)) {
      throw new BadInputException(
          "tracker: false needs state: camera; vision drives by the lane that it remembers");
    }
    if (state != State.TRUTH && estimationError.type() != EstimationError.Type.NONE) {
      throw new BadInputException(
          "estimation_error needs state: truth; the camera has its own error");
    }
    if (route.openscenario() != null && (traffic != null || !start.equals(StartSpec.DEFAULT))) {
      throw new BadInputException(
          "an OpenSCENARIO file brings its own start and traffic; change those with --parameter");
    }
    radar = radar == null || radar.isNull() ? null : radar;
    if (radar != null) {
      radarOf(radar);
    }
    traffic = traffic == null ? null : List.copyOf(traffic);
    weather = presetNames(weather);
    layers = layers == GuardedFilter.Layers.ALL ? null : layers;
  }

  /** The cruising speed. */
  public double cruiseMps() {
    return speedKmh == null ? SpeedPid.TARGET_MPS : speedKmh / 3.6;
  }

  /** Whether the agent minds other road users, though there may be none. */
  public boolean hasTraffic() {
    return traffic != null || route.openscenario() != null;
  }

  /** The radar that senses the traffic; null if the agent has the true boxes, or there are none. */
  public @Nullable RadarSpec mountedRadar() {
    return !hasTraffic()
        ? null
        : radar == null ? (state == State.TRUTH ? null : RadarSpec.DEFAULT) : radarOf(radar);
  }

  private static @Nullable RadarSpec radarOf(JsonNode radar) {
    return radar.asText().equals("none")
        ? null
        : Json.bind(radar, RadarSpec.class, Path.of("radar"), "");
  }

  /** The defaults, as a tree that lacks the keys that have none. */
  static ObjectNode defaults() {
    ObjectNode tree =
        JsonNodeFactory.instance
            .objectNode()
            .put("version", VERSION)
            .put("state", "camera")
            .put("filter", "default")
            .put("perception", "default")
            .put("tick_s", 0.05)
            .put("duration_s", 40.0)
            .put("seed", 1);
    tree.putArray("weather").add("ClearNoon");
    tree.putObject("stand_in");
    tree.set("start", Json.tree(StartSpec.DEFAULT));
    tree.set("estimation_error", Json.tree(EstimationError.DEFAULT));
    tree.set("nominal", Json.tree(NominalSpec.DEFAULT));
    tree.set("expect", Json.tree(Expectations.DEFAULT));
    tree.set("collect", Json.tree(CollectSpec.DEFAULT));
    tree.set("learn", Json.tree(LearnSpec.DEFAULT));
    return tree;
  }

  private static List<String> presetNames(List<String> names) {
    Set<String> presets = Weather.presets().keySet();
    if (names.isEmpty()) {
      throw new BadInputException("weather: name at least one preset");
    }
    if (names.size() == 1 && names.get(0).equalsIgnoreCase("random")) {
      return List.copyOf(presets);
    }
    return names.stream()
        .map(
            name ->
                presets.stream()
                    .filter(name::equalsIgnoreCase)
                    .findFirst()
                    .orElseThrow(
                        () ->
                            new BadInputException(
                                "weather: no preset is named "
                                    + name
                                    + "; "
                                    + Spelling.hint(name, presets))))
        .toList();
  }
}
