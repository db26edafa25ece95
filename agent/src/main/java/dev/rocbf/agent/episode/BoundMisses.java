package dev.rocbf.agent.episode;

import dev.rocbf.perception.LaneEstimate;
import dev.rocbf.perception.internal.estimator.Outlook;
import java.io.Serializable;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * How often the estimator's bounds failed to hold the truth.
 *
 * @param steps on which it gave all three bounds, and the route reached far enough to check them
 * @param crossTrack of those, the steps on which that error was above its bound
 */
public record BoundMisses(long steps, long crossTrack, long heading, long curvature)
    implements Serializable {
  /** No step had the bounds. */
  public static final BoundMisses NONE = new BoundMisses(0, 0, 0, 0);

  /** Below this, a difference in curvature is the rounding of the route's own shape. */
  private static final double RESOLUTION_PER_M = 1e-6;

  static BoundMisses of(Step step) {
    LaneEstimate lane = step.decision().lane();
    Outlook outlook = lane.outlook();
    if (outlook == null || lane.holdCourse() || Double.isNaN(step.curvatureAheadPerM())) {
      return NONE;
    }
    return new BoundMisses(
        1,
        miss(lane.crossTrackM() - step.truth().crossTrackM(), lane.boundM()),
        miss(
            step.decision().state().headingErrorRad() - step.truth().headingErrorRad(),
            outlook.headingBoundRad()),
        miss(
            outlook.bend().curvaturePerM() - step.curvatureAheadPerM(),
            outlook.bend().boundPerM() + RESOLUTION_PER_M));
  }

  private static long miss(double error, double bound) {
    return Math.abs(error) <= bound ? 0 : 1;
  }

  BoundMisses plus(BoundMisses other) {
    return other.steps == 0
        ? this
        : new BoundMisses(
            steps + other.steps,
            crossTrack + other.crossTrack,
            heading + other.heading,
            curvature + other.curvature);
  }

  static @Nullable Map<String, BoundMisses> joined(
      @Nullable Map<String, BoundMisses> one, @Nullable Map<String, BoundMisses> other) {
    Map<String, BoundMisses> all = new TreeMap<>(one == null ? Map.of() : one);
    if (other != null) {
      other.forEach((road, misses) -> all.merge(road, misses, BoundMisses::plus));
    }
    return all.isEmpty() ? null : all;
  }
}
