package dev.rocbf.training.following;

import dev.rocbf.core.following.Braking;
import dev.rocbf.core.following.PedalBounds;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;

/**
 * Drives up to an obstacle that it imagines, and stops short of it. Half of its stops are nearly as
 * late as the brakes allow.
 */
final class StoppingExpert implements DoubleUnaryOperator {
  private static final double NEAREST_STOP_M = 3.2;
  private static final double FARTHEST_STOP_M = 5;
  private static final double FARTHEST_START_M = 115;
  private static final double TOP_MPS = 29;
  private static final double HARDEST_SHARE = 0.93;
  private static final double GENTLEST_SHARE = 0.3;
  private static final double GAIN_PER_S = 2.5;
  private static final double TRIM_PER_S = 2;

  /** It may overrun its plan by this much room. */
  private static final double OVERRUN_M = 0.3;

  private final PedalBounds pedals;
  private final double tickS;
  private final Braking limit;
  private final double share;
  private final double stopM;
  private final double startShare;
  private final double cruiseShare;
  private double cruiseMps;
  private double roomM = Double.NaN;
  private double lastMps;
  private double lastWantedMps2;
  private double trimMps2;

  StoppingExpert(PedalBounds pedals, Braking limit, double tickS, long seed) {
    this.pedals = pedals;
    this.tickS = tickS;
    SplittableRandom random = new SplittableRandom(~seed).split();
    boolean late = random.nextBoolean();
    this.limit = limit;
    share = random.nextDouble(late ? HARDEST_SHARE - 0.05 : GENTLEST_SHARE, HARDEST_SHARE);
    stopM = random.nextDouble(NEAREST_STOP_M, late ? NEAREST_STOP_M + 0.5 : FARTHEST_STOP_M);
    startShare = random.nextDouble();
    cruiseShare = random.nextDouble(-0.6, 1);
  }

  /** Takes one step, and returns the pedal. */
  @Override
  public double applyAsDouble(double speedMps) {
    if (Double.isNaN(roomM)) {
      double neededM =
          stopM + speedMps * pedals.delayS() + limit.stoppingM(speedMps) / HARDEST_SHARE;
      roomM = neededM + startShare * (FARTHEST_START_M - neededM);
      // Some come to rest far from the obstacle, or the set would have no such state.
      cruiseMps =
          Math.max(
              -0.5, speedMps + cruiseShare * (cruiseShare < 0 ? 2 * speedMps : TOP_MPS - speedMps));
    } else {
      roomM -= tickS * (lastMps + speedMps) / 2;
      // The bounds overstate the acceleration, by a share that depends on the car.
      trimMps2 +=
          speedMps > 0 ? TRIM_PER_S * (tickS * lastWantedMps2 - (speedMps - lastMps)) / 2 : 0;
      trimMps2 = Math.max(0, Math.min(2, trimMps2));
    }
    lastMps = speedMps;
    double aheadS = pedals.delayS();
    double soonMps = Math.max(0, speedMps + aheadS * lastWantedMps2);
    double spareM = roomM - stopM - aheadS * (speedMps + soonMps) / 2;
    double brakingMps2 = share * limit.mps2(soonMps);
    double meanMps2 =
        soonMps > 1 ? share * soonMps * soonMps / (2 * limit.stoppingM(soonMps)) : brakingMps2;
    double planMps = Math.sqrt(2 * meanMps2 * Math.max(0, spareM));
    lastWantedMps2 =
        Math.min(
            Math.max(-brakingMps2, Math.min(3, cruiseMps - soonMps)),
            GAIN_PER_S * (planMps - soonMps)
                - brakingMps2 * (planMps > 0 ? Math.min(1, soonMps / planMps) : 1));
    return pedals.pedalFor(speedMps, lastWantedMps2 + trimMps2);
  }

  /** The system's input for an acceleration at the last speed. */
  double pushMps2(double accelerationMps2) {
    return accelerationMps2 + limit.mps2(lastMps) - limit.restMps2();
  }

  double roomM() {
    return roomM;
  }

  /** Whether it can still make its nearest stop, within its usual braking. */
  boolean isOnCourse() {
    return roomM <= FARTHEST_START_M
        && roomM + OVERRUN_M
            >= NEAREST_STOP_M + limit.stoppingM(Math.max(0, lastMps)) / HARDEST_SHARE;
  }
}
