package dev.rocbf.agent.pilot;

import dev.rocbf.core.barrier.FilterStatus;

/** One of rocbf's own filters, which also tells how it chose on the last step. */
interface BarrierFilter extends CommandFilter {
  String UNSAFE = "no steering was safe";

  double barrier();

  FilterStatus status();

  Decision.Layers changedBy();

  /** Returns the steering for a step on which the lane is not yet found, given the expert's. */
  double holdCourse(Estimate estimate, double expertTan);
}
