package dev.rocbf.agent.internal.host;


import dev.rocbf.agent.episode.Ending;
import dev.rocbf.agent.episode.Episode;
import dev.rocbf.agent.episode.Step;
import dev.rocbf.agent.pilot.Agent;
import dev.rocbf.agent.pilot.Command;
import dev.rocbf.agent.pilot.Decision;
import dev.rocbf.agent.pilot.Mode;
import dev.rocbf.agent.pilot.SpeedLimit;
import dev.rocbf.agent.run.RunFolder;
import dev.rocbf.agent.run.RunRecorder;
import dev.rocbf.agent.site.EpisodePlan;
import dev.rocbf.bridge.Control;
import dev.rocbf.bridge.Observation;
import dev.rocbf.bridge.VehicleInfo;
import dev.rocbf.core.barrier.FilterStatus;
import dev.rocbf.core.route.Course;
import java.util.EnumSet;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A shielded drive along one route without a break: one episode, and one run if it is recorded. */
final class Leg {
  private static final double STOPPING_MPS2 = 2;

  private static final double STOP_SHORT_M = 1;

  /**
   * One step, and why its control is not what the script wanted.
   *
   * @param changedLane whether a lane change ended with it
   */
  record Outcome(Step step, Set<ShieldReason> reasons, boolean changedLane) {}

  private final Episode episode;
  private final Course course;
  private final @Nullable RunRecorder recorder;

  private final double changeEndsM;
  private boolean changing;
  private @Nullable Step last;

  /** Its route begins with a lane change that ends at that station; 0 if it has none. */
  Leg(
      Agent agent,
      VehicleInfo vehicle,
      EpisodePlan plan,
      @Nullable RunFolder folder,
      double changeEndsM) {
    this.changeEndsM = changeEndsM;
    changing = changeEndsM > 0;
    episode = Episode.begin(agent, vehicle, plan);
    course = plan.track().course();
    recorder = folder == null ? null : new RunRecorder(agent, vehicle, plan, folder);
  }

  Outcome step(Observation seen, double steerTan, Command.Pedals wanted) {
    double sM = episode.sense(seen).truth().sM();
    Step step =
        episode.step(
            new Command(steerTan, Double.POSITIVE_INFINITY, wanted, null)
                .limitedTo(beforeTheEndMps(sM), SpeedLimit.Reason.ROAD_ENDS, "the road ended"));
    if (recorder != null) {
      recorder.add(step);
    }
    Decision decision = step.decision();
    Control control = decision.control();
    Set<ShieldReason> reasons = EnumSet.noneOf(ShieldReason.class);
    boolean unsafe =
        decision.filterStatus() == FilterStatus.INFEASIBLE
            || decision.filterStatus() == FilterStatus.INVALID_STATE;
    if (control.steerTan() != steerTan) {
      reasons.add(
          unsafe
              ? ShieldReason.NO_SAFE_STEERING
              : changing ? ShieldReason.CHANGING_LANE : whySteered(decision));
    }
    SpeedLimit limit = decision.limit();
    if (limit != null
        && (control.throttle() != wanted.throttle() || control.brake() != wanted.brake())) {
      reasons.add(ShieldReason.of(limit));
    }
    last = step;
    boolean changedLane = changing && sM >= changeEndsM;
    changing &= !changedLane;
    return new Outcome(step, reasons, changedLane);
  }

  /** The last step; null before the first, and during a lane change. */
  @Nullable Step settledStep() {
    return changing ? null : last;
  }

  private static ShieldReason whySteered(Decision decision) {
    if (decision.lane().holdCourse()) {
      return ShieldReason.SEEKING_LANE;
    }
    return decision.mode() == Mode.SHARP_TURN ? ShieldReason.SHARP_TURN : ShieldReason.LANE_EDGE;
  }

  private double beforeTheEndMps(double sM) {
    return course.finishM() < course.route().lengthM()
        ? Math.sqrt(2 * STOPPING_MPS2 * Math.max(0, course.finishM() - STOP_SHORT_M - sM))
        : Double.POSITIVE_INFINITY;
  }

  /** Whether the last step was the route's last, or lost it. */
  boolean isOver() {
    return episode.ending() != null;
  }

  /** Completes the run, with its report. */
  void finish() {
    if (recorder != null) {
      recorder.finish(episode.score(Objects.requireNonNullElse(episode.ending(), Ending.DURATION)));
    }
  }
}
