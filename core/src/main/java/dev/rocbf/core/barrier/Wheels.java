package dev.rocbf.core.barrier;

import dev.rocbf.core.barrier.internal.SpeedCell;

/** Follows the wheels, so that no command takes them to their rate limit or past their lock. */
final class Wheels {
  private final double maxSteerTan;

  /** The share of the way to a command that they go in a tick. */
  private final double follow;

  /** A command that is nearer the wheels than this does not reach their rate limit. */
  private final double widestGapTan;

  private double tan;

  Wheels(Guard guard, SpeedCell any, double tickS, double maxSteerTan) {
    this.maxSteerTan = maxSteerTan;
    follow =
        1 - Math.pow(1 - any.ticks[0][0][SpeedCell.STEERING][SpeedCell.ROWS], tickS / Guard.TICK_S);
    Guard.Tolerances tolerances = guard.tolerances();
    widestGapTan =
        tolerances.steeringRatePerS()
            * tickS
            / (follow * guard.car().steeringGain() * (1 + tolerances.steeringGain()));
  }

  /** The nearest command that they can follow. */
  double possible(double steerTan) {
    return SteeringGuard.near(SteeringGuard.near(steerTan, tan, widestGapTan), 0, maxSteerTan);
  }

  double widestGapTan() {
    return widestGapTan;
  }

  void follow(double steerTan) {
    tan += follow * (steerTan - tan);
  }

  void set(double steerTan) {
    tan = steerTan;
  }

  double tan() {
    return tan;
  }
}
