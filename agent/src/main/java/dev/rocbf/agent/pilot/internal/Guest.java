package dev.rocbf.agent.pilot.internal;

import dev.rocbf.agent.pilot.Sensed;
import dev.rocbf.core.control.NominalController;
import dev.rocbf.core.model.LaneState;
import dev.rocbf.perception.LaneEstimate;

/** A nominal controller that sees all that the agent does, has a say in the speed, and may fail. */
public interface Guest extends NominalController {
  /**
   * What a guest is shown on one step.
   *
   * @param lastSteerTan the steering that was applied on the step before
   */
  record Cue(Sensed sensed, LaneEstimate lane, double lastSteerTan, double wheelbaseM) {}

  /** Takes one step. */
  Wish wish(Cue cue);

  @Override
  default double steerTan(double timeS, LaneState estimate) {
    throw new UnsupportedOperationException("a guest is asked for its whole wish");
  }
}
