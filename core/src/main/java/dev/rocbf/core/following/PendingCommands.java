package dev.rocbf.core.following;

import java.util.Arrays;

/** The bounds of the commands that a car may still obey, and how far they can take it. */
final class PendingCommands {
  /** Newest first. */
  private final double[] boundsMps2;

  private final double tickS;

  /** Of the last {@link #foresee}. */
  double distanceM;

  double speedMps;

  PendingCommands(double delayS, double tickS) {
    this.tickS = tickS;
    boundsMps2 = new double[(int) Math.ceil(delayS / tickS - 1e-6)];
  }

  void fill(double boundMps2) {
    Arrays.fill(boundsMps2, boundMps2);
  }

  /** Adds this tick's command, and returns the most that the car can accelerate during the tick. */
  double add(double boundMps2) {
    double mostMps2 = Math.max(boundMps2, mostOfNewest(boundsMps2.length));
    if (boundsMps2.length > 0) {
      System.arraycopy(boundsMps2, 0, boundsMps2, 1, boundsMps2.length - 1);
      boundsMps2[0] = boundMps2;
    }
    return mostMps2;
  }

  /** The bound of the last command. A new one up to this changes nothing that is foreseen. */
  double lastMps2() {
    return mostOfNewest(Math.min(1, boundsMps2.length));
  }

  /** Runs on to the end of the delay, with a new command that may act at once. */
  void foresee(double fromMps, double newMps2) {
    distanceM = 0;
    speedMps = fromMps;
    for (int left = boundsMps2.length; left > 0; left--) {
      double nextMps = Math.max(0, speedMps + tickS * Math.max(newMps2, mostOfNewest(left)));
      distanceM += tickS * (speedMps + nextMps) / 2;
      speedMps = nextMps;
    }
  }

  private double mostOfNewest(int count) {
    double mostMps2 = Double.NEGATIVE_INFINITY;
    for (int age = 0; age < count; age++) {
      mostMps2 = Math.max(mostMps2, boundsMps2[age]);
    }
    return mostMps2;
  }
}
