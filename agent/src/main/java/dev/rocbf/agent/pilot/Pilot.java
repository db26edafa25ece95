package dev.rocbf.agent.pilot;

import dev.rocbf.agent.pilot.internal.Guest;
import dev.rocbf.agent.pilot.internal.Wish;
import dev.rocbf.core.barrier.Barrier;
import dev.rocbf.core.barrier.FilterResult;
import dev.rocbf.core.barrier.FilterStatus;
import dev.rocbf.core.barrier.GuardedFilter;
import dev.rocbf.core.barrier.ProofCoverage;
import dev.rocbf.core.barrier.SafetyFilter;
import dev.rocbf.core.control.LateralPid;
import dev.rocbf.core.control.NominalController;
import dev.rocbf.core.control.SpeedPid;
import dev.rocbf.core.model.LaneState;
import dev.rocbf.core.model.Range;
import dev.rocbf.perception.LaneEstimate;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/** Steers and sets the speed through one episode, in one {@link Mode} on each step. */
public final class Pilot {
  /** Without a filter, steering still ends where the expert's does. */
  private static final double MAX_UNFILTERED_STEER_TAN = 1;

  /** The filter's margins absorb a bend this much sharper than those of its envelope. */
  private static final double TOLERATED_CURVATURE_RATIO = 1.25;

  /** What one mode made of the wanted steering. */
  private record Steering(
      Mode mode, double steerTan, @Nullable FilterResult result, Decision.Layers changedBy) {
    Steering(Mode mode, double steerTan) {
      this(mode, steerTan, null, Decision.Layers.NONE);
    }
  }

  private final NominalController nominal;
  private final LateralPid courseHolder;
  private final LateralPid turner;
  private final @Nullable SafetyFilter plainFilter;
  private final @Nullable GuardedFilter guardedFilter;
  private final @Nullable Range coveredCurvaturePerM;
  private final Caution caution;
  private final Pedals pedals;
  private final double wheelbaseM;
  private Wish wish = new Wish.Steering(0);
  private double lastSteerTan;

  Pilot(
      NominalController nominal,
      double wheelbaseM,
      @Nullable Barrier barrier,
      double tickS,
      SpeedPid speed) {
    this.nominal = nominal;
    this.wheelbaseM = wheelbaseM;
    LateralPid.Gains expert = LateralPid.Gains.EXPERT;
    courseHolder = new LateralPid(expert, wheelbaseM);
    // It runs only now and then, so it keeps no integral.
    turner =
        new LateralPid(
            new LateralPid.Gains(expert.proportionalPerM(), 0, expert.derivativePerRad()),
            wheelbaseM);
    plainFilter =
        barrier != null && barrier.guard() == null ? new SafetyFilter(barrier, tickS) : null;
    guardedFilter =
        barrier != null && barrier.guard() != null ? new GuardedFilter(barrier, tickS) : null;
    coveredCurvaturePerM =
        barrier == null ? null : barrier.specification().envelope().curvaturePerM();
    caution =
        new Caution(
            guardedFilter,
            barrier == null ? Double.POSITIVE_INFINITY : barrier.estimationErrorM(),
            wheelbaseM,
            tickS);
    pedals = new Pedals(barrier, tickS, speed);
  }

  /** What the nominal controller wanted on the last step. Its type is internal and may change. */
  public Wish wish() {
    return wish;
  }

