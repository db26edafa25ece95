package dev.rocbf.core.barrier;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import java.io.Serializable;

/**
 * On how many steps each assumption of the proof did not hold. A step may count under several.
 *
 * @param steps all steps observed
 * @param anyBroken steps on which at least one of the assumptions below did not hold
 * @param speedOutsideEnvelope speed, or the speed integral if h depends on it
 * @param curvatureOutsideEnvelope the route bent more sharply than the barrier was proved for
 * @param modelErrorAboveBound the car moved otherwise than the model and its bounds allow
 * @param estimationErrorAboveBound the estimate was further from the truth than its bound, or dX
 * @param outsideSafeSet h was negative at the true state
 * @param narrowLane the lane left a guard too little room
 * @param cutIn another road user came into the lane with too little room
 */
public record AssumptionCounts(
    long steps,
    long anyBroken,
    long speedOutsideEnvelope,
    long curvatureOutsideEnvelope,
    long modelErrorAboveBound,
    long estimationErrorAboveBound,
    long outsideSafeSet,
    @JsonInclude(JsonInclude.Include.NON_DEFAULT) @JsonSetter(nulls = Nulls.AS_EMPTY)
        long narrowLane,
    @JsonInclude(JsonInclude.Include.NON_DEFAULT) @JsonSetter(nulls = Nulls.AS_EMPTY) long cutIn)
    implements Serializable {
  /** No steps at all. */
  public static final AssumptionCounts NONE = new AssumptionCounts(0, 0, 0, 0, 0, 0, 0);

  /** Counts for a barrier without a guard. */
  public AssumptionCounts(
      long steps,
      long anyBroken,
      long speedOutsideEnvelope,
      long curvatureOutsideEnvelope,
      long modelErrorAboveBound,
      long estimationErrorAboveBound,
      long outsideSafeSet) {
    this(
        steps,
        anyBroken,
        speedOutsideEnvelope,
        curvatureOutsideEnvelope,
        modelErrorAboveBound,
        estimationErrorAboveBound,
        outsideSafeSet,
        0);
  }

  /** Counts on an empty road. */
  public AssumptionCounts(
      long steps,
      long anyBroken,
      long speedOutsideEnvelope,
      long curvatureOutsideEnvelope,
      long modelErrorAboveBound,
      long estimationErrorAboveBound,
      long outsideSafeSet,
      long narrowLane) {
    this(
        steps,
        anyBroken,
        speedOutsideEnvelope,
        curvatureOutsideEnvelope,
        modelErrorAboveBound,
        estimationErrorAboveBound,
        outsideSafeSet,
        narrowLane,
        0);
  }

  /** Returns the sum of these counts and others. */
  public AssumptionCounts plus(AssumptionCounts other) {
    return new AssumptionCounts(
        steps + other.steps,
        anyBroken + other.anyBroken,
        speedOutsideEnvelope + other.speedOutsideEnvelope,
        curvatureOutsideEnvelope + other.curvatureOutsideEnvelope,
        modelErrorAboveBound + other.modelErrorAboveBound,
        estimationErrorAboveBound + other.estimationErrorAboveBound,
        outsideSafeSet + other.outsideSafeSet,
        narrowLane + other.narrowLane,
        cutIn + other.cutIn);
  }
}
