package dev.rocbf.agent.scenario;

import java.util.SplittableRandom;

/** An error added to the cross-track error on true state. The filter is told its bound. */
public record EstimationError(Type type, double boundM) {
  static final EstimationError DEFAULT = new EstimationError(Type.NONE, 0.1);

  /** How the error is chosen. */
  public enum Type {
    /** The truth, with a bound of zero. */
    NONE,
    /** Drawn afresh on each step. */
    UNIFORM,
    /** As far towards the lane's centre as the bound allows, which hides the danger. */
    WORST
  }

  /** Checks the bound. */
  public EstimationError {
    Check.between("bound_m", boundM, 0, 5);
  }

  /** The cross-track error that the agent is told. */
  public double corrupt(double crossTrackM, SplittableRandom random) {
    return switch (type) {
      case NONE -> crossTrackM;
      case UNIFORM -> crossTrackM + boundM * random.nextDouble(-1, 1);
      case WORST -> crossTrackM - Math.max(-boundM, Math.min(boundM, crossTrackM));
    };
  }

  /** The bound that the agent is told. */
  public double toldBoundM() {
    return type == Type.NONE ? 0 : boundM;
  }
}
