package dev.rocbf.agent.pilot;

import dev.rocbf.agent.pilot.internal.Guest;
import dev.rocbf.agent.pilot.internal.Wish;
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
  private final WishedPace wishedPace;
  private final double wheelbaseM;
  private final double coveredSpeedMps;
  private Wish wish = new Wish.Steering(0);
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
    this.wishedPace = new WishedPace(tickS);
    this.wheelbaseM = wheelbaseM;
    this.coveredSpeedMps =
        barrier == null
            ? Double.POSITIVE_INFINITY
            : barrier.specification().envelope().speedMps().high();
  }

  /** What the nominal controller wanted on the last step. Its type is internal and may change. */
  public Wish wish() {
    return wish;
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
    wish =
        nominal instanceof Guest guest
            ? guest.wish(new Guest.Cue(sensed, lane, lastSteerTan, wheelbaseM))
            : new Wish.Steering(nominal.steerTan(sensed.timeS(), state));
    double wantedTan =
        wish instanceof Wish.Failure ? turner.steerTan(sensed.timeS(), state) : wish.steerTan();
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
    Control wished =
        wishedPace.control(wish, steerTan, state.speedMps(), TURNING_SPEED_MPS, TURNING_SPEED_MPS);
    if (wished != null) {
      return wished;
    }
    double pedal =
        Math.max(
            -TURNING_BRAKE, Math.min(1, (TURNING_SPEED_MPS - state.speedMps()) / FULL_PEDAL_MPS));
    return new Control(steerTan, Math.max(0, pedal), Math.max(0, -pedal));
  }

  private Control control(LaneState state, double steerTan, boolean brake) {
    lastSteerTan = steerTan;
    // The speed PID rests while it is not obeyed, so that its integral does not wind up.
    if (brake) {
      return new Control(steerTan, 0, 1);
    }
    Control wished =
        wishedPace.control(wish, steerTan, state.speedMps(), SpeedPid.TARGET_MPS, coveredSpeedMps);
    return wished != null ? wished : new Control(steerTan, speed.throttle(state.speedMps()), 0);
  }
}
