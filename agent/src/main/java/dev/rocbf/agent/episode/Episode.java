package dev.rocbf.agent.episode;

import dev.rocbf.agent.episode.internal.Sight;
import dev.rocbf.agent.pilot.Agent;
import dev.rocbf.agent.pilot.Command;
import dev.rocbf.agent.pilot.Decision;
import dev.rocbf.agent.pilot.Estimate;
import dev.rocbf.agent.pilot.LaneSensor;
import dev.rocbf.agent.pilot.Pilot;
import dev.rocbf.agent.pilot.SpeedLimit;
import dev.rocbf.agent.pilot.internal.TopSpeed;
import dev.rocbf.agent.scenario.SensorSpec;
import dev.rocbf.agent.scenario.Settings;
import dev.rocbf.agent.site.EpisodePlan;
import dev.rocbf.agent.traffic.TrafficBridge;
import dev.rocbf.bridge.Bridge;
import dev.rocbf.bridge.Observation;
import dev.rocbf.bridge.VehicleInfo;
import dev.rocbf.core.model.LaneState;
import dev.rocbf.core.route.Course;
import dev.rocbf.core.route.RouteTracker;
import dev.rocbf.core.traffic.RoadUser;
import dev.rocbf.core.traffic.TrafficView;
import dev.rocbf.perception.internal.estimator.Outlook;
import java.util.Map;
import java.util.Objects;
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
  private final Sensors sensors;
  private final LaneSensor.@Nullable Truth told;
  private final Estimator estimator;
  private final TrafficSense trafficSense;
  private final VehicleInfo vehicle;
  private final Pilot pilot;
  private final Scorer scorer;
  private final int redraws;
  private @Nullable Sight sight;
  private int index;
  private int standingSteps;
  private @Nullable Ending ending;

  private Episode(Agent agent, VehicleInfo vehicle, EpisodePlan plan) {
    TopSpeed.require(agent, plan);
    settings = agent.scenario().settings();
    course = plan.track().course();
    tracker = new RouteTracker(course.route(), plan.start().sM());
    body = new Body(vehicle, course);
    long seed = plan.start().seed();
    sensors = sensorsOf(settings, seed);
    told = agent.perception() == null ? (LaneSensor.Truth) agent.sensor(seed) : null;
    pilot = agent.pilot(seed, plan.start().speedIntegral(), vehicle);
    estimator =
        Estimators.of(
            agent, sensors, pilot, course, vehicle.widthM() / 2, seed, plan.cruiseMps(settings));
    this.vehicle = vehicle;
    trafficSense = new TrafficSense(settings, vehicle, sensors.dataSheet(), seed);
    scorer = new Scorer(agent, course);
    redraws = plan.redraws();
  }

  private static Sensors sensorsOf(Settings settings, long seed) {
    return new Sensors(Objects.requireNonNullElse(settings.sensors(), SensorSpec.IDEAL), seed);
  }

  /** The sensors' errors that a seed draws for its whole episode, by their keys in a scenario. */
  public static Map<String, Double> sensorErrors(Settings settings, long seed) {
    return sensorsOf(settings, seed).drawn();
  }

  /**
   * An episode for a caller with a loop of its own, which calls {@link #sense} and {@link #step} in
   * turn.
   */
  public static Episode begin(Agent agent, VehicleInfo vehicle, EpisodePlan plan) {
    return new Episode(agent, vehicle, plan);
  }

  /** Drives one episode, showing each step to {@code watcher} before its control is applied. */
  public static Score drive(
      Agent agent,
      Bridge simulator,
      VehicleInfo vehicle,
      EpisodePlan plan,
      Consumer<Step> watcher) {
    Episode episode = new Episode(agent, vehicle, plan);
    Bridge bridge = TrafficBridge.around(simulator, vehicle, plan, agent.scenario());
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

  /**
   * The first half of a step: all that is known before the controller is asked. The type is
   * internal.
   */
  public Sight sense(Observation seen) {
    RouteTracker.Fix truth = tracker.update(seen.rearAxle());
    Course.Ground ground = course.groundAt(truth.sM());
    Readings readings =
        new Readings(
            sensors.onBoard(seen),
            settings.state() == Settings.State.VISION
                ? null
                : sensors.navigation(seen, course.route(), truth.sM()),
            told == null ? null : told.estimate(truth.crossTrackM() + scriptedErrorM(seen, truth)),
            told == null ? Double.NaN : ground.laneCentreOffsetM());
    Estimate estimate = estimator.update(readings);
    TrafficView traffic = seen.traffic();
    sight =
        new Sight(
            seen,
            truth,
            ground,
            traffic == null
                ? estimate
                : estimate.among(trafficSense.sense(seen, traffic, ground.heightM(), estimate)),
            body.clearanceM(seen.rearAxle(), truth),
            endingAt(seen, truth));
    return sight;
  }

  private double scriptedErrorM(Observation seen, RouteTracker.Fix truth) {
    return settings
        .estimationError()
        .scriptedM(
            seen.timeS(),
            new LaneState(
                seen.speedMps(),
                0,
                truth.crossTrackM(),
                truth.headingErrorRad(),
                truth.curvaturePerM()));
  }

  /** As {@link #step}, with the agent's own controller. */
  public Step decide(Sight sensed) {
    sight = sensed;
    return step(pilot.controller().command(sensed.estimate()));
  }

  /**
   * The second half of a step: filters and limits a command for what was last sensed, and scores
   * it.
   */
  public Step step(Command wanted) {
    Sight now = Objects.requireNonNull(sight, "sense comes before step");
    Decision decision = pilot.step(now.estimate(), wanted);
    Step step =
        new Step(
            index++,
            now.observation(),
            now.truth(),
            now.ground(),
            decision,
            now.bodyClearanceM(),
            scorer.cover(decision, now.truth()),
            curvatureAheadPerM(now),
            gapM(now));
    scorer.add(step);
    boolean crashed = now.ending() == Ending.COLLISION || now.ending() == Ending.LOST;
    ending = !crashed && hasStopped(step, wanted) ? Ending.STOPPED : now.ending();
    return step;
  }

  /** Why the step that was last decided is the last; null if it is not. */
  public @Nullable Ending ending() {
    return ending;
  }

  /** How the steps so far went, if they end so. Call it once. */
  public Score score(Ending how) {

    return scorer.score(how, redraws);
  }

  private double gapM(Sight now) {
    Observation seen = now.observation();
    TrafficView traffic = seen.traffic();
    if (traffic == null) {
      return Double.POSITIVE_INFINITY;
    }
    RoadUser own = vehicle.bodyAt(seen.rearAxle(), now.ground().heightM(), seen.speedMps());
    return traffic.users().stream().mapToDouble(own::gapM).min().orElse(Double.POSITIVE_INFINITY);
  }

  /** The truth of the curvature that the estimator speaks of; the route has none past its end. */
  private double curvatureAheadPerM(Sight sight) {
    Outlook outlook = sight.estimate().lane().outlook();
    return outlook == null
            || (!course.route().closed()
                && sight.truth().sM() + outlook.bend().reachM() > course.route().lengthM())
        ? Double.NaN
        : new RouteAhead(course, sight.truth().sM(), 0).curvaturePerM(0, outlook.bend().reachM());
  }

  private boolean hasStopped(Step step, Command wanted) {
    // A car that stands because its controller wants it to, or for traffic, has not given up.
    SpeedLimit limit = step.decision().limit();
    boolean standing =
        (limit == null || !limit.forTraffic())
            && step.decision().control().brake() > 0
            && Math.abs(step.observation().speedMps()) < STANDING_MPS
            && wanted.pedals() == null
            && wanted.speedMps() >= STANDING_MPS;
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
    if (seen.traffic() != null && seen.traffic().over()) {
      return Ending.SCENARIO_END;
    }
    return index + 1 >= mostSteps(settings) ? Ending.DURATION : null;
  }
}
