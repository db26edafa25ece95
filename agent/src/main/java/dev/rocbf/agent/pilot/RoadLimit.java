package dev.rocbf.agent.pilot;

import dev.rocbf.core.barrier.Barrier;
import dev.rocbf.core.barrier.Guard;
import dev.rocbf.core.control.BendSpeed;
import dev.rocbf.core.control.SpeedPid;
import org.jspecify.annotations.Nullable;

/** The speed that the bends ahead, and the barrier's top speed, allow. */
final class RoadLimit {
  /** In bends, where no guard says otherwise. */
  private static final double LATERAL_MPS2 = 2.8;

  private final @Nullable Guard guard;
  private final double topMps;

  RoadLimit(@Nullable Barrier barrier) {
    guard = barrier == null ? null : barrier.guard();
    topMps = barrier == null ? Double.POSITIVE_INFINITY : barrier.topSpeedMps();
  }

  /** Whether the lane ahead is read. It is not in the paper's setting: 20 km/h, and no guard. */
  boolean looksAhead(Sensed sensed) {
    return guard != null || sensed.cruiseMps() != SpeedPid.TARGET_MPS;
  }

  /** A sharp turn has its own speed. */
  Command apply(Sensed sensed, Command given, boolean inSharpTurn) {
    Command command =
        given.pedals() == null
            ? given
            : given.limitedTo(
                topMps, SpeedLimit.Reason.TOP_SPEED, "the barrier is made for no more");
    double mostMps = command.mostMps(sensed.cruiseMps());
    if (inSharpTurn || !looksAhead(sensed) || mostMps == Double.POSITIVE_INFINITY) {
      return command;
    }
    double bendMps =
        BendSpeed.limitMps(
            sensed.ahead(),
            sensed.speedMps(),
            mostMps,
            guard == null ? LATERAL_MPS2 : guard.lateralMps2());
    return bendMps < mostMps
        ? command.limitedTo(bendMps, SpeedLimit.Reason.BEND, "a bend was ahead")
        : command;
  }
}
