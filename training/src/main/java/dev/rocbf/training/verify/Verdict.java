package dev.rocbf.training.verify;

/** What became of a claim, from best to worst. */
public enum Verdict {
  /** It is true. */
  PROVED,
  /** The search ended with neither a proof nor a counterexample. */
  UNDECIDED,
  /** It is false at a concrete state. */
  REFUTED
}
