package dev.rocbf.agent.pilot;

import dev.rocbf.core.barrier.FilterStatus;

/** One of rocbf's own filters, which also tells how it chose on the last step. */
interface BarrierFilter extends CommandFilter {
  String UNSAFE = "no steering was safe";

  double barrier();

  FilterStatus status();

  Decision.Layers changedBy();

  /** Tells it of steering that was applied without it. */
  void resumeFrom(double steerTan);
}
