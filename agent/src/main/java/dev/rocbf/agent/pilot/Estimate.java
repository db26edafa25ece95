package dev.rocbf.agent.pilot;

import dev.rocbf.bridge.VehicleInfo;
import dev.rocbf.core.model.EstimateBounds;
import dev.rocbf.core.model.LaneState;
import dev.rocbf.perception.LaneEstimate;
import dev.rocbf.perception.internal.estimator.Outlook;

/**
 * All that the agent believes on one step. The controller and the filter are given the same.
 *
 * @param state the car against its lane, as a barrier takes it
 * @param lastSteerTan the steering that was applied on the step before
 * @param surroundings the other road users that matter
 */
public record Estimate(
    Sensed sensed,
    LaneEstimate lane,
    LaneState state,
    double lastSteerTan,
    VehicleInfo vehicle,
    Surroundings surroundings) {
  /** This estimate among other road users. */
  public Estimate among(Surroundings others) {
    return new Estimate(sensed, lane, state, lastSteerTan, vehicle, others);
  }

  /** Bounds on the errors of {@link #state}. */
  public EstimateBounds bounds() {
    Outlook outlook = lane.outlook();
    return outlook == null
        ? EstimateBounds.ofCrossTrack(lane.boundM())
        : new EstimateBounds(lane.boundM(), outlook.headingBoundRad(), outlook.bend().boundPerM());
  }

  /** Twice the distance from the route to the nearer edge of its lane, at the rear axle. */
  public double laneWidthM() {
    return 2 * sensed.ahead().roomM(0) + vehicle.widthM();
  }
}
