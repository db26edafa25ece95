package dev.rocbf.agent.pilot;

import dev.rocbf.core.control.BendSpeed;

/** Lowers a speed limit gently, so that a cause that flickers does not stamp on the brake. */
final class Slowing {
  private static final double SLOWING_MPS2 = 3;

  private final double tickS;
  private double limitMps = Double.POSITIVE_INFINITY;

  Slowing(double tickS) {
    this.tickS = tickS;
  }

  /** Takes one step, and returns the limit. It is never so low as to stop the car. */
  double towards(double wantedMps, double speedMps) {
    limitMps =
        Math.max(
            Math.max(BendSpeed.LEAST_MPS, wantedMps),
            Math.min(limitMps, Math.abs(speedMps)) - SLOWING_MPS2 * tickS);
    return limitMps;
  }
}
