package dev.rocbf.agent.pilot;

import dev.rocbf.core.barrier.FilterStatus;
import dev.rocbf.core.barrier.GuardedFilter;
import dev.rocbf.core.barrier.ProofCoverage;

/** A {@link GuardedFilter} in the loop. It slows the car for as long as the car contradicts it. */
final class GuardedStage implements BarrierFilter {
  private final GuardedFilter filter;
  private final Slowing slowing;

  GuardedStage(GuardedFilter filter, double tickS) {
    this.filter = filter;
    slowing = new Slowing(tickS);
  }

  @Override
  public Command filter(Estimate estimate, Command wanted) {
    Sensed sensed = estimate.sensed();
    Command safe = wanted.withSteering(steer(estimate, wanted.steerTan()));
    double mostMps =
        slowing.towards(
            claim() == ProofCoverage.MODEL_ERROR ? 0 : Double.POSITIVE_INFINITY, sensed.speedMps());
    return filter.brake()
        ? safe.limitedTo(0, SpeedLimit.Reason.NO_SAFE_STEERING, UNSAFE)
        : safe.limitedTo(
            mostMps,
            SpeedLimit.Reason.MODEL_ERROR,
            "the car moved otherwise than the proof allows");
  }

  @Override
  public ProofCoverage claim() {
    return filter.coverage();
  }

  @Override
  public double barrier() {
    return filter.barrier();
  }

  @Override
  public FilterStatus status() {
    return filter.status();
  }

  @Override
  public Decision.Layers changedBy() {
    return Decision.Layers.of(filter.filterActed(), filter.guardActed());
  }

  /** The expert follows a corner with the rear axle, and the guard with the whole body. */
  @Override
  public double holdCourse(Estimate estimate, double expertTan) {
    return steer(estimate, expertTan);
  }

  private double steer(Estimate estimate, double wantedTan) {
    Sensed sensed = estimate.sensed();
    return filter.steer(
        estimate.state(), sensed.yawRateRadps(), estimate.bounds(), sensed.ahead(), wantedTan);
  }
}
