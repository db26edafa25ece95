package dev.rocbf.core.barrier;

/**
 * The safety filter's answer for one step.
 *
 * @param steerTan the input to apply: tan(steering angle), positive to the right
 * @param barrier h at the estimate, at least zero inside the safe set; NaN for an invalid state
 * @param status how the input was chosen
 * @param brake whether the car should be brought to a stop
 */
public record FilterResult(double steerTan, double barrier, FilterStatus status, boolean brake) {}
