package dev.rocbf.core.barrier;

/**
 * The safety filter's answer for one step.
 *
 * @param steerTan the input to apply: tan(steering angle), positive to the right
 * @param barrier h at the estimate, at least zero inside the safe set; NaN for an invalid state
 * @param status how the input was chosen
 * @param brake whether the car should be brought to a stop
 * @param coverage whether the barrier's proof speaks of this step, going by the estimate
 */
public record FilterResult(
    double steerTan, double barrier, FilterStatus status, boolean brake, ProofCoverage coverage) {
  /** A result that claims no proof. */
  public FilterResult(double steerTan, double barrier, FilterStatus status, boolean brake) {
    this(steerTan, barrier, status, brake, ProofCoverage.NO_PROOF);
  }
}
