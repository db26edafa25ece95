package dev.rocbf.core.barrier;

/**
 * Whether a step is one that the barrier's proof speaks of, and if not, the first reason why. The
 * proof is about an idealised model, with no tick, delay, steering lag or tyres, and about the rear
 * axle. So no value here says that the real car must stay in its lane.
 */
public enum ProofCoverage {
  /** Every assumption that could be checked held, so the idealised model would stay in the set. */
  IDEALISED,
  /** There is no barrier, or it has no proof. */
  NO_PROOF,
  /** The speed was outside the envelope, or its integral if h depends on that. */
  SPEED,
  /** The route bent more sharply than the envelope allows. */
  CURVATURE,
  /** The estimate was unusable, or its error or its bound was too large. */
  ESTIMATE,
  /** The state was outside the safe set. */
  OUTSIDE_SET,
  /** The steering was not one that the barrier allows, as when the guard overrules it. */
  OTHER_STEERING,
  /** The car moved otherwise than the model and its bounds allow. Only a scorer can tell. */
  MODEL_ERROR
}
