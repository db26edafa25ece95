package dev.rocbf.training.demonstration;

import dev.rocbf.core.model.LaneState;

/**
 * One row of a demonstration.
 *
 * @param timeS NaN if the table gives no time and none could be inferred
 * @param steerTan the input that was chosen in this state
 * @param pedalsFree false if the throttle was at a stop or the brake was on, so that the speed PID
 *     was not in control; true if the table does not say
 */
public record Sample(double timeS, LaneState state, double steerTan, boolean pedalsFree) {
  /** Returns the same driving seen in a mirror, in which the input changes sign too. */
  public Sample mirrored() {
    return new Sample(
        timeS,
        new LaneState(
            state.speedMps(),
            state.speedIntegral(),
            -state.crossTrackM(),
            -state.headingErrorRad(),
            -state.curvaturePerM()),
        -steerTan,
        pedalsFree);
  }
}
