package dev.rocbf.agent.episode;

import dev.rocbf.agent.episode.Observer.Known;
import dev.rocbf.agent.pilot.Agent;
import dev.rocbf.agent.pilot.LaneSensor;
import dev.rocbf.agent.pilot.Sensed;
import dev.rocbf.agent.pilot.internal.Estimation;
import dev.rocbf.agent.scenario.SensorSpec;
import dev.rocbf.agent.scenario.Settings;
import dev.rocbf.bridge.Observation;
import dev.rocbf.core.barrier.Barrier;
import dev.rocbf.core.geometry.Angles;
import dev.rocbf.core.model.LaneAhead;
import dev.rocbf.core.model.LaneState;
import dev.rocbf.core.route.Course;
import dev.rocbf.core.route.RouteTracker;
import dev.rocbf.perception.LaneEstimate;
import dev.rocbf.perception.LaneStatus;
import dev.rocbf.perception.MapHint;
import dev.rocbf.perception.Measurement;
import dev.rocbf.perception.NetworkEstimator;
import dev.rocbf.perception.PerceptionModel;
import dev.rocbf.perception.ReadingErrors;
import dev.rocbf.perception.internal.FrameByFrame;
import dev.rocbf.perception.internal.estimator.Belief;
import dev.rocbf.perception.internal.estimator.FrameReader;
import dev.rocbf.perception.internal.estimator.MapEstimator;
import dev.rocbf.perception.internal.estimator.Navigation;
import dev.rocbf.perception.internal.estimator.OnBoard;
import dev.rocbf.perception.internal.estimator.VisionEstimator;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/** Connects an episode's sensors to the estimator that its scenario asks for. */
final class Observers {
  /** The last is about a second ahead, which gives the steering time to settle before a turn. */
  private static final double[] LOOK_AHEAD_M = {0, 3, 6};

  /** With a wider bound than this, the expert holds the course and the filter waits. */
  private static final double FOUND_WITHIN_M = 0.45;

  /** An exact cross-track error is still weighed against dead reckoning. */
  private static final double LEAST_TRUE_BOUND_M = 0.05;

  private final Agent agent;
  private final Settings settings;
  private final Sensors sensors;
  private final double halfWidthM;
  private final long seed;

  private Observers(Agent agent, double halfWidthM, long seed) {
    this.agent = agent;
    this.halfWidthM = halfWidthM;
    this.seed = seed;
    settings = agent.scenario().settings();
    sensors = new Sensors(Objects.requireNonNullElse(settings.sensors(), SensorSpec.IDEAL), seed);
  }

  static Observer of(Agent agent, Course course, double halfWidthM, long seed) {
    Observers observers = new Observers(agent, halfWidthM, seed);
    NetworkEstimator network = agent.frameReader();
    return switch (Estimation.of(observers.settings, agent.perception())) {
      case EXACT_MOTION -> observers.exact(course);
      case FRAME_BY_FRAME -> observers.frameByFrame(Objects.requireNonNull(network), course);
      case WITH_MAP ->
          network == null ? observers.onTruth(course) : observers.withMap(network, course);
      case VISION -> observers.vision(Objects.requireNonNull(network));
    };
  }

  /** It is given no course, and passes on nothing of the truth but the on-board readings. */
  private Observer vision(NetworkEstimator network) {
    VisionEstimator estimator =
        new VisionEstimator(
            askew(network), readingErrors(), sensors.dataSheet(), halfWidthM, foundWithinM());
    return (seen, unused) -> {
      OnBoard readings = sensors.onBoard(seen);
      return known(readings, estimator.update(readings), MapHint.CENTRED);
    };
  }

  private Observer withMap(NetworkEstimator network, Course course) {
    MapEstimator estimator = mapEstimator(askew(network), course);
    return (seen, truth) -> {
      OnBoard readings = sensors.onBoard(seen);
      Belief belief =
          estimator.update(readings, sensors.navigation(seen, course.route(), truth.sM()));
      return known(readings, belief, hint(course, estimator.stationM()));
    };
  }

  /** The cross-track error is the scenario's, and all else is estimated. */
  private Observer onTruth(Course course) {
    LaneSensor.Truth sensor = (LaneSensor.Truth) agent.sensor(seed);
    MapEstimator estimator =
        mapEstimator((frame, higherRad) -> new Measurement.Declined(LaneStatus.MISSING), course);
    return (seen, truth) -> {
      LaneEstimate told = sensor.estimate(truth.crossTrackM() + scriptedErrorM(seen, truth));
      double boundM = Math.max(LEAST_TRUE_BOUND_M, told.boundM());
      double inLaneM = told.crossTrackM() - hint(course, truth.sM()).laneCentreOffsetM();
      OnBoard readings = sensors.onBoard(seen);
      Belief belief =
          estimator.update(
              readings,
              sensors.navigation(seen, course.route(), truth.sM()),
              new Measurement.Lane(inLaneM, boundM, boundM, Double.NaN, Double.POSITIVE_INFINITY));
      return new Known(
          known(readings, belief, hint(course, estimator.stationM())).sensed(),
          new LaneEstimate(
              told.crossTrackM(), told.boundM(), LaneStatus.OK, false, belief.lane().outlook()));
    };
  }

