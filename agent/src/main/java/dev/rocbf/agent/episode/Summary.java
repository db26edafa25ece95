package dev.rocbf.agent.episode;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import dev.rocbf.core.barrier.AssumptionCounts;
import java.io.Serializable;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The figures of any number of episodes.
 *
 * @param distanceM driven in all
 * @param violations episodes that broke an expectation
 * @param correctedSteps steps on which the filter replaced unsafe steering
 * @param laneInvasions how often the body crossed the edge of its lane
 * @param stops episodes in which the agent gave up and stopped
 * @param blindSteps steps without a usable frame
 * @param maxRmsSteerChangeTan the roughest episode's root mean square change in steering a step
 * @param maxEstimateErrorM over the steps that had an estimate
 * @param assumptions steps that the barrier's proof did not cover
 * @param redrawnStarts starts that were blocked, as by a sign, and were drawn again
 * @param minBodyClearanceM the least distance from the body to its lane's edge, negative when over
 *     it; null if there is no episode, or one that was recorded without it
 * @param boundMisses of the estimator; null if no episode used it
 * @param refutedClaims steps that the filter called proved, while the body was over the line or hit
 *     something; null if an episode was recorded without them
 * @param corrections null likewise
 * @param boundMissesByRoad on a {@code straight}, {@code bend}, {@code corner} and {@code split};
 *     null as {@code boundMisses} is
 * @param minGapM the least distance from the body to another road user; null if there was none
 * @param trafficSteps steps on which the speed was held back for another road user
 */
public record Summary(
    long episodes,
    long steps,
    double distanceM,
    double maxAbsCrossTrackM,
    long violations,
    long infeasibleSteps,
    long correctedSteps,
    long collisions,
    long laneInvasions,
    long stops,
    long blindSteps,
    double maxRmsSteerChangeTan,
    double maxEstimateErrorM,
    AssumptionCounts assumptions,
    @JsonInclude(JsonInclude.Include.NON_DEFAULT) @JsonSetter(nulls = Nulls.AS_EMPTY)
        long redrawnStarts,
    @Nullable Double minBodyClearanceM,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable BoundMisses boundMisses,
    @Nullable Long refutedClaims,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Corrections corrections,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Map<String, BoundMisses> boundMissesByRoad,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Double minGapM,
    @JsonInclude(JsonInclude.Include.NON_DEFAULT) @JsonSetter(nulls = Nulls.AS_EMPTY)
        long trafficSteps)
    implements Serializable {
  /** No episodes. */
  public static final Summary NONE =
      new Summary(0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, AssumptionCounts.NONE);

  /** Episodes whose first starts were all free, and whose body was not measured. */
  public Summary(
      long episodes,
      long steps,
      double distanceM,
      double maxAbsCrossTrackM,
      long violations,
      long infeasibleSteps,
      long correctedSteps,
      long collisions,
      long laneInvasions,
      long stops,
      long blindSteps,
      double maxRmsSteerChangeTan,
      double maxEstimateErrorM,
      AssumptionCounts assumptions) {
    this(
        episodes,
        steps,
        distanceM,
        maxAbsCrossTrackM,
        violations,
        infeasibleSteps,
        correctedSteps,
        collisions,
        laneInvasions,
        stops,
        blindSteps,
        maxRmsSteerChangeTan,
        maxEstimateErrorM,
        assumptions,
        0,
        null,
        null);
  }

  /** Episodes whose claims and corrections were not counted. */
  public Summary(
      long episodes,
      long steps,
      double distanceM,
      double maxAbsCrossTrackM,
      long violations,
      long infeasibleSteps,
      long correctedSteps,
      long collisions,
      long laneInvasions,
      long stops,
      long blindSteps,
      double maxRmsSteerChangeTan,
      double maxEstimateErrorM,
      AssumptionCounts assumptions,
      long redrawnStarts,
      @Nullable Double minBodyClearanceM,
      @Nullable BoundMisses boundMisses) {
    this(
        episodes,
        steps,
        distanceM,
        maxAbsCrossTrackM,
        violations,
        infeasibleSteps,
        correctedSteps,
        collisions,
        laneInvasions,
        stops,
        blindSteps,
        maxRmsSteerChangeTan,
        maxEstimateErrorM,
        assumptions,
        redrawnStarts,
        minBodyClearanceM,
        boundMisses,
        null,
        null,
        null,
        null,
        0);
  }

  /** The summary of these episodes and others. */
  public Summary plus(Summary other) {
    return new Summary(
        episodes + other.episodes,
        steps + other.steps,
        distanceM + other.distanceM,
        Math.max(maxAbsCrossTrackM, other.maxAbsCrossTrackM),
        violations + other.violations,
        infeasibleSteps + other.infeasibleSteps,
        correctedSteps + other.correctedSteps,
        collisions + other.collisions,
        laneInvasions + other.laneInvasions,
        stops + other.stops,
        blindSteps + other.blindSteps,
        Math.max(maxRmsSteerChangeTan, other.maxRmsSteerChangeTan),
        Math.max(maxEstimateErrorM, other.maxEstimateErrorM),
        assumptions.plus(other.assumptions),
        redrawnStarts + other.redrawnStarts,
        joined(other, Summary::minBodyClearanceM, Math::min),
        boundMisses == null || other.boundMisses == null
            ? (boundMisses == null ? other.boundMisses : boundMisses)
            : boundMisses.plus(other.boundMisses),
        joined(other, Summary::refutedClaims, Long::sum),
        joined(other, Summary::corrections, Corrections::plus),
        BoundMisses.joined(boundMissesByRoad, other.boundMissesByRoad),
        minGapM == null || (other.minGapM != null && other.minGapM < minGapM)
            ? other.minGapM
            : minGapM,
        trafficSteps + other.trafficSteps);
  }

  /** A figure that some episodes lack is not known of them all. */
  private <T> @Nullable T joined(
      Summary other, Function<Summary, @Nullable T> figure, BinaryOperator<T> join) {
    T mine = figure.apply(this);
    T theirs = figure.apply(other);
    if (episodes == 0 || other.episodes == 0) {
      return episodes == 0 ? theirs : mine;
    }
    return mine == null || theirs == null ? null : join.apply(mine, theirs);
  }
}
