package dev.rocbf.agent.pilot;

import dev.rocbf.core.barrier.Barrier;
import dev.rocbf.core.barrier.FilterStatus;
import dev.rocbf.core.barrier.ProofCoverage;
import dev.rocbf.core.barrier.SafetyFilter;
import dev.rocbf.core.model.Range;

/**
 * A barrier with no guard in the loop. In a turn that is sharper than it covers, the car slows and
 * the expert steers.
 */
final class UnguardedStage implements BarrierFilter {
  /** The filter's margins absorb a bend this much sharper than those of its envelope. */
  private static final double TOLERATED_CURVATURE_RATIO = 1.25;

  private static final double TURNING_SPEED_MPS = 3.6;

  private final SafetyFilter filter;
  private final Range coveredPerM;
  private final Controller expert;
  private boolean sharp;
  private boolean acted;

  UnguardedStage(Barrier barrier, double tickS, Controller expert) {
    filter = new SafetyFilter(barrier, tickS);
    coveredPerM = barrier.specification().envelope().curvaturePerM();
    this.expert = expert;
  }

  @Override
  public Command filter(Estimate estimate, Command wanted) {
    sharp =
        !coveredPerM.contains(estimate.sensed().sharpestAheadPerM() / TOLERATED_CURVATURE_RATIO);
    double givenTan = (sharp ? expert.command(estimate) : wanted).steerTan();
    Command safe =
        wanted.withSteering(filter.steer(estimate.state(), estimate.lane().boundM(), givenTan));
    acted = safe.steerTan() != givenTan;
    if (filter.brake()) {
      return safe.limitedTo(0, SpeedLimit.Reason.NO_SAFE_STEERING, UNSAFE);
    }
    return sharp
        ? safe.limitedTo(
            TURNING_SPEED_MPS,
            SpeedLimit.Reason.SHARP_TURN,
            "the turn was sharper than the barrier covers")
        : safe;
  }

  boolean inSharpTurn() {
    return sharp;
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
    return sharp && filter.status() == FilterStatus.PASSED
        ? FilterStatus.CORRECTED
        : filter.status();
  }

  @Override
  public Decision.Layers changedBy() {
    return Decision.Layers.of(acted, false);
  }

  @Override
  public double holdCourse(Estimate estimate, double expertTan) {
    filter.resumeFrom(expertTan);
    return expertTan;
  }
}
