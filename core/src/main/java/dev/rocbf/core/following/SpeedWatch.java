package dev.rocbf.core.following;

import java.util.Arrays;

/**
 * Finds a car that keeps more speed than its {@link PedalBounds} allow, as on a hill or with worn
 * brakes.
 */
final class SpeedWatch {
  private static final double WINDOW_S = 0.75;
  private static final double FORGETTING_S = 3;
  private static final double NEGLIGIBLE_MPS2 = 0.02;

  /** For each of the last ticks, the most that the speed can be by now if it started from there. */
  private final double[] ceilingsMps;

  private final double slackMps;
  private final double tickS;
  private int oldest;
  private double excessMps2;

  SpeedWatch(double slackMps, double tickS) {
    this.slackMps = slackMps;
    this.tickS = tickS;
    ceilingsMps = new double[(int) Math.ceil(WINDOW_S / tickS)];
    Arrays.fill(ceilingsMps, Double.POSITIVE_INFINITY);
  }

  /** Returns by how much the car has lately accelerated beyond its bounds; 0 if it has not. */
  double excessMps2(double leastMps) {
    double beyondMps = leastMps - ceilingsMps[oldest];
    // Once it is beyond doubt, the slack is taken to be part of the excess.
    double seenMps2 = beyondMps > 0 ? (beyondMps + slackMps) / WINDOW_S : 0;
    excessMps2 = Math.max(seenMps2, excessMps2 * (1 - tickS / FORGETTING_S));
    return excessMps2 < NEGLIGIBLE_MPS2 ? 0 : excessMps2;
  }

  /** Ends a tick that began at no more than that speed. */
  void advance(double mostMps, double mostMps2) {
    ceilingsMps[oldest] = mostMps + slackMps;
    oldest = (oldest + 1) % ceilingsMps.length;
    for (int at = 0; at < ceilingsMps.length; at++) {
      ceilingsMps[at] = Math.max(slackMps, ceilingsMps[at] + tickS * mostMps2);
    }
  }
}
