package dev.rocbf.agent.pilot;

import org.jspecify.annotations.Nullable;

/**
 * Steering and speed, as they pass from the controller through the filter and the limits.
 *
 * @param steerTan the tangent of the wheels' angle, positive to the right; NaN to hold it
 * @param speedMps granted up to the cruising speed; infinite leaves the speed to the agent
 * @param pedals in place of a speed, and granted up to the barrier's top speed; null for none
 * @param limit the lowest that a stage has set so far; null for none
 */
public record Command(
    double steerTan, double speedMps, @Nullable Pedals pedals, @Nullable SpeedLimit limit) {
  /** Each from 0 to 1. */
  public record Pedals(double throttle, double brake) {}

  /** Steering at the agent's own speed. */
  public static Command steering(double steerTan) {
    return new Command(steerTan, Double.POSITIVE_INFINITY, null, null);
  }

  /** This command with other steering. */
  public Command withSteering(double otherTan) {
    return new Command(otherTan, speedMps, pedals, limit);
  }

  /** This command under a limit. One that it has stays unless the new one is lower. */
  public Command limitedTo(double mostMps, SpeedLimit.Reason reason, String cause) {
    return mostMps >= limitMps()
        ? this
        : new Command(steerTan, speedMps, pedals, new SpeedLimit(mostMps, reason, cause));
  }

  /** The speed of its limit; infinite if it has none. */
  public double limitMps() {
    return limit == null ? Double.POSITIVE_INFINITY : limit.speedMps();
  }

  /** The highest speed that its limit and the cruising speed leave. Pedals need not cruise. */
  double mostMps(double cruiseMps) {
    return pedals == null ? Math.min(limitMps(), cruiseMps) : limitMps();
  }

  boolean limitedBy(SpeedLimit.Reason reason) {
    return limit != null && limit.reason() == reason;
  }
}
