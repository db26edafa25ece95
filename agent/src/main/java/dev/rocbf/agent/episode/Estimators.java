package dev.rocbf.agent.episode;

import dev.rocbf.agent.pilot.Agent;
import dev.rocbf.agent.pilot.LaneSensor;
import dev.rocbf.agent.pilot.Pilot;
import dev.rocbf.agent.pilot.Sensed;
import dev.rocbf.agent.pilot.internal.Estimation;
import dev.rocbf.agent.scenario.Settings;
import dev.rocbf.core.barrier.Barrier;
import dev.rocbf.core.camera.CameraSpec;
import dev.rocbf.core.geometry.Angles;
import dev.rocbf.core.model.LaneAhead;
import dev.rocbf.core.route.Course;
import dev.rocbf.core.route.Route;
import dev.rocbf.perception.LaneEstimate;
import dev.rocbf.perception.LaneReader;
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
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/** Makes the estimator that an episode's scenario asks for. */
final class Estimators {
  /** The last is about a second ahead, which gives the steering time to settle before a turn. */
  private static final double[] LOOK_AHEAD_M = {0, 3, 6};

  /** With a wider bound than this, the expert holds the course and the filter waits. */
  private static final double FOUND_WITHIN_M = 0.45;

  /** An exact cross-track error is still weighed against dead reckoning. */
  private static final double LEAST_TRUE_BOUND_M = 0.05;

  private final Agent agent;
  private final Settings settings;
  private final Sensors sensors;
  private final Pilot pilot;
  private final double halfWidthM;
  private final double cruiseMps;
  private final @Nullable LaneReader custom;

  private Estimators(
      Agent agent, Sensors sensors, Pilot pilot, double halfWidthM, long seed, double cruiseMps) {
    this.cruiseMps = cruiseMps;
    this.agent = agent;
    this.sensors = sensors;
    this.pilot = pilot;
    this.halfWidthM = halfWidthM;
    settings = agent.scenario().settings();
    custom = agent.laneReader(seed);
  }

  static Estimator of(
      Agent agent,
      Sensors sensors,
      Pilot pilot,
      Course course,
      double halfWidthM,
      long seed,
      double cruiseMps) {
    Estimators kinds = new Estimators(agent, sensors, pilot, halfWidthM, seed, cruiseMps);
    return switch (Estimation.of(kinds.settings, agent.perception())) {
      case EXACT_MOTION ->
          kinds.custom == null
              ? kinds.asRead(course, tracked(agent.sensor(seed)))
              : kinds.withMap(course);
      case FRAME_BY_FRAME -> kinds.asRead(course, kinds.frameByFrame());
      case WITH_MAP -> kinds.withMap(course);
      case VISION -> kinds.vision();
    };
  }

  /** It is given no course. */
  private Estimator vision() {
    VisionEstimator estimator =
        new VisionEstimator(
            reader(), readingErrors(), sensors.dataSheet(), halfWidthM, foundWithinM());
    return readings -> {
      Belief belief = estimator.update(readings.onBoard());
      return pilot.estimate(sensed(readings, belief, MapHint.CENTRED), belief.lane());
    };
  }

  /** On true state the cross-track error is the scenario's, and all else is estimated. */
  private Estimator withMap(Course course) {
    MapEstimator estimator =
        new MapEstimator(
            reader(),
            readingErrors(),
            new RouteLine(course),
            sM -> new RouteAhead(course, sM, halfWidthM),
            sensors.dataSheet(),
            foundWithinM());
    return readings -> {
      Navigation navigation = Objects.requireNonNull(readings.navigation());
      LaneEstimate told = readings.told();
      Belief belief;
      if (told == null) {
        belief = estimator.update(readings.onBoard(), navigation);
      } else {
        double boundM = Math.max(LEAST_TRUE_BOUND_M, told.boundM());
        belief =
            estimator.update(
                readings.onBoard(),
                navigation,
                new Measurement.Lane(
                    told.crossTrackM() - readings.toldOffsetM(),
                    boundM,
                    boundM,
                    Double.NaN,
                    Double.POSITIVE_INFINITY));
      }
      return pilot.estimate(
          sensed(readings, belief, hint(course, estimator.stationM())),
          told == null
              ? belief.lane()
              : new LaneEstimate(
                  told.crossTrackM(),
                  told.boundM(),
                  LaneStatus.OK,
                  false,
                  belief.lane().outlook()));
    };
  }

