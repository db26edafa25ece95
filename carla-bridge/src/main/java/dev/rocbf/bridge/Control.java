package dev.rocbf.bridge;

/**
 * One tick's command.
 *
 * @param steerTan tangent of the bicycle model's steering angle, positive to the right
 * @param throttle 0 to 1
 * @param brake 0 to 1
 */
public record Control(double steerTan, double throttle, double brake) {}
