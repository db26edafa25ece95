package dev.rocbf.agent.pilot;

import dev.rocbf.bridge.Control;
import dev.rocbf.core.barrier.FilterStatus;
import dev.rocbf.core.barrier.ProofCoverage;
import dev.rocbf.core.following.FollowingFilter;
import dev.rocbf.core.following.Obstacle;
import dev.rocbf.core.io.Csv;
import dev.rocbf.core.model.LaneState;
import dev.rocbf.perception.LaneEstimate;
import org.jspecify.annotations.Nullable;

/**
 * What the agent made of one step.
 *
 * @param state the state as the agent believes it to be
 * @param barrier h at that state; NaN where the filter did not run
 * @param filterStatus null where the filter did not run: there is none, or the lane is not yet
 *     found
 * @param changedBy which layers changed the steering that they were given
 * @param coverage the filter's claim: whether its proof speaks of this step, as far as it can tell
 * @param limit the lowest on the speed, the cruising speed apart; null if there is none
 * @param lead what is believed to be next ahead in the lane; null if nothing is
 * @param followingBarrier the following barrier's value; NaN where it did not run
 * @param nominalPedals the controller's, within the speed limits; null if it left them to the agent
 */
public record Decision(
    LaneEstimate lane,
    LaneState state,
    double nominalSteerTan,
    double barrier,
    @Nullable FilterStatus filterStatus,
    Control control,
    Mode mode,
    Layers changedBy,
    ProofCoverage coverage,
    @Nullable SpeedLimit limit,
    @Nullable Obstacle lead,
    double followingBarrier,
    Command.@Nullable Pedals nominalPedals) {

  /** The layers between the nominal controller and the wheels. */
  public enum Layers {
    /** Neither. */
    NONE,
    /** The barrier's filter. */
    BARRIER,
    /** The guard. */
    GUARD,
    /** The filter, and then the guard. */
    BOTH,
    /** A filter of the user's. */
    CUSTOM;

    static Layers of(boolean barrier, boolean guard) {
      return barrier ? (guard ? BOTH : BARRIER) : (guard ? GUARD : NONE);
    }
  }

  /** A decision with no limit on the speed. */
  public Decision(
      LaneEstimate lane,
      LaneState state,
      double nominalSteerTan,
      double barrier,
      @Nullable FilterStatus filterStatus,
      Control control,
      Mode mode,
      Layers changedBy,
      ProofCoverage coverage) {
    this(
        lane,
        state,
        nominalSteerTan,
        barrier,
        filterStatus,
        control,
        mode,
        changedBy,
        coverage,
        null,
        null,
        Double.NaN,
        null);
  }

  /** A decision whose mode and layers are told from its status, and that claims no proof. */
  public Decision(
      LaneEstimate lane,
      LaneState state,
      double nominalSteerTan,
      double barrier,
      @Nullable FilterStatus filterStatus,
      Control control) {
    this(
        lane,
        state,
        nominalSteerTan,
        barrier,
        filterStatus,
        control,
        filterStatus != null ? Mode.DRIVING : lane.holdCourse() ? Mode.SEARCHING : Mode.UNFILTERED,
        Layers.of(filterStatus == FilterStatus.CORRECTED, false),
        ProofCoverage.NO_PROOF);
  }

  /**
   * The filter's status as tables have it: {@code off} without a filter, {@code holding} while the
   * lane is sought.
   */
  public String filterLabel() {
    return filterStatus != null ? Csv.cell(filterStatus) : lane.holdCourse() ? "holding" : "off";
  }

  /** This decision, with the pedals and the claim that the following barrier leaves. */
  Decision following(FollowingFilter.Result safe, double speedMps) {
    boolean acted = safe.throttle() != control.throttle() || safe.brake() != control.brake();
    SpeedLimit held =
        safe.emergency()
            ? new SpeedLimit(0, SpeedLimit.Reason.CUT_IN, "another road user left too little room")
            : new SpeedLimit(
                Math.max(0, speedMps), SpeedLimit.Reason.GAP, "the gap ahead allowed no more");
    return new Decision(
        lane,
        state,
        nominalSteerTan,
        barrier,
        filterStatus,
        new Control(control.steerTan(), safe.throttle(), safe.brake()),
        safe.emergency() ? Mode.STOPPING : mode,
        changedBy,
        safe.claim() == ProofCoverage.PROVED
                || (coverage != ProofCoverage.PROVED && !safe.emergency())
            ? coverage
            : safe.claim(),
        acted ? held : limit,
        lead,
        safe.barrier(),
        nominalPedals);
  }
}
