package dev.rocbf.agent.scenario;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What each episode must meet; null is no limit.
 *
 * @param maxRmsSteerChangeTan on the root mean square of the change in steering from step to step
 * @param stop whether the agent may give up and brake to a stop
 */
public record Expectations(
    @Nullable Double maxAbsCrossTrackM,
    @Nullable Integer maxCollisions,
    @Nullable Integer maxLaneInvasions,
    @Nullable Integer maxInfeasibleSteps,
    @Nullable Double minDistanceM,
    @Nullable Double maxRmsSteerChangeTan,
    Stop stop) {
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

  /** Checks that no limit is negative. */
  public Expectations {
    Objects.requireNonNull(stop);
    Check.notNegative("max_abs_cross_track_m", maxAbsCrossTrackM);
    Check.notNegative("max_collisions", maxCollisions);
    Check.notNegative("max_lane_invasions", maxLaneInvasions);
    Check.notNegative("max_infeasible_steps", maxInfeasibleSteps);
    Check.notNegative("min_distance_m", minDistanceM);
    Check.notNegative("max_rms_steer_change_tan", maxRmsSteerChangeTan);
  }
}
