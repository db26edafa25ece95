package dev.rocbf.agent.episode;

import dev.rocbf.agent.pilot.Decision;
import dev.rocbf.bridge.Observation;
import dev.rocbf.core.barrier.ProofCoverage;
import dev.rocbf.core.route.Course;
import dev.rocbf.core.route.RouteTracker;

/**
 * One pass of the loop: what was seen, where the car truly was, and what the agent did.
 *
 * @param index from 0, at the episode's time zero
 * @param bodyClearanceM from the body to its lane's edge; negative when it is over the edge
 * @param coverage whether the barrier's proof speaks of this step, going by the truth
 * @param curvatureAheadPerM the route's, over the stretch that the estimator speaks of; else NaN
 */
public record Step(
    int index,
    Observation observation,
    RouteTracker.Fix truth,
    Course.Ground ground,
    Decision decision,
    double bodyClearanceM,
    ProofCoverage coverage,
    double curvatureAheadPerM) {

  /** A step on which the body was not measured. */
  public Step(
      int index,
      Observation observation,
      RouteTracker.Fix truth,
      Course.Ground ground,
      Decision decision) {
    this(index, observation, truth, ground, decision, Double.NaN, decision.coverage(), Double.NaN);
  }

  /** The true distance from the middle of the map's lane, which need not be on the route. */
  public double laneCrossTrackM() {
    return truth.crossTrackM() - ground.laneCentreOffsetM();
  }

  /**
   * Whether the filter called this step proved, while the body was over the line or hit something.
   */
  public boolean refutesClaim() {
    return decision.coverage() == ProofCoverage.PROVED
        && (bodyClearanceM < 0 || observation.collided());
  }
}
