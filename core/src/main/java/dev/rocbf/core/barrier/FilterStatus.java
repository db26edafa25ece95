package dev.rocbf.core.barrier;

/** What the safety filter did on one step. */
public enum FilterStatus {
  /** The nominal input was safe and passed unchanged. */
  PASSED,
  /** The input was replaced by a safe one. */
  CORRECTED,
  /** The error bound was above the barrier's dX. The input is safe only for errors up to dX. */
  BOUND_EXCEEDED,
  /** No input was safe, and the one that breaks the condition least was taken. */
  INFEASIBLE,
  /** The state or the bound was not a usable number. Steering was held and a stop asked for. */
  INVALID_STATE
}
