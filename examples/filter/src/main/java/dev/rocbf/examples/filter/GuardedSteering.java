package dev.rocbf.examples.filter;

import dev.rocbf.core.barrier.Barrier;
import dev.rocbf.core.barrier.Guard;
import dev.rocbf.core.barrier.GuardedFilter;
import dev.rocbf.core.control.BendSpeed;
import dev.rocbf.core.model.LaneAhead;
import dev.rocbf.core.model.LaneState;
import java.util.Objects;

/** Filters steering for the whole body, at any speed. Use one for each drive. */
public final class GuardedSteering {
  /** The steering to apply, and the speed to stay under. */
  public record Command(double steerTan, double limitMps) {}

  private final GuardedFilter filter;
  private final Guard guard;

  /** The barrier must have a guard, as the bundled one does. */
  public GuardedSteering(Barrier barrier, double tickS) {
    this.filter = new GuardedFilter(barrier, tickS);
    this.guard = Objects.requireNonNull(barrier.guard());
  }

  /** Call this once a tick. */
  public Command step(
      LaneState estimate,
      double yawRateRadps,
      double errorBoundM,
      LaneAhead lane,
      double wantedTan) {
    double speedMps = estimate.speedMps();
    double steerTan = filter.steer(estimate, yawRateRadps, errorBoundM, lane, wantedTan);
    double limitMps = BendSpeed.limitMps(lane, speedMps, guard.topSpeedMps(), guard.lateralMps2());
    return new Command(steerTan, filter.brake() ? 0 : limitMps);
  }
}
