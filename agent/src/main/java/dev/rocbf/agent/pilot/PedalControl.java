package dev.rocbf.agent.pilot;

import dev.rocbf.bridge.Control;
import dev.rocbf.core.control.SpeedPid;

/**
 * Turns a command into pedals. The paper's PID rests while it is not obeyed, so as not to wind up.
 */
final class PedalControl {
  private static final double FULL_PEDAL_MPS = 1;
  private static final double TURNING_BRAKE = 0.5;

  /** The paper's PID has no brake, and overshoots to less than this by itself. */
  private static final double PID_TOP_MPS = 7.5;

  private final SpeedPid pid;
  private final CruiseControl cruise;
  private final RequestedPace requested;
  private final boolean guarded;

  PedalControl(boolean guarded, double tickS, SpeedPid pid) {
    this.guarded = guarded;
    this.pid = pid;
    cruise = new CruiseControl(tickS);
    requested = new RequestedPace(tickS);
  }

  double speedIntegral() {
    return pid.integral();
  }

  /** Notes that the car got less than the last control, so that nothing winds up. */
  void overruled(double throttle) {
    cruise.rest(throttle);
  }

  Control control(Mode mode, Sensed sensed, Command command) {
    double steerTan = command.steerTan();
    double speedMps = sensed.speedMps();
    double mostMps = command.mostMps(sensed.cruiseMps());
    Control other =
        mode == Mode.STOPPING
            ? new Control(steerTan, 0, 1)
            : requested.control(command, speedMps, mostMps);
    if (other == null && mode == Mode.SHARP_TURN) {
      double pedal = Math.max(-TURNING_BRAKE, Math.min(1, (mostMps - speedMps) / FULL_PEDAL_MPS));
      other = new Control(steerTan, Math.max(0, pedal), Math.max(0, -pedal));
    } else if (other == null && pidDrives(sensed, command)) {
      other = new Control(steerTan, pid.throttle(speedMps), 0);
    }
    if (other == null) {
      return cruise.control(steerTan, speedMps, mostMps);
    }
    cruise.rest(other.throttle());
    return other;
  }

  /**
   * Its state is one of the barrier's, so it holds the paper's speed wherever no brake is needed.
   */
  private boolean pidDrives(Sensed sensed, Command command) {
    return sensed.cruiseMps() == SpeedPid.TARGET_MPS
        && command.limitMps() > Math.max(SpeedPid.TARGET_MPS, sensed.speedMps())
        && (!guarded || sensed.speedMps() < PID_TOP_MPS);
  }
}
