package dev.rocbf.core.barrier;

import dev.rocbf.core.model.LaneState;
import dev.rocbf.core.model.Require;

/**
 * Passes a nominal steering input if it is safe, and otherwise the nearest one that is: Theorem 1
 * of Lindemann et al., solved in closed form.
 *
 * <p>If the barrier has a preview time, the nominal input is first narrowed to those that could be
 * held for that long, because real steering lags and cannot take back a large command in time. The
 * safe interval is applied after that, so the preview has no bearing on the proof.
 *
 * <p>A filter remembers its last output: use one for each drive, from one thread.
 */
public final class SafetyFilter {
  /** How long no input may be safe before the filter asks for a stop. */
  public static final double BRAKE_AFTER_S = 0.5;

  private final RobustCondition condition;
  private final Preview preview;
  private final double estimationErrorM;
  private final long brakeAfterSteps;
  private FilterStatus status = FilterStatus.INVALID_STATE;
  private double lastSteerTan;
  private long infeasibleSteps;

  /**
   * Starts with the wheels straight.
   *
   * @param tickS the time between calls of {@link #apply}
   */
  public SafetyFilter(Barrier barrier, double tickS) {
    Require.positive("the tick", tickS);
    Specification specification = barrier.specification();
    condition = new RobustCondition(specification, barrier.function());
    preview = new Preview(specification, barrier.function());
    estimationErrorM = barrier.estimationErrorM();
    brakeAfterSteps = Math.max(1, Math.round(BRAKE_AFTER_S / tickS));
  }

  /**
   * Filters one step's input.
   *
   * @param errorBoundM how far the true cross-track error may be from the estimate's; 0 if exact
   * @param nominalSteerTan the input wanted; NaN is taken as a wish to hold the steering
   */
  public FilterResult apply(LaneState estimate, double errorBoundM, double nominalSteerTan) {
    steer(estimate, errorBoundM, nominalSteerTan);
    return new FilterResult(lastSteerTan, barrier(), status, brake());
  }

  /**
   * As {@link #apply}, but allocates nothing. Returns the input to apply; {@link #status}, {@link
   * #barrier} and {@link #brake} then give the rest of the result.
   */
  public double steer(LaneState estimate, double errorBoundM, double nominalSteerTan) {
    status = decide(estimate, errorBoundM, nominalSteerTan);
    return lastSteerTan;
  }

  /** Returns how the last input was chosen; {@code INVALID_STATE} before the first step. */
  public FilterStatus status() {
    return status;
  }

  /** Returns h at the last estimate; NaN for an invalid state. */
  public double barrier() {
    return status == FilterStatus.INVALID_STATE ? Double.NaN : condition.valueAtEstimate();
  }

  /** Returns whether, as of the last step, the car should be brought to a stop. */
  public boolean brake() {
    return status == FilterStatus.INVALID_STATE || infeasibleSteps >= brakeAfterSteps;
  }

  private FilterStatus decide(LaneState estimate, double errorBoundM, double nominalSteerTan) {
    if (!isFinite(estimate) || Double.isNaN(errorBoundM) || errorBoundM < 0) {
      return FilterStatus.INVALID_STATE;
    }
    double allowedM = Math.min(errorBoundM, estimationErrorM);
    double wanted = Double.isNaN(nominalSteerTan) ? lastSteerTan : nominalSteerTan;
    SteeringConstraints safe = condition.at(estimate, allowedM);
    boolean feasible = safe.solve(RobustCondition.ROUNDING_MARGIN);
    if (!feasible) {
      safe.solveForGreatestMargin();
    }
    lastSteerTan = safe.nearest(preview.narrow(estimate, allowedM, wanted));
    infeasibleSteps = feasible ? 0 : infeasibleSteps + 1;

    if (!feasible) {
      return FilterStatus.INFEASIBLE;
    }
    if (errorBoundM > estimationErrorM) {
      return FilterStatus.BOUND_EXCEEDED;
    }
    return lastSteerTan == nominalSteerTan ? FilterStatus.PASSED : FilterStatus.CORRECTED;
  }

  /** Tells the filter of an input that was applied without it, so that it goes on from there. */
  public void resumeFrom(double steerTan) {
    Require.finite("the steering input", steerTan);
    lastSteerTan = steerTan;
  }

  private static boolean isFinite(LaneState state) {
    return Double.isFinite(state.speedMps())
        && Double.isFinite(state.speedIntegral())
        && Double.isFinite(state.crossTrackM())
        && Double.isFinite(state.headingErrorRad())
        && Double.isFinite(state.curvaturePerM());
  }
}