  private MapEstimator mapEstimator(FrameReader network, Course course) {
    return new MapEstimator(
        network,
        readingErrors(),
        new RouteLine(course),
        sM -> new RouteAhead(course, sM, halfWidthM),
        sensors.dataSheet(),
        foundWithinM());
  }

  /** The paper's: each sensor is taken at its word. */
  private Observer frameByFrame(NetworkEstimator network, Course course) {
    Barrier barrier = agent.barrier();
    FrameByFrame reader =
        new FrameByFrame(
            frame -> network.predict(frame, -sensors.pitchErrorRad()),
            barrier == null ? network.errorBoundM() : barrier.estimationErrorM());
    return (seen, truth) -> {
      OnBoard readings = sensors.onBoard(seen);
      Navigation navigation = sensors.navigation(seen, course.route(), truth.sM());
      double sM = navigation.stationM();
      double headingRad = Angles.wrap(navigation.compassRad() - course.route().yawAt(sM));
      double slipRad = Double.isNaN(navigation.slipRad()) ? 0 : navigation.slipRad();
      Sensed sensed = onRoute(course, readings, slipRad, sM, headingRad);
      return new Known(sensed, reader.update(readings.frame(), sensed.map()));
    };
  }

  /** Ideal sensors, with the truth or with the tracker that relies on them. */
  private Observer exact(Course course) {
    LaneSensor sensor = agent.sensor(seed);
    return (seen, truth) -> {
      OnBoard readings =
          new OnBoard(seen.timeS(), seen.speedMps(), seen.yawRateRadps(), seen.frame());
      Sensed sensed =
          onRoute(course, readings, Sensors.slipRad(seen), truth.sM(), truth.headingErrorRad());
      return new Known(
          sensed,
          sensor instanceof LaneSensor.Truth told
              ? told.estimate(truth.crossTrackM() + scriptedErrorM(seen, truth))
              : ((LaneSensor.Camera) sensor).estimate(sensed));
    };
  }

  private Sensed onRoute(
      Course course, OnBoard readings, double slipRad, double sM, double headingErrorRad) {
    return new Sensed(
        readings.timeS(),
        readings.wheelSpeedMps(),
        slipRad,
        headingErrorRad,
        course.route().curvatureAt(sM),
        sharpestPerM(aheadM -> course.route().curvatureAt(sM + aheadM)),
        hint(course, sM),
        readings.frame(),
        readings.gyroRadps(),
        new RouteAhead(course, sM, halfWidthM),
        settings.cruiseMps());
  }

  private Known known(OnBoard readings, Belief belief, MapHint hint) {
    LaneAhead ahead = belief.ahead();
    return new Known(
        new Sensed(
            readings.timeS(),
            belief.speedMps(),
            belief.slipRad(),
            belief.headingErrorRad(),
            belief.curvaturePerM(),
            sharpestPerM(aheadM -> ahead.curvaturePerM(aheadM - 0.5, aheadM + 0.5)),
            hint,
            readings.frame(),
            belief.yawRateRadps(),
            ahead,
            settings.cruiseMps()),
        belief.lane());
  }

  /** The network, with a figure for its camera's pitch that is off by the sensors' error. */
  private FrameReader askew(NetworkEstimator network) {
    return (frame, higherRad) -> network.measure(frame, higherRad - sensors.pitchErrorRad());
  }

  private @Nullable ReadingErrors readingErrors() {
    PerceptionModel network = agent.perception();
    return network == null ? null : network.readingErrors();
  }

  private double foundWithinM() {
    Barrier barrier = agent.barrier();
    return barrier == null || barrier.guard() != null
        ? FOUND_WITHIN_M
        : Math.min(FOUND_WITHIN_M, 0.9 * barrier.estimationErrorM());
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

  private static MapHint hint(Course course, double sM) {
    Course.Ground ground = course.groundAt(sM);
    return new MapHint(ground.laneCentreOffsetM(), ground.marked());
  }

  private static double sharpestPerM(DoubleUnaryOperator curvatureAhead) {
    double sharpestPerM = 0;
    for (double aheadM : LOOK_AHEAD_M) {
      double curvaturePerM = curvatureAhead.applyAsDouble(aheadM);
      sharpestPerM =
          Math.abs(curvaturePerM) > Math.abs(sharpestPerM) ? curvaturePerM : sharpestPerM;
    }
    return sharpestPerM;
  }
}
