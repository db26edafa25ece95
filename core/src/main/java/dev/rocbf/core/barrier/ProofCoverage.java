package dev.rocbf.core.barrier;

/** Whether a step is one that a proof covers, and if not, the first reason why. */
public enum ProofCoverage {
  /** The guard's proof covers it: no corner is over the line, whatever the nominal input was. */
  PROVED,
  /**
   * There is no guard, and the barrier's assumptions held. Its proof is about the rear axle of a
   * model with no tick, delay, lag or tyres, so the real car may yet leave its lane.
   */
  IDEALISED,
  /** There is no barrier, it has no proof, or the tick is not the one that was proved. */
  NO_PROOF,
  /** The speed was outside the envelope, or changed too fast. */
  SPEED,
  /** The route bent too sharply for the speed or for the lane's room. */
  CURVATURE,
  /** The lane left too little room, even straight and with an exact estimate. */
  NARROW_LANE,
  /** The estimate was unusable, or its error or its bound was too large. */
  ESTIMATE,
  /** The state was outside the proved set. */
  OUTSIDE_SET,
  /** The car moved otherwise than the model and its bounds allow, or is not one that they allow. */
  MODEL_ERROR,
  /** Another road user came into the lane with too little room, beside the car, or towards it. */
  CUT_IN
}
