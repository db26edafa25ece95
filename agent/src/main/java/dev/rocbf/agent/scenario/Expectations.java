package dev.rocbf.agent.scenario;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What each episode must meet; null is no limit.
 *
 * @param maxRmsSteerChangeTan on the root mean square of the change in steering from step to step
 * @param stop whether the agent may give up and brake to a stop
 * @param minBodyClearanceM from the body to its lane's edge; negative allows it over the edge
 * @param maxRefutedClaims on the steps that the filter called proved while the body was over the
 *     line
 * @param minGapM from the body to any other road user
 */
public record Expectations(
    @Nullable Double maxAbsCrossTrackM,
    @Nullable Integer maxCollisions,
    @Nullable Integer maxLaneInvasions,
    @Nullable Integer maxInfeasibleSteps,
    @Nullable Double minDistanceM,
    @Nullable Double maxRmsSteerChangeTan,
    Stop stop,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Double minBodyClearanceM,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Integer maxRefutedClaims,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Double minGapM) {
  static final Expectations DEFAULT = new Expectations(0.85, 0, null, null, null, null, Stop.NEVER);

  /** What is expected of the emergency stop. */
  public enum Stop {
    /** A stop breaks the expectation. */
    NEVER,
    /** Either way is fine. */
    ALLOWED,
    /** The episode must end in a stop. */
    REQUIRED
  }

  /** Expectations with no limit on the body's clearance. */
  public Expectations(
      @Nullable Double maxAbsCrossTrackM,
      @Nullable Integer maxCollisions,
      @Nullable Integer maxLaneInvasions,
      @Nullable Integer maxInfeasibleSteps,
      @Nullable Double minDistanceM,
      @Nullable Double maxRmsSteerChangeTan,
      Stop stop) {
    this(
        maxAbsCrossTrackM,
        maxCollisions,
        maxLaneInvasions,
        maxInfeasibleSteps,
        minDistanceM,
        maxRmsSteerChangeTan,
        stop,
        null);
  }

  /** Expectations with no limit on refuted claims or on the gap. */
  public Expectations(
      @Nullable Double maxAbsCrossTrackM,
      @Nullable Integer maxCollisions,
      @Nullable Integer maxLaneInvasions,
      @Nullable Integer maxInfeasibleSteps,
      @Nullable Double minDistanceM,
      @Nullable Double maxRmsSteerChangeTan,
      Stop stop,
      @Nullable Double minBodyClearanceM) {
    this(
        maxAbsCrossTrackM,
        maxCollisions,
        maxLaneInvasions,
        maxInfeasibleSteps,
        minDistanceM,
        maxRmsSteerChangeTan,
        stop,
        minBodyClearanceM,
        null,
        null);
  }

  /** Checks the limits. */
  public Expectations {
    Objects.requireNonNull(stop);
    Check.notNegative("max_abs_cross_track_m", maxAbsCrossTrackM);
    Check.between("min_body_clearance_m", minBodyClearanceM, -10, 10);
    Check.notNegative("min_gap_m", minGapM);
    Check.notNegative("max_collisions", maxCollisions);
    Check.notNegative("max_refuted_claims", maxRefutedClaims);
    Check.notNegative("max_lane_invasions", maxLaneInvasions);
    Check.notNegative("max_infeasible_steps", maxInfeasibleSteps);
    Check.notNegative("min_distance_m", minDistanceM);
    Check.notNegative("max_rms_steer_change_tan", maxRmsSteerChangeTan);
  }
}
