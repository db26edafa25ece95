package dev.rocbf.agent.scenario;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.rocbf.core.BadInputException;
import dev.rocbf.core.model.LaneState;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A signal from -1 to 1: levels in time, plus a term that switches on the state.
 *
 * @param holdS how long each level lasts
 * @param levels they repeat after the last
 * @param onState null for none
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Script(double holdS, List<Double> levels, @Nullable Switch onState) {
  /** So that a level which begins on a tick does so whatever the rounding of the tick's time. */
  private static final double EARLY_S = 1e-9;

  /**
   * Adds {@code size} times the sign of a weighted sum.
   *
   * @param crossTrack the weight of the cross-track error c, in m
   * @param drift the weight of v times the heading error, in m/s
   * @param bend the weight of v squared times the route's curvature, in m/s2
   */
  public record Switch(double size, double crossTrack, double drift, double bend, double offset) {
    /** Checks the ranges. */
    public Switch {
      Check.between("size", size, 0, 2);
      for (double weight : new double[] {crossTrack, drift, bend, offset}) {
        Check.between("a weight of on_state", weight, -1000, 1000);
      }
    }

    double at(LaneState state) {
      double speedMps = state.speedMps();
      return size
          * Math.signum(
              crossTrack * state.crossTrackM()
                  + drift * speedMps * state.headingErrorRad()
                  + bend * speedMps * state.pathYawRateRadps()
                  + offset);
    }
  }

  /** Checks the ranges. */
  public Script {
    Check.between("hold_s", holdS, 0.001, 1_000_000);
    levels = List.copyOf(levels);
    if (levels.isEmpty()) {
      throw new BadInputException("levels needs at least one number");
    }
    levels.forEach(level -> Check.between("levels", level, -1, 1));
  }

  static void requireOf(boolean scripted, @Nullable Script script) {
    if (scripted && script == null) {
      throw new BadInputException("the type script needs a script, with hold_s and levels");
    }
  }

  /** The signal's value. */
  public double at(double timeS, LaneState state) {
    double level = levels.get(Math.floorMod((long) ((timeS + EARLY_S) / holdS), levels.size()));
    return Math.max(-1, Math.min(1, level + (onState == null ? 0 : onState.at(state))));
  }
}
