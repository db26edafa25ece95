package dev.rocbf.agent.pilot;

import dev.rocbf.bridge.Control;
import org.jspecify.annotations.Nullable;

/** Works the pedals while the controller, and not the agent, sets the pace. */
final class RequestedPace {
  private static final double PEDAL_PER_MPS = 0.6;
  private static final double PEDAL_PER_M = 0.3;
  private static final double GENTLE_BRAKE = 0.5;

  /** Others' throttle fades out over this much below the limit, and the brake comes in above it. */
  private static final double FADE_MPS = 0.6;

  private final double tickS;
  private double heldThrottle;

  RequestedPace(double tickS) {
    this.tickS = tickS;
  }

  /**
   * Returns null if the command leaves the pace to the agent, or asks for more than it may have.
   */
  @Nullable Control control(Command command, double speedMps, double mostMps) {
    Command.Pedals pedals = command.pedals();
    if (pedals != null) {
      double allowed = Math.max(-GENTLE_BRAKE, (mostMps - speedMps) / FADE_MPS);
      return new Control(
          command.steerTan(),
          Math.min(pedals.throttle(), Math.max(0, allowed)),
          Math.max(pedals.brake(), -allowed));
    }
    if (command.speedMps() < mostMps) {
      double pedal = command.speedMps() == 0 ? -GENTLE_BRAKE : pedal(command.speedMps() - speedMps);
      return new Control(command.steerTan(), Math.max(0, pedal), Math.max(0, -pedal));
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
