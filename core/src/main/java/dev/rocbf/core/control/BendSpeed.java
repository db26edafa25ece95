package dev.rocbf.core.control;

import dev.rocbf.core.model.LaneAhead;

/** The speed from which gentle braking meets every bend ahead within a lateral acceleration. */
public final class BendSpeed {
  /** No bend is taken more slowly. */
  public static final double LEAST_MPS = 10 / 3.6;

  private static final double BRAKING_MPS2 = 2;

  /** The brakes and the speed's controller need this long to answer. */
  private static final double REACTION_S = 0.7;

  /** Long enough to pass over a kink where two pieces of road join. */
  private static final double STRETCH_M = 3;

  private static final double STRIDE_M = 1.5;

  private BendSpeed() {}

  /**
   * Returns the highest speed that is right here, up to {@code mostMps}.
   *
   * @param speedMps the present speed
   */
  public static double limitMps(
      LaneAhead lane, double speedMps, double mostMps, double lateralMps2) {
    double reactionM = REACTION_S * Math.max(0, Math.min(speedMps, mostMps));
    double limitSquared = mostMps * mostMps;
    for (int stride = 0; ; stride++) {
      double fromM = stride * STRIDE_M - STRETCH_M;
      double shedSquared = 2 * BRAKING_MPS2 * Math.max(0, fromM - reactionM);
      if (!(shedSquared < limitSquared)) {
        return Math.sqrt(limitSquared);
      }
      double bendSquared = lateralMps2 / Math.abs(lane.curvaturePerM(fromM, fromM + STRETCH_M));
      limitSquared =
          Math.min(limitSquared, Math.max(LEAST_MPS * LEAST_MPS, bendSquared) + shedSquared);
    }
  }
}
