package dev.rocbf.agent.episode;

import dev.rocbf.agent.pilot.Decision;
import dev.rocbf.bridge.Observation;
import dev.rocbf.core.route.Course;
import dev.rocbf.core.route.RouteTracker;

/**
 * One pass of the loop: what was seen, where the car truly was, and what the agent did.
 *
 * @param index from 0, at the episode's time zero
 */
public record Step(
    int index,
    Observation observation,
    RouteTracker.Fix truth,
    Course.Ground ground,
    Decision decision) {
  /** The true distance from the middle of the map's lane, which need not be on the route. */
  public double laneCrossTrackM() {
    return truth.crossTrackM() - ground.laneCentreOffsetM();
  }
}
