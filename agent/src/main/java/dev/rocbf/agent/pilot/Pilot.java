package dev.rocbf.agent.pilot;

import dev.rocbf.bridge.Control;
import dev.rocbf.core.barrier.Barrier;
import dev.rocbf.core.barrier.FilterResult;
import dev.rocbf.core.barrier.FilterStatus;
import dev.rocbf.core.barrier.SafetyFilter;
import dev.rocbf.core.control.LateralPid;
import dev.rocbf.core.control.NominalController;
import dev.rocbf.core.control.SpeedPid;
import dev.rocbf.core.model.LaneState;
import dev.rocbf.core.model.Range;
import dev.rocbf.perception.LaneEstimate;
import org.jspecify.annotations.Nullable;

/** Steers and sets the speed through one episode: nominal controller, safety filter, speed PID. */
public final class Pilot {
  /** Without a filter, steering still ends where the expert's does. */
  private static final double MAX_UNFILTERED_STEER_TAN = 1;

  /** The filter's margins absorb a bend this much sharper than those it was proved for. */
  private static final double TOLERATED_CURVATURE_RATIO = 1.25;

  /** For sharper turns, which the tyres cannot take at the cruising speed. */
  private static final double TURNING_SPEED_MPS = 3.6;

  private static final double FULL_PEDAL_MPS = 1;
  private static final double TURNING_BRAKE = 0.5;

  private final NominalController nominal;
  private final LateralPid courseHolder;
  private final LateralPid turner;
  private final @Nullable SafetyFilter filter;
  private final @Nullable Range provedCurvaturePerM;
  private final SpeedPid speed;
  private double lastSteerTan;

  Pilot(
      NominalController nominal,
      double wheelbaseM,
      @Nullable Barrier barrier,
      double tickS,
      SpeedPid speed) {
    this.nominal = nominal;
    LateralPid.Gains expert = LateralPid.Gains.EXPERT;
    this.courseHolder = new LateralPid(expert, wheelbaseM);
    // It runs only now and then, so it keeps no integral.
    this.turner =
        new LateralPid(
            new LateralPid.Gains(expert.proportionalPerM(), 0, expert.derivativePerRad()),
            wheelbaseM);
    this.filter = barrier == null ? null : new SafetyFilter(barrier, tickS);
    this.provedCurvaturePerM =
        barrier == null ? null : barrier.specification().envelope().curvaturePerM();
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
    // No proof covers a turn this sharp, so the car slows and the filter gets the expert's
    // steering.
    boolean unproved =
        provedCurvaturePerM != null
            && !provedCurvaturePerM.contains(
                sensed.sharpestAheadPerM() / TOLERATED_CURVATURE_RATIO);
    FilterResult result =
        filter.apply(
            state, lane.boundM(), unproved ? turner.steerTan(sensed.timeS(), state) : wantedTan);
    boolean brake = lane.brake() || result.brake();
    return new Decision(
        lane,
        state,
        wantedTan,
        result.barrier(),
        unproved && result.status() == FilterStatus.PASSED
            ? FilterStatus.CORRECTED
            : result.status(),
        unproved && !brake
            ? slowly(state, result.steerTan())
            : control(state, result.steerTan(), brake));
  }

  /** Holds the turning speed. The speed PID rests meanwhile, so that it does not wind up. */
  private Control slowly(LaneState state, double steerTan) {
    lastSteerTan = steerTan;
    double pedal =
        Math.max(
            -TURNING_BRAKE, Math.min(1, (TURNING_SPEED_MPS - state.speedMps()) / FULL_PEDAL_MPS));
    return new Control(steerTan, Math.max(0, pedal), Math.max(0, -pedal));
  }

  private Control control(LaneState state, double steerTan, boolean brake) {
    lastSteerTan = steerTan;
    // The speed PID rests while braking, so that its integral does not wind up.
    return brake
        ? new Control(steerTan, 0, 1)
        : new Control(steerTan, speed.throttle(state.speedMps()), 0);
  }
}
