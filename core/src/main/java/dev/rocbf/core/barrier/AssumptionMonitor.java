package dev.rocbf.core.barrier;

import dev.rocbf.core.model.Axes;
import dev.rocbf.core.model.ErrorBounds;
import dev.rocbf.core.model.LaneState;
import dev.rocbf.core.model.Require;
import org.jspecify.annotations.Nullable;

/**
 * Counts the steps of one drive that a barrier's proof does not cover. It sees the true state, so
 * it belongs with the scorer, never with the controller. Errors along an axis on which h does not
 * depend have no bearing on the proof and are not counted.
 */
public final class AssumptionMonitor {
  // An error injected at exactly its bound must not count through rounding.
  private static final double TOLERANCE = 1e-9;

  private final Specification specification;
  private final double tickS;
  private final Jet jet;
  private final boolean[] matters = new boolean[Axes.COUNT];
  private AssumptionCounts counts = AssumptionCounts.NONE;
  private @Nullable LaneState last;
  private double lastSteerTan;

  /**
   * Starts with no steps.
   *
   * @param tickS the time between calls of {@link #observe}
   */
  public AssumptionMonitor(Barrier barrier, double tickS) {
    Require.positive("the tick", tickS);
    specification = barrier.specification();
    this.tickS = tickS;
    jet = new Jet(barrier.function());
    for (int axis = 0; axis < Axes.COUNT; axis++) {
      matters[axis] = barrier.function().dependsOn(axis);
    }
  }

  /**
   * Takes one step.
   *
   * @param estimateM the cross-track error that the filter was given
   * @param errorBoundM the bound that it was given
   * @param steerTan the input that was chosen on this step
   */
  public void observe(LaneState truth, double estimateM, double errorBoundM, double steerTan) {
    observe(truth, estimateM, errorBoundM, steerTan, ProofCoverage.IDEALISED);
  }

  /**
   * Takes one step, and returns whether the proof speaks of it.
   *
   * @param believed what the filter made of the step, from its estimate
   */
  public ProofCoverage observe(
      LaneState truth,
      double estimateM,
      double errorBoundM,
      double steerTan,
      ProofCoverage believed) {
    Envelope envelope = specification.envelope();
    boolean speed =
        !envelope.speedMps().contains(truth.speedMps())
            || (matters[Axes.SPEED_INTEGRAL]
                && !envelope.speedIntegral().contains(truth.speedIntegral()));
    boolean curvature = !envelope.curvaturePerM().contains(truth.curvaturePerM());
    boolean model = last != null && exceedsModelBounds(last, truth);
    double allowedM = Math.min(errorBoundM, specification.estimation().errorM());
    boolean estimation =
        believed == ProofCoverage.ESTIMATE
            || !(Math.abs(estimateM - truth.crossTrackM()) <= allowedM + TOLERANCE);
    jet.at(
        envelope.speedMps().clamp(truth.speedMps()),
        envelope.speedIntegral().clamp(truth.speedIntegral()),
        truth.crossTrackM(),
        truth.headingErrorRad());
    boolean outside = jet.value() < 0;
    counts =
        counts.plus(
            new AssumptionCounts(
                1,
                count(speed || curvature || model || estimation || outside),
                count(speed),
                count(curvature),
                count(model),
                count(estimation),
                count(outside)));
    last = truth;
    lastSteerTan = steerTan;
    if (believed == ProofCoverage.NO_PROOF || speed || curvature) {
      return believed == ProofCoverage.NO_PROOF
          ? believed
          : speed ? ProofCoverage.SPEED : ProofCoverage.CURVATURE;
    }
    if (estimation || outside) {
      return estimation ? ProofCoverage.ESTIMATE : ProofCoverage.OUTSIDE_SET;
    }
    return model ? ProofCoverage.MODEL_ERROR : ProofCoverage.IDEALISED;
  }

  /**
   * Takes one step of a {@link GuardedFilter}, and returns whether the guard's proof covers it.
   *
   * @param believed what the filter made of the step, from its estimate
   * @param estimateHeld whether the estimate was within its bounds
   * @param modelHeld whether the car is one that the proof allows, as far as can be told
   */
  public ProofCoverage observe(ProofCoverage believed, boolean estimateHeld, boolean modelHeld) {
    ProofCoverage coverage = believed;
    if (believed == ProofCoverage.PROVED && !(estimateHeld && modelHeld)) {
      coverage = estimateHeld ? ProofCoverage.MODEL_ERROR : ProofCoverage.ESTIMATE;
    }
    counts =
        counts.plus(
            new AssumptionCounts(
                1,
                count(coverage != ProofCoverage.PROVED),
                count(coverage == ProofCoverage.SPEED),
                count(coverage == ProofCoverage.CURVATURE),
                count(coverage == ProofCoverage.MODEL_ERROR),
                count(coverage == ProofCoverage.ESTIMATE),
                count(coverage == ProofCoverage.OUTSIDE_SET),
                count(coverage == ProofCoverage.NARROW_LANE),
                count(coverage == ProofCoverage.CUT_IN)));
    return coverage;
  }

  /** Returns the counts so far. */
  public AssumptionCounts counts() {
    return counts;
  }

  private boolean exceedsModelBounds(LaneState from, LaneState to) {
    ErrorBounds bounds = specification.model().errors();
    double[] residual = specification.model().residual(from, lastSteerTan, to, tickS).toArray();
    for (int axis = 0; axis < Axes.COUNT; axis++) {
      if (!matters[axis]) {
        residual[axis] = 0;
      }
    }
    double speedMps = Math.max(to.speedMps(), specification.envelope().speedMps().low());
    return bounds.usedShare(Axes.of(residual), speedMps, lastSteerTan) > 1;
  }

  private static long count(boolean happened) {
    return happened ? 1 : 0;
  }
}