  /** Each sensor is taken at its word, as in the paper. */
  private Estimator asRead(Course course, BiFunction<Readings, Sensed, LaneEstimate> lane) {
    Route route = course.route();
    return readings -> {
      OnBoard onBoard = readings.onBoard();
      Navigation navigation = Objects.requireNonNull(readings.navigation());
      double sM = navigation.stationM();
      Sensed sensed =
          new Sensed(
              onBoard.timeS(),
              onBoard.wheelSpeedMps(),
              Double.isNaN(navigation.slipRad()) ? 0 : navigation.slipRad(),
              Angles.wrap(navigation.compassRad() - route.yawAt(sM)),
              route.curvatureAt(sM),
              sharpestPerM(aheadM -> route.curvatureAt(sM + aheadM)),
              hint(course, sM),
              onBoard.frame(),
              onBoard.gyroRadps(),
              new RouteAhead(course, sM, halfWidthM),
              cruiseMps);
      return pilot.estimate(sensed, lane.apply(readings, sensed));
    };
  }

  private static BiFunction<Readings, Sensed, LaneEstimate> tracked(LaneSensor sensor) {
    return (readings, sensed) ->
        sensor instanceof LaneSensor.Camera tracker
            ? tracker.estimate(sensed)
            : Objects.requireNonNull(readings.told());
  }

  private BiFunction<Readings, Sensed, LaneEstimate> frameByFrame() {
    NetworkEstimator network = Objects.requireNonNull(agent.frameReader());
    Barrier barrier = agent.barrier();
    FrameByFrame reader =
        new FrameByFrame(
            frame -> network.predict(frame, -sensors.pitchErrorRad()),
            barrier == null ? network.errorBoundM() : barrier.estimationErrorM());
    return (readings, sensed) -> reader.update(sensed.frame(), sensed.map());
  }

  private Sensed sensed(Readings readings, Belief belief, MapHint hint) {
    LaneAhead ahead = belief.ahead();
    return new Sensed(
        readings.onBoard().timeS(),
        belief.speedMps(),
        belief.slipRad(),
        belief.headingErrorRad(),
        belief.curvaturePerM(),
        sharpestPerM(aheadM -> ahead.curvaturePerM(aheadM - 0.5, aheadM + 0.5)),
        hint,
        readings.onBoard().frame(),
        belief.yawRateRadps(),
        ahead,
        cruiseMps);
  }

  /** Its figure for the camera's pitch is off by the sensors' error. */
  private FrameReader reader() {
    NetworkEstimator network = agent.frameReader();
    return (frame, learnedRad) -> {
      double higherRad = learnedRad - sensors.pitchErrorRad();
      if (custom == null) {
        return Objects.requireNonNull(network).measure(frame, higherRad);
      }
      CameraSpec at = Objects.requireNonNull(agent.camera());
      return custom.read(
          frame,
          new CameraSpec(
              at.widthPx(),
              at.heightPx(),
              at.fovDeg(),
              at.forwardM(),
              at.rightM(),
              at.heightM(),
              at.pitchDeg() + Math.toDegrees(higherRad)));
    };
  }

  private @Nullable ReadingErrors readingErrors() {
    PerceptionModel network = agent.perception();
    return custom != null ? custom.errors() : network == null ? null : network.readingErrors();
  }

  private double foundWithinM() {
    Barrier barrier = agent.barrier();
    return barrier == null || barrier.guard() != null
        ? FOUND_WITHIN_M
        : Math.min(FOUND_WITHIN_M, 0.9 * barrier.estimationErrorM());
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
