package dev.rocbf.core.control;

import dev.rocbf.core.model.LaneAhead;
import dev.rocbf.core.model.LaneState;

/** Steering as someone would like it, before the safety filter. One instance drives one episode. */
@FunctionalInterface
public interface NominalController {
  /**
   * The wanted tangent of the steering angle, positive to the right.
   *
   * @param estimate the state as the agent believes it to be
   */
  double steerTan(double timeS, LaneState estimate);

  /**
   * The same for a controller that looks ahead. The agent calls this one behind a guard, and at any
   * cruising speed but 20 km/h.
   */
  default double steerTan(double timeS, LaneState estimate, LaneAhead lane) {
    return steerTan(timeS, estimate);
  }
}
