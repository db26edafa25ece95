package dev.rocbf.agent.pilot;

import dev.rocbf.bridge.Control;
import dev.rocbf.core.barrier.FilterResult;
import dev.rocbf.core.barrier.SafetyFilter;
import dev.rocbf.core.control.LateralPid;
import dev.rocbf.core.control.NominalController;
import dev.rocbf.core.control.SpeedPid;
import dev.rocbf.core.model.LaneState;
import dev.rocbf.perception.LaneEstimate;
import org.jspecify.annotations.Nullable;

/** Steers and sets the speed through one episode: nominal controller, safety filter, speed PID. */
public final class Pilot {
  /** Without a filter, steering still ends where the expert's does. */
  private static final double MAX_UNFILTERED_STEER_TAN = 1;

  private final NominalController nominal;
  private final LateralPid courseHolder;
  private final @Nullable SafetyFilter filter;
  private final SpeedPid speed;
  private double lastSteerTan;

  Pilot(
      NominalController nominal,
      LateralPid courseHolder,
      @Nullable SafetyFilter filter,
      SpeedPid speed) {
    this.nominal = nominal;
    this.courseHolder = courseHolder;
    this.filter = filter;
    this.speed = speed;
  }

  /** Takes one step. */
  public Decision decide(Sensed sensed, LaneEstimate lane) {
    LaneState state =
        new LaneState(
            sensed.speedMps(),
            speed.integral(),
            lane.crossTrackM(),
            sensed.headingErrorRad(),
            sensed.curvaturePerM());
    double wantedTan = nominal.steerTan(sensed.timeS(), state);
    if (filter == null) {
      double steerTan =
          Double.isNaN(wantedTan)
              ? lastSteerTan
              : Math.max(-MAX_UNFILTERED_STEER_TAN, Math.min(MAX_UNFILTERED_STEER_TAN, wantedTan));
      return new Decision(
          lane, state, wantedTan, Double.NaN, null, control(state, steerTan, lane.brake()));
    }
    if (lane.holdCourse()) {
      // There is no measurement to filter by, so the nominal controller does not get the wheel.
      double steerTan = courseHolder.steerTan(sensed.timeS(), state);
      filter.resumeFrom(steerTan);
      return new Decision(
          lane, state, wantedTan, Double.NaN, null, control(state, steerTan, lane.brake()));
    }
    FilterResult result = filter.apply(state, lane.boundM(), wantedTan);
    return new Decision(
        lane,
        state,
        wantedTan,
        result.barrier(),
        result.status(),
        control(state, result.steerTan(), lane.brake() || result.brake()));
  }

  private Control control(LaneState state, double steerTan, boolean brake) {
    lastSteerTan = steerTan;
    // The speed PID rests while braking, so that its integral does not wind up.
    return brake
        ? new Control(steerTan, 0, 1)
        : new Control(steerTan, speed.throttle(state.speedMps()), 0);
  }
}
