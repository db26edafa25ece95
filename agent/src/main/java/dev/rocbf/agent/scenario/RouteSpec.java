package dev.rocbf.agent.scenario;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import dev.rocbf.core.BadInputException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The route, in one form: waypoints, a lane to follow, a random lane for each episode, or places to
 * plan a way through. Those are given as such, as spawn points, or by a file of the leaderboard.
 *
 * @param closed whether the waypoints form a loop; null to tell from their ends
 * @param sM where on the road the lane is entered; null for its beginning
 * @param lengthM how far the lane is followed; null for as far as it goes
 * @param id of the route in the leaderboard's file; null if that has only one
 * @param through each place as x and y, and perhaps z
 * @param spawnPoints indices into the simulator's list
 * @param junctions false keeps a random route to marked lanes between junctions; null for true
 * @param openscenario a file that gives the route, the start and the traffic
 * @param parameters values for that file's parameters, by name in any case
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record RouteSpec(
    @Nullable String waypoints,
    @Nullable Boolean closed,
    @Nullable String road,
    @Nullable Integer lane,
    @JsonProperty("s_m") @Nullable Double sM,
    @Nullable Double lengthM,
    @Nullable Boolean random,
    @Nullable String leaderboard,
    @Nullable String id,
    @Nullable List<List<Double>> through,
    @Nullable List<Integer> spawnPoints,
    @Nullable Boolean junctions,
    @Nullable String openscenario,
    @Nullable Map<String, String> parameters) {
  /** Checks that exactly one form is used. */
  public RouteSpec {
    if (Stream.of(waypoints, road, random, leaderboard, through, spawnPoints, openscenario)
                .filter(Objects::nonNull)
                .count()
            != 1
        || Boolean.FALSE.equals(random)) {
      throw new BadInputException(
          "give one of {waypoints: FILE}, {road: ID, lane: ID}, {leaderboard: FILE, id: ID}, {through: [[X, Y], ...]}, {spawn_points: [N, ...]}, {openscenario: FILE} and random");
    }
    if (road != null && lane == null) {
      throw new BadInputException("road needs a lane as well, such as lane: -1");
    }
    requireWith("closed", closed, waypoints != null, "waypoints");
    requireWith("lane", lane, road != null, "road");
    requireWith("s_m", sM, road != null, "road; to start along the route, set start.s_m");
    requireWith("junctions", junctions, random != null, "random");
    requireWith("id", id, leaderboard != null, "leaderboard");
    requireWith("parameters", parameters, openscenario != null, "openscenario");
    List<?> places = through == null ? spawnPoints : through;
    requireWith(
        "length_m",
        lengthM,
        road != null || random != null || (places != null && places.size() == 1),
        "road, random, or a single place whose lane is followed");
    Check.notNegative("s_m", sM);
    Check.between("length_m", lengthM, 3, 100_000);
    if (through != null && (through.isEmpty() || !through.stream().allMatch(RouteSpec::isPlace))) {
      throw new BadInputException("through needs a list of places, each [x, y] or [x, y, z]");
    }
    if (spawnPoints != null
        && (spawnPoints.isEmpty() || spawnPoints.stream().anyMatch(at -> at == null || at < 0))) {
      throw new BadInputException("spawn_points needs a list of indices, which count from 0");
    }
  }

  /** A route by waypoints, by a lane or by chance. */
  @JsonCreator(mode = JsonCreator.Mode.DISABLED)
  public RouteSpec(
      @Nullable String waypoints,
      @Nullable Boolean closed,
      @Nullable String road,
      @Nullable Integer lane,
      @Nullable Double sM,
      @Nullable Double lengthM,
      @Nullable Boolean random) {
    this(waypoints, closed, road, lane, sM, lengthM, random, null, null, null, null, null);
  }

  /** A route of any form but OpenSCENARIO. */
  @JsonCreator(mode = JsonCreator.Mode.DISABLED)
  public RouteSpec(
      @Nullable String waypoints,
      @Nullable Boolean closed,
      @Nullable String road,
      @Nullable Integer lane,
      @Nullable Double sM,
      @Nullable Double lengthM,
      @Nullable Boolean random,
      @Nullable String leaderboard,
      @Nullable String id,
      @Nullable List<List<Double>> through,
      @Nullable List<Integer> spawnPoints,
      @Nullable Boolean junctions) {
    this(
        waypoints,
        closed,
        road,
        lane,
        sM,
        lengthM,
        random,
        leaderboard,
        id,
        through,
        spawnPoints,
        junctions,
        null,
        null);
  }

  private static void requireWith(String key, @Nullable Object value, boolean fits, String form) {
    if (value != null && !fits) {
      throw new BadInputException(key + " goes only with " + form);
    }
  }

  private static boolean isPlace(@Nullable List<Double> place) {
    return place != null
        && (place.size() == 2 || place.size() == 3)
        && place.stream().allMatch(value -> value != null && Double.isFinite(value));
  }
}
