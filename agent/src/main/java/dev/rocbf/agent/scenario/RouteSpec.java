package dev.rocbf.agent.scenario;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import dev.rocbf.core.BadInputException;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The route, in one of three forms: waypoints, a lane to follow, or a random lane for each episode.
 *
 * @param closed whether the waypoints form a loop; null to tell from their ends
 * @param sM where on the road the lane is entered; null for its beginning
 * @param lengthM how far the lane is followed; null for as far as it goes
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record RouteSpec(
    @Nullable String waypoints,
    @Nullable Boolean closed,
    @Nullable String road,
    @Nullable Integer lane,
    @JsonProperty("s_m") @Nullable Double sM,
    @Nullable Double lengthM,
    @Nullable Boolean random) {
  /** Checks that exactly one form is used. */
  public RouteSpec {
    boolean byWaypoints =
        waypoints != null && Stream.of(road, lane, sM, lengthM, random).allMatch(Objects::isNull);
    boolean byLane =
        road != null
            && lane != null
            && Stream.of(waypoints, closed, random).allMatch(Objects::isNull);
    boolean byChance =
        Boolean.TRUE.equals(random)
            && Stream.of(waypoints, closed, road, lane, sM).allMatch(Objects::isNull);
    if (!byWaypoints && !byLane && !byChance) {
      throw new BadInputException(
          "give one of {waypoints: FILE}, {road: ID, lane: ID, s_m: S, length_m: L} and {random: true, length_m: L}");
    }
    Check.notNegative("s_m", sM);
    Check.between("length_m", lengthM, 3, 100_000);
  }
}
