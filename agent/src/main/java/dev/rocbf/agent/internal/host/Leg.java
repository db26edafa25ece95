package dev.rocbf.agent.internal.host;

import dev.rocbf.agent.episode.Ending;
import dev.rocbf.agent.episode.Episode;
import dev.rocbf.agent.episode.Step;
import dev.rocbf.agent.episode.internal.Sight;
import dev.rocbf.agent.pilot.Agent;
import dev.rocbf.agent.pilot.Command;
import dev.rocbf.agent.pilot.Decision;
import dev.rocbf.agent.pilot.Estimate;
import dev.rocbf.agent.pilot.Mode;
import dev.rocbf.agent.pilot.SpeedLimit;
import dev.rocbf.agent.run.RunFolder;
import dev.rocbf.agent.run.RunRecorder;
import dev.rocbf.agent.site.EpisodePlan;
import dev.rocbf.bridge.Control;
import dev.rocbf.bridge.Observation;
import dev.rocbf.bridge.VehicleInfo;
import dev.rocbf.core.barrier.FilterStatus;
import dev.rocbf.core.control.LateralPid;
import dev.rocbf.core.following.Obstacle;
import dev.rocbf.core.route.Course;
import java.util.EnumSet;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A shielded drive along one route without a break: one episode, and one run if it is recorded. */
final class Leg {
  private static final double STOPPING_MPS2 = 2;

  private static final double STOP_SHORT_M = 1;

  /** The barrier would let a car creep too near to what stands ahead to steer round it. */
  private static final double STANDOFF_M = 4.8;

  private static final double CLOSING_S = 0.8;
  private static final double STANDING_MPS = 0.5;

  /**
   * One step, and why its control is not what the script wanted.
   *
   * @param changedLane whether a lane change ended with it
   */
  record Outcome(Step step, Set<ShieldReason> reasons, boolean changedLane) {}

  private final Episode episode;
  private final Course course;
  private final @Nullable RunRecorder recorder;

  private final LateralPid expert;
  private LaneChange.@Nullable Outcome change;
  private @Nullable Step last;

  /** {@code change} is the lane change that its route begins with, if it has one. */
  Leg(
      Agent agent,
      VehicleInfo vehicle,
      EpisodePlan plan,
      @Nullable RunFolder folder,
      LaneChange.@Nullable Outcome change) {
    this.change = change;
    expert = new LateralPid(LateralPid.Gains.EXPERT, vehicle.wheelbaseM());
    episode = Episode.begin(agent, vehicle, plan);
    course = plan.track().course();
    recorder = folder == null ? null : new RunRecorder(agent, vehicle, plan, folder);
  }

  Outcome step(Observation seen, double steerTan, Command.Pedals wanted) {
    Sight sight = episode.sense(seen);
    double sM = sight.truth().sM();
    Step step =
        episode.step(
            new Command(
                    clearOfObstacle(steerTan, sight.estimate()),
                    Double.POSITIVE_INFINITY,
                    wanted,
                    null)
                .limitedTo(beforeTheEndMps(sM), SpeedLimit.Reason.ROAD_ENDS, "the road ended")
                .limitedTo(
                    standingOffMps(sight.estimate().surroundings().lead()),
                    SpeedLimit.Reason.GAP,
                    "something stood ahead"));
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
              : change != null ? ShieldReason.CHANGING_LANE : whySteered(decision));
    }
    SpeedLimit limit = decision.limit();
    if (limit != null
        && (control.throttle() != wanted.throttle() || control.brake() != wanted.brake())) {
      reasons.add(ShieldReason.of(limit));
    }
    last = step;
    boolean changedLane = change != null && sM >= change.endsM();
    change = changedLane ? null : change;
    return new Outcome(step, reasons, changedLane);
  }

  /** The last step; null before the first, and during a lane change. */
  @Nullable Step settledStep() {
    return change != null ? null : last;
  }

  private static ShieldReason whySteered(Decision decision) {
    if (decision.lane().holdCourse()) {
      return ShieldReason.SEEKING_LANE;
    }
    return decision.mode() == Mode.SHARP_TURN ? ShieldReason.SHARP_TURN : ShieldReason.LANE_EDGE;
  }

  /**
   * While the car gets round something, the driver may not keep nearer to it than the route does.
   */
  private double clearOfObstacle(double steerTan, Estimate estimate) {
    int side = change == null ? 0 : change.roundSide();
    if (side == 0) {
      return steerTan;
    }
    double expertTan =
        expert.steerTan(estimate.sensed().timeS(), estimate.state(), estimate.sensed().ahead());
    return side * steerTan >= side * expertTan ? steerTan : expertTan;
  }

  private double standingOffMps(@Nullable Obstacle lead) {
    return change != null || lead == null || lead.speedMps() > STANDING_MPS
        ? Double.POSITIVE_INFINITY
        : Math.max(0, lead.gapM() - STANDOFF_M) / CLOSING_S;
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
