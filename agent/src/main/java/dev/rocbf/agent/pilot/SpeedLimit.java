package dev.rocbf.agent.pilot;

/**
 * A speed that may not be exceeded, and why. Zero is a stop, with the brake fully on.
 *
 * @param cause words that follow "because", such as "no steering was safe"
 */
public record SpeedLimit(double speedMps, Reason reason, String cause) {
  /** Where a limit arises. */
  public enum Reason {
    /** The controller has failed. */
    CONTROLLER_FAILED,
    /** A filter of the user's has failed. */
    FILTER_FAILED,
    /** A filter of the user's asks for it. */
    FILTER,
    /** The filter finds no safe steering. */
    NO_SAFE_STEERING,
    /** The car has moved otherwise than the proof allows. */
    MODEL_ERROR,
    /** A barrier without a guard does not cover this turn. */
    SHARP_TURN,
    /** The lane is not found yet. */
    SEEKING_LANE,
    /** The camera has not shown the lane for too long. */
    LANE_UNSEEN,
    /** The estimate's bounds are too wide for more. */
    ESTIMATE,
    /** The car must be able to stop within the lane that it has seen. */
    SIGHT,
    /** A bend is ahead. */
    BEND,
    /** The barrier is made for no more. */
    TOP_SPEED,
    /** The road ends. */
    ROAD_ENDS,
    /** The agent follows another road user, or waits behind it. */
    TRAFFIC,
    /** The following barrier holds the pedals back. */
    GAP,
    /** Something is in the lane with too little room to stop. */
    CUT_IN
  }

  /** Checks the speed. */
  public SpeedLimit {
    if (!(speedMps >= 0)) {
      throw new IllegalArgumentException("a speed limit must be 0 or more, not " + speedMps);
    }
  }

  /** Whether another road user is the reason. */
  public boolean forTraffic() {
    return reason == Reason.TRAFFIC || reason == Reason.GAP || reason == Reason.CUT_IN;
  }
}
