package dev.rocbf.agent.episode;

import dev.rocbf.agent.episode.internal.Sight;
import dev.rocbf.agent.pilot.Agent;
import dev.rocbf.agent.pilot.Decision;
import dev.rocbf.agent.pilot.Pilot;
import dev.rocbf.agent.pilot.internal.TopSpeed;
import dev.rocbf.agent.pilot.internal.Wish;
import dev.rocbf.agent.scenario.Settings;
import dev.rocbf.agent.site.EpisodePlan;
import dev.rocbf.bridge.Bridge;
import dev.rocbf.bridge.Observation;
import dev.rocbf.bridge.VehicleInfo;
import dev.rocbf.core.route.Course;
import dev.rocbf.core.route.RouteTracker;
import dev.rocbf.perception.internal.estimator.Outlook;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The closed loop. With a deterministic simulator, an episode is a pure function of its plan. */
public final class Episode {
  private static final double LOST_M = 10;
  private static final double STANDING_MPS = 0.05;

  /** A car that stands for less than this may yet see the lane again and drive on. */
  private static final double STOPPED_AFTER_S = 1;

  private final Settings settings;
  private final Course course;
  private final RouteTracker tracker;
  private final Body body;
  private final Observer observer;
  private final Pilot pilot;
  private final Scorer scorer;
  private final int redraws;
  private int index;
  private int standingSteps;
  private @Nullable Ending ending;

  private Episode(Agent agent, VehicleInfo vehicle, EpisodePlan plan) {
    TopSpeed.require(agent);
    settings = agent.scenario().settings();
    course = plan.track().course();
    tracker = new RouteTracker(course.route(), plan.start().sM());
    body = new Body(vehicle, course);
    observer = Observers.of(agent, course, vehicle.widthM() / 2, plan.start().seed());
    pilot = agent.pilot(plan.start().seed(), plan.start().speedIntegral(), vehicle);
    scorer = new Scorer(agent);
    redraws = plan.redraws();
  }

  /**
   * An episode for a caller with a loop of its own, which calls {@link #sense} and {@link #decide}
   * in turn. The type that passes between them is internal and may change.
   */
  public static Episode begin(Agent agent, VehicleInfo vehicle, EpisodePlan plan) {
    return new Episode(agent, vehicle, plan);
  }

  /** Drives one episode, showing each step to {@code watcher} before its control is applied. */
  public static Score drive(
      Agent agent, Bridge bridge, VehicleInfo vehicle, EpisodePlan plan, Consumer<Step> watcher) {
    Episode episode = new Episode(agent, vehicle, plan);
    Observation observation = bridge.reset(plan.placement());
    while (true) {
      Step step = episode.decide(episode.sense(observation));
      watcher.accept(step);
      if (episode.ending != null) {
        return episode.score(episode.ending);
      }
      observation = bridge.step(step.decision().control());
    }
  }

  /** The steps of an episode that lasts its whole duration, the one at time zero included. */
  public static long mostSteps(Settings settings) {
    return Math.round(settings.durationS() / settings.tickS()) + 1;
  }

  /** The first half of a step: all that is known before the nominal controller is asked. */
  public Sight sense(Observation seen) {
    RouteTracker.Fix truth = tracker.update(seen.rearAxle());
    Course.Ground ground = course.groundAt(truth.sM());
    Observer.Known known = observer.observe(seen, truth);
    double clearanceM = body.clearanceM(seen.rearAxle(), truth);
    return new Sight(
        seen, truth, ground, known.sensed(), known.lane(), clearanceM, endingAt(seen, truth));
  }

  /** The second half of a step, which is also scored. */
  public Step decide(Sight sight) {
    Decision decision = pilot.decide(sight.sensed(), sight.lane());
    Step step =
        new Step(
            index++,
            sight.observation(),
            sight.truth(),
            sight.ground(),
            decision,
            sight.bodyClearanceM(),
            scorer.cover(decision, sight),
            curvatureAheadPerM(sight));
    scorer.add(step);
    boolean crashed = sight.ending() == Ending.COLLISION || sight.ending() == Ending.LOST;
    ending = !crashed && hasStopped(step) ? Ending.STOPPED : sight.ending();
    return step;
  }

  /** Why the step that was last decided is the last; null if it is not. */
  public @Nullable Ending ending() {
    return ending;
  }

  /** How the steps so far went, if they end so. Call it once. */
  public Score score(Ending how) {
    if (pilot.wish() instanceof Wish.Failure failure) {
      scorer.controllerFailed(failure.cause());
    }
    return scorer.score(how, redraws);
  }

  /** The truth of the curvature that the estimator speaks of; the route has none past its end. */
  private double curvatureAheadPerM(Sight sight) {
    Outlook outlook = sight.lane().outlook();
    return outlook == null
            || (!course.route().closed()
                && sight.truth().sM() + outlook.bend().reachM() > course.route().lengthM())
        ? Double.NaN
        : new RouteAhead(course, sight.truth().sM(), 0).curvaturePerM(0, outlook.bend().reachM());
  }

  private boolean hasStopped(Step step) {
    // A car that stands because its controller wants it to has not given up.
    Wish wish = pilot.wish();
    boolean standing =
        step.decision().control().brake() > 0
            && Math.abs(step.observation().speedMps()) < STANDING_MPS
            && !(wish instanceof Wish.Pedals)
            && !(wish instanceof Wish.Speed wished && wished.speedMps() < STANDING_MPS);
    standingSteps = standing ? standingSteps + 1 : 0;
    boolean timeUp = step.index() + 1 >= mostSteps(settings);
    return standing && (timeUp || standingSteps * settings.tickS() >= STOPPED_AFTER_S);
  }

  private @Nullable Ending endingAt(Observation seen, RouteTracker.Fix truth) {
    if (seen.collided()) {
      return Ending.COLLISION;
    }
    // Written so that a pose that is not a number counts as lost.
    if (!(Math.abs(truth.crossTrackM()) <= LOST_M
        && Math.abs(truth.headingErrorRad()) <= Math.PI / 2)) {
      return Ending.LOST;
    }
    if (truth.sM() >= course.finishM()) {
      return Ending.ROUTE_END;
    }
    return index + 1 >= mostSteps(settings) ? Ending.DURATION : null;
  }
}
