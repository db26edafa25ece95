package dev.rocbf.core.barrier;

import dev.rocbf.core.model.LaneState;

/**
 * Notices a car that slides. Over the last second, its movement across the lane must be what its
 * heading and its tyres' slip give:
 *
 * <pre>c' = v (sin theta - rearSlip v r)</pre>
 *
 * <p>The proof's own bound would tell too, but only once the car is at the lane's edge. It
 * allocates nothing.
 */
final class SkidWatch {
  private static final double MEMORY_S = 1;

  /** The slip may differ from the steady one by its own size, as it does while it builds up. */
  private static final double SLIP_SHARE = 1;

  /** For the tick, and for a route whose pieces meet at a kink. */
  private static final double LEAST_ALLOWED_M = 0.03;

  private final Guard guard;
  private final double tickS;
  private final double kept;
  private double lastM = Double.NaN;
  private double lastDriftMps;
  private double unexplainedM;
  private double allowedM;
  private double recentBoundM;

  SkidWatch(Guard guard, double tickS) {
    this.guard = guard;
    this.tickS = tickS;
    kept = Math.exp(-tickS / MEMORY_S);
  }

  /**
   * Takes one step, and returns whether the car has slid further than the model and the bounds
   * allow.
   */
  boolean slides(
      LaneState estimate,
      double yawRateRadps,
      double crossTrackBoundM,
      double headingBoundRad,
      Guard.ModelError error) {
    double speedMps = estimate.speedMps();
    double slipPerMps2 = guard.car().rearSlipS2PerM();
    double slipRad = slipPerMps2 * speedMps * yawRateRadps;
    double driftMps = speedMps * (Math.sin(estimate.headingErrorRad()) - slipRad);
    if (Double.isNaN(lastM)) {
      unexplainedM = 0;
      allowedM = 0;
      recentBoundM = crossTrackBoundM;
    } else {
      double doubtRad =
          SLIP_SHARE * Math.abs(slipRad)
              + slipPerMps2 * (error.sidewaysMps2() + error.yawRadps2() * guard.body().noseM())
              + headingBoundRad
              + guard.tolerances().speed() * Math.abs(estimate.headingErrorRad());
      unexplainedM =
          kept * unexplainedM
              + estimate.crossTrackM()
              - lastM
              - tickS * (driftMps + lastDriftMps) / 2;
      allowedM = kept * allowedM + tickS * Math.abs(speedMps) * doubtRad;
    }
    boolean slides =
        Math.abs(unexplainedM) > LEAST_ALLOWED_M + allowedM + crossTrackBoundM + recentBoundM;
    recentBoundM += (1 - kept) * (crossTrackBoundM - recentBoundM);
    lastM = estimate.crossTrackM();
    lastDriftMps = driftMps;
    return slides;
  }

  /** After a tick that it was not shown. */
  void forget() {
    lastM = Double.NaN;
  }
}
