package dev.rocbf.core.following;

import java.util.Locale;

/**
 * The deceleration that a proof counts on. It rises with the speed, as an engine's drag does, up to
 * {@link #HARDEST_MPS2}.
 *
 * @param restMps2 at rest
 * @param risePerS for each m/s
 */
public record Braking(double restMps2, double risePerS) {
  /** With a bound's usual spare on top, this is the braking that the lane's proof covers. */
  static final double HARDEST_MPS2 = 5;

  static final double TOP_MPS = 32;

  private static final int STEPS_PER_UNIT = 20;
  private static final double USUAL_MPS = 17;

  /** Of those that a full brake gives at every speed, the one with the shortest stop. */
  public static Braking of(PedalBounds pedals) {
    Braking best = null;
    for (int steps = (int) (STEPS_PER_UNIT * Math.min(HARDEST_MPS2, pedals.leastBrakingMps2()));
        steps > 0;
        steps--) {
      double restMps2 = (double) steps / STEPS_PER_UNIT;
      double risePerS = 1;
      // Between its speeds the table is straight, and this bends; so it is tried between them too.
      for (double speedMps = 0.25; speedMps <= TOP_MPS; speedMps += 0.25) {
        double fullMps2 = -pedals.mostMps2(speedMps, 0, 1);
        risePerS =
            -pedals.mostMps2(speedMps - 0.25, 0, 1) < HARDEST_MPS2 || fullMps2 < HARDEST_MPS2
                ? Math.min(risePerS, (fullMps2 - restMps2) / speedMps)
                : risePerS;
      }
      Braking braking =
          new Braking(restMps2, restMps2 == HARDEST_MPS2 ? 0 : Math.floor(100 * risePerS) / 100);
      best =
          best == null || braking.stoppingM(USUAL_MPS) < best.stoppingM(USUAL_MPS) ? braking : best;
    }
    if (best == null) {
      throw new IllegalArgumentException("the brakes are too weak to stop the car");
    }
    return best;
  }

  /** The deceleration at a speed. */
  public double mps2(double speedMps) {
    return Math.min(HARDEST_MPS2, restMps2 + risePerS * Math.max(0, speedMps));
  }

  /** The length of a stop. */
  public double stoppingM(double speedMps) {
    double kneeMps = risePerS == 0 ? 0 : Math.min(speedMps, (HARDEST_MPS2 - restMps2) / risePerS);
    double slowM =
        kneeMps == 0
            ? 0
            : (kneeMps - restMps2 / risePerS * Math.log1p(risePerS * kneeMps / restMps2))
                / risePerS;
    return slowM + (speedMps * speedMps - kneeMps * kneeMps) / (2 * mps2(speedMps));
  }

  /** What the speed adds to the deceleration, as a term of a system. */
  String term() {
    return risePerS == 0
        ? "0"
        : String.format(Locale.ROOT, "min(%.2f * speed, %.2f)", risePerS, HARDEST_MPS2 - restMps2);
  }
}
