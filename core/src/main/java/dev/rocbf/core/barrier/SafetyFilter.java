package dev.rocbf.core.barrier;

import dev.rocbf.core.model.Axes;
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
 * <p>This keeps the rear axle of an idealised car in the safe set, and ignores the barrier's guard.
 * For the whole body, and for speeds beyond the envelope, use a {@link GuardedFilter}.
 *
 * <p>A filter remembers its last output: use one for each drive, from one thread.
 */
public final class SafetyFilter {
  /** How long no input may be safe before the filter asks for a stop. */
  public static final double BRAKE_AFTER_S = 0.5;

  private final RobustCondition condition;
  private final Preview preview;
  private final Envelope envelope;
  private final boolean proved;
  private final boolean integralMatters;
  private final double estimationErrorM;
  private final long brakeAfterSteps;
  private FilterStatus status = FilterStatus.INVALID_STATE;
  private double lastSteerTan;
  private double lastSpeedMps;
  private double lastSpeedIntegral;
  private double lastCurvaturePerM;
  private long infeasibleSteps;

  /**
   * Starts with the wheels straight.
   *
   * @param tickS the time between calls of {@link #apply}
   */
  public SafetyFilter(Barrier barrier, double tickS) {
    this(barrier, tickS, true);
  }

  SafetyFilter(Barrier barrier, double tickS, boolean previews) {
    Require.positive("the tick", tickS);
    Specification specification = barrier.specification();
    condition = new RobustCondition(specification, barrier.function());
    preview =
        new Preview(specification, barrier.function(), previews ? specification.previewS() : 0);
    envelope = specification.envelope();
    proved = barrier.proved();
    integralMatters = barrier.function().dependsOn(Axes.SPEED_INTEGRAL);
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
    return new FilterResult(lastSteerTan, barrier(), status, brake(), coverage());
  }

  /**
   * As {@link #apply}, but allocates nothing. Returns the input to apply; {@link #status}, {@link
   * #barrier}, {@link #brake} and {@link #coverage} then give the rest of the result.
   */
  public double steer(LaneState estimate, double errorBoundM, double nominalSteerTan) {
    return steer(
        estimate.speedMps(),
        estimate.speedIntegral(),
        estimate.crossTrackM(),
        estimate.headingErrorRad(),
        estimate.curvaturePerM(),
        errorBoundM,
        nominalSteerTan);
  }

  /** The same from a state's parts, for a caller that must not allocate one. */
  double steer(
      double speedMps,
      double speedIntegral,
      double crossTrackM,
      double headingErrorRad,
      double curvaturePerM,
      double errorBoundM,
      double nominalSteerTan) {
    if (!Double.isFinite(speedMps + speedIntegral + crossTrackM + headingErrorRad + curvaturePerM)
        || !(errorBoundM >= 0)) {
      status = FilterStatus.INVALID_STATE;
      return lastSteerTan;
    }
    lastSpeedMps = speedMps;
    lastSpeedIntegral = speedIntegral;
    lastCurvaturePerM = curvaturePerM;
    double allowedM = Math.min(errorBoundM, estimationErrorM);
    condition.loadModel(speedMps, speedIntegral, headingErrorRad, curvaturePerM);
    preview.load(speedMps, speedIntegral, crossTrackM, headingErrorRad, curvaturePerM, allowedM);
    status = decide(condition.at(crossTrackM, allowedM), errorBoundM, nominalSteerTan);
    return lastSteerTan;
  }

  /** Returns whether the barrier's proof speaks of the last step, going by the estimate. */
  public ProofCoverage coverage() {
    if (!proved) {
      return ProofCoverage.NO_PROOF;
    }
    if (status == FilterStatus.INVALID_STATE) {
      return ProofCoverage.ESTIMATE;
    }
    if (!envelope.speedMps().contains(lastSpeedMps)
        || (integralMatters && !envelope.speedIntegral().contains(lastSpeedIntegral))) {
      return ProofCoverage.SPEED;
    }
    if (!envelope.curvaturePerM().contains(lastCurvaturePerM)) {
      return ProofCoverage.CURVATURE;
    }
    if (status == FilterStatus.BOUND_EXCEEDED) {
      return ProofCoverage.ESTIMATE;
    }
    return status == FilterStatus.INFEASIBLE || barrier() < 0
        ? ProofCoverage.OUTSIDE_SET
        : ProofCoverage.IDEALISED;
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

  private FilterStatus decide(
      SteeringConstraints safe, double errorBoundM, double nominalSteerTan) {
    double wanted = Double.isNaN(nominalSteerTan) ? lastSteerTan : nominalSteerTan;
    boolean feasible = safe.solve(RobustCondition.ROUNDING_MARGIN);
    if (!feasible) {
      safe.solveForGreatestMargin();
    }
    lastSteerTan = safe.nearest(preview.narrow(wanted));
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
}
