package dev.rocbf.agent.pilot;

import dev.rocbf.agent.pilot.internal.Wish;
import dev.rocbf.bridge.Control;
import org.jspecify.annotations.Nullable;

/** Works the pedals while the nominal controller, and not the agent, sets the pace. */
final class WishedPace {
  private static final double PEDAL_PER_MPS = 0.6;
  private static final double PEDAL_PER_M = 0.3;
  private static final double GENTLE_BRAKE = 0.5;

  /** Others' throttle fades out over this much below the limit, and the brake comes in above it. */
  private static final double FADE_MPS = 0.6;

  private final double tickS;
  private double heldThrottle;

  WishedPace(double tickS) {
    this.tickS = tickS;
  }

  /**
   * Returns null if the wish leaves the pace to the agent.
   *
   * @param ownMps the speed that the agent would hold here, which caps a wished one
   * @param limitMps the most that is safe here, which caps pedals
   */
  @Nullable Control control(
      Wish wish, double steerTan, double speedMps, double ownMps, double limitMps) {
    if (wish instanceof Wish.Failure) {
      return new Control(steerTan, 0, 1);
    }
    if (wish instanceof Wish.Pedals pedals) {
      double allowed = Math.max(-GENTLE_BRAKE, (limitMps - speedMps) / FADE_MPS);
      return new Control(
          steerTan,
          Math.min(pedals.throttle(), Math.max(0, allowed)),
          Math.max(pedals.brake(), -allowed));
    }
    if (wish instanceof Wish.Speed wished && wished.speedMps() < ownMps) {
      double pedal = wished.speedMps() == 0 ? -GENTLE_BRAKE : pedal(wished.speedMps() - speedMps);
      return new Control(steerTan, Math.max(0, pedal), Math.max(0, -pedal));
    }
    return null;
  }

  private double pedal(double shortfallMps) {
    double pedal = PEDAL_PER_MPS * shortfallMps + heldThrottle;
    if (pedal < 1) {
      heldThrottle = Math.max(0, heldThrottle + PEDAL_PER_M * shortfallMps * tickS);
    }
    return Math.max(-GENTLE_BRAKE, Math.min(1, pedal));
  }
}
