package dev.rocbf.cli.internal;

import dev.rocbf.agent.episode.Ending;
import dev.rocbf.agent.episode.Episode;
import dev.rocbf.agent.episode.Step;
import dev.rocbf.agent.episode.internal.Sight;
import dev.rocbf.agent.pilot.Agent;
import dev.rocbf.agent.pilot.Decision;
import dev.rocbf.agent.pilot.Mode;
import dev.rocbf.agent.pilot.internal.Guest;
import dev.rocbf.agent.pilot.internal.Wish;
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
  private static final double STOPPING_BRAKE = 0.6;
  private static final double STOP_SHORT_M = 1;

  /** One step, and why its control is not what the script wanted. */
  record Outcome(Step step, Set<Reason> reasons) {}

  private final Episode episode;
  private final Course course;
  private final @Nullable RunRecorder recorder;
  private Wish wish = new Wish.Steering(0);

  Leg(Agent agent, VehicleInfo vehicle, EpisodePlan plan, @Nullable RunFolder folder) {
    Guest script = cue -> wish;
    Agent guided = agent.withNominal(seed -> script);
    episode = Episode.begin(guided, vehicle, plan);
    course = plan.track().course();
    recorder = folder == null ? null : new RunRecorder(guided, vehicle, plan, folder);
  }

  Outcome step(Observation seen, Wish.Pedals wanted) {
    Sight sight = episode.sense(seen);
    boolean roadEnds = mustStopForTheEnd(sight);
    wish =
        roadEnds
            ? new Wish.Pedals(wanted.steerTan(), 0, Math.max(wanted.brake(), STOPPING_BRAKE))
            : wanted;
    Step step = episode.decide(sight);
    if (recorder != null) {
      recorder.add(step);
    }
    Decision decision = step.decision();
    Control control = decision.control();
    Set<Reason> reasons = EnumSet.noneOf(Reason.class);
    boolean unsafe =
        decision.filterStatus() == FilterStatus.INFEASIBLE
            || decision.filterStatus() == FilterStatus.INVALID_STATE;
    if (control.steerTan() != wanted.steerTan()) {
      reasons.add(unsafe ? Reason.NO_SAFE_STEERING : whySteered(decision));
    }
    if (control.throttle() != wanted.throttle() || control.brake() != wanted.brake()) {
      if (decision.lane().brake()) {
        reasons.add(Reason.LANE_UNSEEN);
      } else if (unsafe && control.brake() == 1) {
        reasons.add(Reason.NO_SAFE_STEERING);
      } else {
        reasons.add(roadEnds ? Reason.ROAD_ENDS : Reason.TOO_FAST);
      }
    }
    return new Outcome(step, reasons);
  }

  private static Reason whySteered(Decision decision) {
    if (decision.lane().holdCourse()) {
      return Reason.SEEKING_LANE;
    }
    return decision.mode() == Mode.SHARP_TURN ? Reason.SHARP_TURN : Reason.LANE_EDGE;
  }

  private boolean mustStopForTheEnd(Sight sight) {
    double speedMps = sight.observation().speedMps();
    double leftM = course.finishM() - STOP_SHORT_M - sight.truth().sM();
    return course.finishM() < course.route().lengthM()
        && speedMps * speedMps / (2 * STOPPING_MPS2) >= leftM;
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
