package dev.rocbf.agent.internal.host;

import dev.rocbf.agent.pilot.SpeedLimit;

/** Why the shield changed a control, or did not look at it. */
enum ShieldReason {
  LANE_EDGE("the steering would take the car too near the lane's edge"),
  SHARP_TURN("the turn is sharper than the barrier covers, so rocbf steers it"),
  TOO_FAST("the car would go faster than is safe here"),
  ROAD_ENDS("the road ends"),
  SEEKING_LANE("the camera has yet to find the lane, so the car holds its course"),
  LANE_UNSEEN("the camera has not shown the lane for too long"),
  NO_SAFE_STEERING("no steering is known to be safe"),
  MODEL_ERROR("the car moves otherwise than the proof allows"),
  GAP("the car could not stop short of what is ahead"),
  CUT_IN("something is in the lane with too little room to stop, so the brake is fully on"),
  CHANGING_LANE("the car is led into the lane that was signalled"),
  NO_CROSSING("the marking or the road allows no change to that side"),
  LANE_TAKEN("the lane that was signalled is not free"),
  NO_LANE("no lane leads on from here in the car's direction"),
  REVERSING("the shield does not guard a car in reverse");

  private final String words;

  ShieldReason(String words) {
    this.words = words;
  }

  String words() {
    return words;
  }

  static ShieldReason of(SpeedLimit limit) {
    return switch (limit.reason()) {
      case ROAD_ENDS -> ROAD_ENDS;
      case NO_SAFE_STEERING -> NO_SAFE_STEERING;
      case GAP, TRAFFIC -> GAP;
      case CUT_IN -> CUT_IN;
      case MODEL_ERROR -> MODEL_ERROR;
      default -> limit.speedMps() == 0 ? LANE_UNSEEN : TOO_FAST;
    };
  }
}
