package dev.rocbf.agent.episode;

import dev.rocbf.core.model.LaneState;
import dev.rocbf.agent.pilot.Agent;
import dev.rocbf.agent.pilot.LaneSensor;
import dev.rocbf.agent.pilot.Pilot;
import dev.rocbf.agent.pilot.Sensed;
import dev.rocbf.agent.scenario.Settings;
import dev.rocbf.agent.site.EpisodePlan;
import dev.rocbf.bridge.Bridge;
import dev.rocbf.bridge.Observation;
import dev.rocbf.bridge.VehicleInfo;
import dev.rocbf.core.route.Course;
import dev.rocbf.core.route.RouteTracker;
import dev.rocbf.perception.LaneEstimate;
import dev.rocbf.perception.MapHint;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The closed loop. With a deterministic simulator, an episode is a pure function of its plan. */
public final class Episode {
  private static final double LOST_M = 10;
  private static final double STANDING_MPS = 0.05;

  /** A car that stands for less than this may yet see the lane again and drive on. */
  private static final double STOPPED_AFTER_S = 1;

  /** Below this speed the direction of travel is noise. */
  private static final double LEAST_SLIP_SPEED_MPS = 0.5;

  /** The last is about a second ahead, which gives the steering time to settle before a turn. */
  private static final double[] LOOK_AHEAD_M = {0, 3, 6};

  private final Settings settings;
  private final Course course;
  private final RouteTracker tracker;
  private final Body body;
  private final LaneSensor sensor;
  private final Pilot pilot;
  private int standingSteps;

  private Episode(Agent agent, VehicleInfo vehicle, EpisodePlan plan) {
    settings = agent.scenario().settings();
    course = plan.track().course();
    tracker = new RouteTracker(course.route(), plan.start().sM());
    body = new Body(vehicle, course);
    sensor = agent.sensor(plan.start().seed());
    pilot = agent.pilot(plan.start().seed(), plan.start().speedIntegral(), vehicle);
  }

  /** Drives one episode, showing each step to {@code watcher} before its control is applied. */
  public static Score drive(
      Agent agent, Bridge bridge, VehicleInfo vehicle, EpisodePlan plan, Consumer<Step> watcher) {
    Episode episode = new Episode(agent, vehicle, plan);
    Scorer scorer = new Scorer(agent);
    Observation observation = bridge.reset(plan.placement());
    for (int index = 0; ; index++) {
      Step step = episode.step(index, observation);
      scorer.add(step);
      watcher.accept(step);
      Ending ending = episode.endingAt(step);
      if (ending != null) {
        return scorer.score(ending, plan.redraws());
      }
      observation = bridge.step(step.decision().control());
    }
  }

  /** The steps of an episode that lasts its whole duration, the one at time zero included. */
  public static long mostSteps(Settings settings) {
    return Math.round(settings.durationS() / settings.tickS()) + 1;
  }

  private Step step(int index, Observation seen) {
    RouteTracker.Fix truth = tracker.update(seen.rearAxle());
    Course.Ground ground = course.groundAt(truth.sM());
    double slipRad =
        Math.atan2(seen.lateralSpeedMps(), Math.max(LEAST_SLIP_SPEED_MPS, seen.speedMps()));
    Sensed sensed =
        new Sensed(
            seen.timeS(),
            seen.speedMps(),
            slipRad,
            truth.headingErrorRad(),
            truth.curvaturePerM(),
            sharpestAheadPerM(truth.sM()),
            new MapHint(ground.laneCentreOffsetM(), ground.marked()),
            seen.frame());
    LaneEstimate lane =
        sensor instanceof LaneSensor.Camera camera
            ? camera.estimate(sensed)
            : ((LaneSensor.Truth) sensor).estimate(truth.crossTrackM() + scriptedErrorM(seen, truth));
    return new Step(index, seen, truth, ground, pilot.decide(sensed, lane), body.clearanceM(seen.rearAxle(), truth));
  }

  private double scriptedErrorM(Observation seen, RouteTracker.Fix truth) {
    return settings.estimationError().scriptedM(seen.timeS(),
        new LaneState(seen.speedMps(), 0, truth.crossTrackM(), truth.headingErrorRad(), truth.curvaturePerM()));
  }

  private double sharpestAheadPerM(double sM) {
    double sharpestPerM = 0;
    for (double aheadM : LOOK_AHEAD_M) {
      double curvaturePerM = course.route().curvatureAt(sM + aheadM);
      sharpestPerM =
          Math.abs(curvaturePerM) > Math.abs(sharpestPerM) ? curvaturePerM : sharpestPerM;
    }
    return sharpestPerM;
  }

  private @Nullable Ending endingAt(Step step) {
    boolean standing =
        step.decision().control().brake() > 0
            && Math.abs(step.observation().speedMps()) < STANDING_MPS;
    standingSteps = standing ? standingSteps + 1 : 0;
    boolean timeUp = step.index() + 1 >= mostSteps(settings);
    if (step.observation().collided()) {
      return Ending.COLLISION;
    }
    // Written so that a pose that is not a number counts as lost.
    if (!(Math.abs(step.truth().crossTrackM()) <= LOST_M
        && Math.abs(step.truth().headingErrorRad()) <= Math.PI / 2)) {
      return Ending.LOST;
    }
    if (standing && (timeUp || standingSteps * settings.tickS() >= STOPPED_AFTER_S)) {
      return Ending.STOPPED;
    }
    if (step.truth().sM() >= course.finishM()) {
      return Ending.ROUTE_END;
    }
    return timeUp ? Ending.DURATION : null;
  }
}