  /** Takes one step. */
  public Decision decide(Sensed sensed, LaneEstimate estimate) {
    double cautiousMps = caution.limitMps(sensed, estimate);
    LaneEstimate lane =
        cautiousMps > 0
            ? estimate
            : new LaneEstimate(
                estimate.crossTrackM(),
                estimate.boundM(),
                estimate.status(),
                true,
                estimate.outlook());
    LaneState state =
        new LaneState(
            sensed.speedMps(),
            pedals.speedIntegral(),
            lane.crossTrackM(),
            sensed.headingErrorRad(),
            sensed.curvaturePerM());
    wish =
        nominal instanceof Guest guest
            ? guest.wish(new Guest.Cue(sensed, lane, lastSteerTan, wheelbaseM))
            : new Wish.Steering(ask(nominal, sensed, state));
    boolean failed = wish instanceof Wish.Failure;
    double wantedTan = failed ? ask(turner, sensed, state) : wish.steerTan();
    Steering steering = steer(sensed, lane, state, wantedTan);
    FilterResult result = steering.result;
    Mode mode =
        failed || lane.brake() || (result != null && result.brake())
            ? Mode.STOPPING
            : steering.mode;
    lastSteerTan = steering.steerTan;
    return new Decision(
        lane,
        state,
        wantedTan,
        result == null ? Double.NaN : result.barrier(),
        result == null ? null : result.status(),
        pedals.control(mode, sensed, wish, lastSteerTan, cautiousMps),
        mode,
        steering.changedBy,
        result != null
            ? result.coverage()
            : steering.mode == Mode.SEARCHING ? ProofCoverage.ESTIMATE : ProofCoverage.NO_PROOF);
  }

  private Steering steer(Sensed sensed, LaneEstimate lane, LaneState state, double wantedTan) {
    if (guardedFilter != null) {
      return lane.holdCourse()
          ? search(sensed, state, guardedFilter::resumeFrom)
          : guard(guardedFilter, sensed, lane, state, wantedTan);
    }
    if (plainFilter != null) {
      return lane.holdCourse()
          ? search(sensed, state, plainFilter::resumeFrom)
          : filter(plainFilter, sensed, lane, state, wantedTan);
    }
    return new Steering(
        Mode.UNFILTERED,
        Double.isNaN(wantedTan)
            ? lastSteerTan
            : Math.max(-MAX_UNFILTERED_STEER_TAN, Math.min(MAX_UNFILTERED_STEER_TAN, wantedTan)));
  }

  /** There is no measurement to filter by, so the nominal controller does not get the wheel. */
  private Steering search(Sensed sensed, LaneState state, DoubleConsumer tellFilter) {
    double steerTan = ask(courseHolder, sensed, state);
    tellFilter.accept(steerTan);
    return new Steering(Mode.SEARCHING, steerTan);
  }

  private static Steering guard(
      GuardedFilter filter, Sensed sensed, LaneEstimate lane, LaneState state, double wantedTan) {
    double steerTan =
        filter.steer(
            state, sensed.yawRateRadps(), Caution.boundsOf(lane), sensed.ahead(), wantedTan);
    return new Steering(
        Mode.DRIVING,
        steerTan,
        new FilterResult(
            steerTan, filter.barrier(), filter.status(), filter.brake(), filter.coverage()),
        Decision.Layers.of(filter.filterActed(), filter.guardActed()));
  }

  private Steering filter(
      SafetyFilter filter, Sensed sensed, LaneEstimate lane, LaneState state, double wantedTan) {
    boolean sharp =
        coveredCurvaturePerM != null
            && !coveredCurvaturePerM.contains(
                sensed.sharpestAheadPerM() / TOLERATED_CURVATURE_RATIO);
    double givenTan = sharp ? ask(turner, sensed, state) : wantedTan;
    FilterResult result = filter.apply(state, lane.boundM(), givenTan);
    if (sharp && result.status() == FilterStatus.PASSED) {
      result =
          new FilterResult(
              givenTan,
              result.barrier(),
              FilterStatus.CORRECTED,
              result.brake(),
              result.coverage());
    }
    return new Steering(
        sharp ? Mode.SHARP_TURN : Mode.DRIVING,
        result.steerTan(),
        result,
        Decision.Layers.of(result.steerTan() != givenTan, false));
  }

  private double ask(NominalController controller, Sensed sensed, LaneState state) {
    return pedals.looksAhead(sensed)
        ? controller.steerTan(sensed.timeS(), state, sensed.ahead())
        : controller.steerTan(sensed.timeS(), state);
  }
}
