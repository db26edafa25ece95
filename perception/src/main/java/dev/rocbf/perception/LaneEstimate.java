package dev.rocbf.perception;

import dev.rocbf.perception.internal.estimator.Outlook;
import org.jspecify.annotations.Nullable;

/**
 * What a tracker or an estimator believes after one step.
 *
 * @param crossTrackM from the route, right positive; see {@link #holdCourse} for the exception
 * @param boundM bound on the error of {@code crossTrackM}
 * @param status what came of this step's frame; unless it is OK, the estimate was carried forward
 * @param brake whether the car must stop, while it still can within the bound
 * @param outlook null where heading and curvature are exact; its type is internal and may change
 */
public record LaneEstimate(
    double crossTrackM,
    double boundM,
    LaneStatus status,
    boolean brake,
    @Nullable Outlook outlook) {
  /** An estimate of the cross-track error alone. */
  public LaneEstimate(double crossTrackM, double boundM, LaneStatus status, boolean brake) {
    this(crossTrackM, boundM, status, brake, null);
  }

  /**
   * Whether the lane has yet to be found. The bound is then infinite, and {@code crossTrackM} is
   * only the sideways movement since the search began. Steer that to zero and do not filter: a car
   * that stays parallel to the route comes no nearer the edge, wherever it started.
   */
  public boolean holdCourse() {
    return boundM == Double.POSITIVE_INFINITY;
  }
}
