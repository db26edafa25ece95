package dev.rocbf.agent.pilot.internal;

/** What the released {@code Pilot.wish} returns. */
@FunctionalInterface
public interface Wish {
  /** The wanted tangent of the steering angle; NaN if there is none. */
  double steerTan();
}
