package dev.rocbf.agent.episode;

import dev.rocbf.agent.pilot.Decision;
import dev.rocbf.bridge.Observation;
import dev.rocbf.core.barrier.ProofCoverage;
import dev.rocbf.core.geometry.Pose;
import dev.rocbf.core.route.Course;
import dev.rocbf.core.route.RouteTracker;
import dev.rocbf.core.traffic.RoadUser;
import dev.rocbf.core.traffic.TrafficView;
import java.util.Comparator;

/**
 * One pass of the loop: what was seen, where the car truly was, and what the agent did.
 *
 * @param index from 0, at the episode's time zero
 * @param bodyClearanceM from the body to its lane's edge; negative when it is over the edge
 * @param coverage whether the barrier's proof speaks of this step, going by the truth
 * @param curvatureAheadPerM the route's, over the stretch that the estimator speaks of; else NaN
 * @param gapM from the body to the nearest other road user; infinite if there is none
 */
public record Step(
    int index,
    Observation observation,
    RouteTracker.Fix truth,
    Course.Ground ground,
    Decision decision,
    double bodyClearanceM,
    ProofCoverage coverage,
    double curvatureAheadPerM,
    double gapM) {
  /** No car ends this near ahead of its rear axle. */
  private static final double SHORTEST_NOSE_M = 3;

  /** A step on an empty road. */
  public Step(
      int index,
      Observation observation,
      RouteTracker.Fix truth,
      Course.Ground ground,
      Decision decision,
      double bodyClearanceM,
      ProofCoverage coverage,
      double curvatureAheadPerM) {
    this(
        index,
        observation,
        truth,
        ground,
        decision,
        bodyClearanceM,
        coverage,
        curvatureAheadPerM,
        Double.POSITIVE_INFINITY);
  }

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
        && (bodyClearanceM < 0 || (observation.collided() && !wasStruck()));
  }

  /**
   * Whether the road user that touches the car came from beside it or behind, where no claim
   * reaches.
   */
  private boolean wasStruck() {
    TrafficView traffic = observation.traffic();
    Pose car = observation.rearAxle();
    return gapM == 0
        && traffic != null
        && traffic.users().stream()
            .map(RoadUser::centre)
            .min(Comparator.comparingDouble(car::distanceTo))
            .filter(other -> car.forwardTo(other.xM(), other.yM()) < SHORTEST_NOSE_M)
            .isPresent();
  }
}
