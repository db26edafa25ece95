package dev.rocbf.agent.pilot;

import dev.rocbf.agent.pilot.internal.Wish;
import dev.rocbf.bridge.Control;
import dev.rocbf.core.barrier.Barrier;
import dev.rocbf.core.barrier.Guard;
import dev.rocbf.core.control.BendSpeed;
import dev.rocbf.core.control.SpeedPid;
import org.jspecify.annotations.Nullable;

/** Sets the speed. The paper's PID rests while it is not obeyed, so that it does not wind up. */
final class Pedals {
  /** For sharp turns without a guard. */
  private static final double TURNING_SPEED_MPS = 3.6;

  private static final double FULL_PEDAL_MPS = 1;
  private static final double TURNING_BRAKE = 0.5;

  /** In bends, where no guard says otherwise. */
  private static final double LATERAL_MPS2 = 2.8;

  /** The paper's PID has no brake, and overshoots to less than this by itself. */
  private static final double PID_TOP_MPS = 7.5;

  private final SpeedPid pid;
  private final CruiseControl cruise;
  private final WishedPace wishedPace;
  private final @Nullable Guard guard;
  private final double coveredMps;

  Pedals(@Nullable Barrier barrier, double tickS, SpeedPid pid) {
    this.pid = pid;
    cruise = new CruiseControl(tickS);
    wishedPace = new WishedPace(tickS);
    guard = barrier == null ? null : barrier.guard();
    coveredMps = barrier == null ? Double.POSITIVE_INFINITY : barrier.topSpeedMps();
  }

  double speedIntegral() {
    return pid.integral();
  }

  /** Whether the lane ahead is read. It is not in the paper's setting: 20 km/h, and no guard. */
  boolean looksAhead(Sensed sensed) {
    return guard != null || sensed.cruiseMps() != SpeedPid.TARGET_MPS;
  }

  Control control(Mode mode, Sensed sensed, Wish wish, double steerTan, double cautiousMps) {
    if (mode == Mode.STOPPING) {
      cruise.rest(0);
      return new Control(steerTan, 0, 1);
    }
    double speedMps = sensed.speedMps();
    double mostMps =
        Math.min(cautiousMps, wish instanceof Wish.Pedals ? coveredMps : sensed.cruiseMps());
    double limitMps =
        mode == Mode.SHARP_TURN
            ? Math.min(TURNING_SPEED_MPS, mostMps)
            : bendLimitMps(sensed, mostMps);
    Control other = wishedPace.control(wish, steerTan, speedMps, limitMps, limitMps);
    if (other == null && mode == Mode.SHARP_TURN) {
      double pedal = Math.max(-TURNING_BRAKE, Math.min(1, (limitMps - speedMps) / FULL_PEDAL_MPS));
      other = new Control(steerTan, Math.max(0, pedal), Math.max(0, -pedal));
    } else if (other == null
        && cautiousMps > Math.max(SpeedPid.TARGET_MPS, speedMps)
        && pidDrives(sensed, limitMps)) {
      other = new Control(steerTan, pid.throttle(speedMps), 0);
    }
    if (other == null) {
      return cruise.control(steerTan, speedMps, limitMps);
    }
    cruise.rest(other.throttle());
    return other;
  }

  private double bendLimitMps(Sensed sensed, double mostMps) {
    if (!looksAhead(sensed) || mostMps == Double.POSITIVE_INFINITY) {
      return mostMps;
    }
    return BendSpeed.limitMps(
        sensed.ahead(),
        sensed.speedMps(),
        mostMps,
        guard == null ? LATERAL_MPS2 : guard.lateralMps2());
  }

  private boolean pidDrives(Sensed sensed, double limitMps) {
    return sensed.cruiseMps() == SpeedPid.TARGET_MPS
        && (guard == null || (limitMps == SpeedPid.TARGET_MPS && sensed.speedMps() < PID_TOP_MPS));
  }
}
