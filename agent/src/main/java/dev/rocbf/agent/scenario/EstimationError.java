package dev.rocbf.agent.scenario;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.rocbf.core.model.LaneState;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * An error added to the cross-track error on true state. The filter is told its bound.
 *
 * @param script of the type script, in shares of the bound
 */
public record EstimationError(
    Type type, double boundM, @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Script script) {
  static final EstimationError DEFAULT = new EstimationError(Type.NONE, 0.1);

  /** How the error is chosen. */
  public enum Type {
    /** The truth, with a bound of zero. */
    NONE,
    /** Drawn afresh on each step. */
    UNIFORM,
    /** As far towards the lane's centre as the bound allows, which hides the danger. */
    WORST,
    /** Follows a script, on the true state. */
    SCRIPT
  }

  /** An error without a script. */
  public EstimationError(Type type, double boundM) {
    this(type, boundM, null);
  }

  /** Checks the bound. */
  public EstimationError {
    Check.between("bound_m", boundM, 0, 5);
    Script.requireOf(type == Type.SCRIPT, script);
  }

  /** The error of a script, which {@link #corrupt} knows too little to add; 0 for other types. */
  public double scriptedM(double timeS, LaneState truth) {
    return type == Type.SCRIPT && script != null ? boundM * script.at(timeS, truth) : 0;
  }

  /** The cross-track error that the agent is told. */
  public double corrupt(double crossTrackM, SplittableRandom random) {
    return switch (type) {
      case NONE, SCRIPT -> crossTrackM;
      case UNIFORM -> crossTrackM + boundM * random.nextDouble(-1, 1);
      case WORST -> crossTrackM - Math.max(-boundM, Math.min(boundM, crossTrackM));
    };
  }

  /** The bound that the agent is told. */
  public double toldBoundM() {
    return type == Type.NONE ? 0 : boundM;
  }
}
