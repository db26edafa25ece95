package dev.rocbf.agent.pilot;

import dev.rocbf.agent.pilot.internal.Estimation;
import dev.rocbf.agent.scenario.Scenario;
import dev.rocbf.agent.scenario.Settings;
import dev.rocbf.agent.site.Draws;
import dev.rocbf.bridge.VehicleInfo;
import dev.rocbf.core.BadInputException;
import dev.rocbf.core.barrier.Barrier;
import dev.rocbf.core.barrier.GuardedFilter;
import dev.rocbf.core.camera.CameraSpec;
import dev.rocbf.core.control.NominalController;
import dev.rocbf.core.following.FollowingBarrier;
import dev.rocbf.perception.LaneReader;
import dev.rocbf.perception.LaneTracker;
import dev.rocbf.perception.NetworkEstimator;
import dev.rocbf.perception.PerceptionModel;
import dev.rocbf.perception.SpreadFactors;
import dev.rocbf.perception.internal.estimator.MapEstimator;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.LongConsumer;
import java.util.function.LongFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A scenario with its barrier and network loaded. One serves any number of episodes and threads.
 */
public final class Agent implements AutoCloseable {
  /** The barrier's name in a folder of models. */
  public static final String BARRIER_FILE = "barrier.json";

  private static final String VEHICLES_FOLDER = "vehicles";

  /** The network's name in a folder of models. */
  public static final String PERCEPTION_FOLDER = "perception";

  /** A barrier without a guard must leave the estimator's bound some room to grow. */
  private static final double LEAST_ALLOWED_ERROR_M = 1.2 * MapEstimator.LEAST_BOUND_M;

  private record Network(PerceptionModel model, NetworkEstimator estimator) {}

  private record Mount(@Nullable CameraSpec camera, boolean atNose) {}

  private final Scenario scenario;
  private final @Nullable Barrier barrier;
  private final @Nullable FollowingBarrier following;
  private final @Nullable Network network;
  private final Mount mount;
  private final CustomParts custom;

  private Agent(
      Scenario scenario,
      @Nullable Barrier barrier,
      @Nullable FollowingBarrier following,
      @Nullable Network network,
      Mount mount,
      CustomParts custom) {
    this.scenario = scenario;
    this.barrier = barrier;
    this.following = following;
    this.network = network;
    this.mount = mount;
    this.custom = custom;
  }

  /**
   * Loads what the scenario names.
   *
   * @param models the folder whose barrier and network {@code default} stands for
   * @throws BadInputException if a model is missing, or does not suit the camera or the other model
   */
  public static Agent load(Scenario scenario, Path models) {
    Settings settings = scenario.settings();
    Barrier barrier =
        switch (settings.filter()) {
          case "none" -> null;
          case "default" -> barrierFor(settings.vehicle(), models);
          default -> Barrier.read(scenario.resolve(settings.filter()));
        };
    if (settings.layers() != null
        && (barrier == null
            || (barrier.guard() == null && settings.layers() == GuardedFilter.Layers.GUARD))) {
      throw BadInputException.in(
          scenario.file(),
          "layers",
          barrier == null
              ? "needs a filter, and filter is none"
              : "this barrier has no guard; 'rocbf train guard' adds one");
    }
    FollowingBarrier following = FollowingModels.of(scenario, models);
    if (settings.state() == Settings.State.TRUTH) {
      return new Agent(
          scenario,
          barrier,
          following,
          null,
          new Mount(settings.camera(), false),
          CustomParts.NONE);
    }
    PerceptionModel model =
        PerceptionModel.read(
            settings.perception().equals("default")
                ? models.resolve(PERCEPTION_FOLDER)
                : scenario.resolve(settings.perception()));
    CameraSpec camera = Objects.requireNonNullElse(settings.camera(), model.camera());
    model.requireCamera(camera, scenario.file().toString());
    Mount mount = new Mount(camera, settings.camera() == null && model.readsAnyCamera());
    Agent agent =
        new Agent(
            scenario,
            barrier,
            following,
            new Network(model, model.open()),
            mount,
            CustomParts.NONE);
    try {
      agent.requireSuitedModels(model);
    } catch (BadInputException e) {
      agent.close();
      throw e;
    }
    return agent;
  }

  /**
   * The barrier that a folder of models has for a car: its {@code barrier.json}, unless that is
   * another car's and one in {@code vehicles} is this one's.
   */
  public static Barrier barrierFor(@Nullable String blueprint, Path models) {
    Barrier usual = Barrier.read(models.resolve(BARRIER_FILE));
    Path others = models.resolve(VEHICLES_FOLDER);
    if (blueprint == null || usual.suits(blueprint) || !Files.isDirectory(others)) {
      return usual;
    }
    try (Stream<Path> files = Files.list(others)) {
      return files
          .filter(file -> file.toString().endsWith(".json"))
          .sorted()
          .map(Barrier::read)
          .filter(other -> other.vehicle() != null && other.suits(blueprint))
          .findFirst()
          .orElse(usual);
    } catch (IOException e) {
      throw new BadInputException(others + ": cannot be read: " + e.getMessage(), e);
    }
  }

  private void requireSuitedModels(PerceptionModel model) {
    Estimation estimation = Estimation.of(scenario.settings(), model);
    SpreadFactors factors = model.calibration().factors();
    if (estimation == Estimation.VISION && (factors == null || factors.ahead().isEmpty())) {
      throw BadInputException.in(
          scenario.file(),
          "state",
          "vision needs a network that reads the lane ahead; fine-tune this one on a collection with 'rocbf train perception --from'");
    }
    if (estimation == Estimation.EXACT_MOTION) {
      // A tracker refuses a barrier that allows for too little error.
      sensor(scenario.settings().seed());
    } else if (estimation != Estimation.FRAME_BY_FRAME
        && barrier != null
        && barrier.guard() == null
        && barrier.estimationErrorM() < LEAST_ALLOWED_ERROR_M) {
      throw new BadInputException(
          String.format(
              Locale.ROOT,
              "the barrier allows for %.3f m of estimation error, but the network needs %.3f m. Train a barrier for at least that, or give it a guard",
              barrier.estimationErrorM(),
              LEAST_ALLOWED_ERROR_M));
    }
  }

  /**
   * This agent with another barrier, or with no filter. The two share one network: close either.
   */
  public Agent withBarrier(@Nullable Barrier other) {
    return new Agent(scenario, other, following, network, mount, custom);
  }

  /**
   * This agent with a nominal controller of your own. The two share one network: close either.
   *
   * @param controllers makes a fresh controller for the episode of each seed, on any thread
   */
  public Agent withNominal(LongFunction<NominalController> controllers) {
    return with(
        new CustomParts(
            controllers, null, custom.filters(), custom.readers(), custom.filterTimer()));
  }

  /**
   * As {@link #withNominal}, for a controller that sees the whole estimate and may set the speed.
   */
  public Agent withController(LongFunction<Controller> controllers) {
    return with(
        new CustomParts(
            null, controllers, custom.filters(), custom.readers(), custom.filterTimer()));
  }

  /**
   * This agent with a filter of your own. Its barrier then steers nothing, and still limits the
   * speed, so that the two filters meet the same drive. The two share one network: close either.
   *
   * @param filters makes a fresh filter for the episode of each seed, on any thread
   */
  public Agent withFilter(LongFunction<CommandFilter> filters) {
    if (scenario.settings().layers() != null) {
      throw BadInputException.in(
          scenario.file(),
          "layers",
          "chooses among rocbf's layers, and a filter of your own replaces them all");
    }
    return with(
        new CustomParts(
            custom.nominals(),
            custom.controllers(),
            filters,
            custom.readers(),
            custom.filterTimer()));
  }

  /**
   * This agent with a lane reader of your own, in place of its network. Close either.
   *
   * @param readers gives a reader for the episode of each seed, on any thread
   */
  public Agent withLaneReader(LongFunction<LaneReader> readers) {
    if (network == null || Boolean.FALSE.equals(scenario.settings().tracker())) {
      throw BadInputException.in(
          scenario.file(), "state", "a lane reader needs camera or vision, and the tracker");
    }
    return with(
        new CustomParts(
            custom.nominals(),
            custom.controllers(),
            custom.filters(),
            readers,
            custom.filterTimer()));
  }

  /**
   * This agent, telling the nanoseconds of each call of its filter, from the thread that drives.
   */
  public Agent withFilterTimer(LongConsumer timer) {
    return with(
        new CustomParts(
            custom.nominals(), custom.controllers(), custom.filters(), custom.readers(), timer));
  }

  private Agent with(CustomParts parts) {
    return new Agent(scenario, barrier, following, network, mount, parts);
  }

  CustomParts custom() {
    return custom;
  }

  /**
   * Which of {@code controller}, {@code filter} and {@code lane_reader} are the user's own, each
   * with its shell command; that is empty for one in Java.
   */
  public Map<String, String> customParts() {
    return custom.names();
  }

  /** The user's lane reader for the episode of a seed; null if there is none. */
  public @Nullable LaneReader laneReader(long seed) {
    return custom.readers() == null ? null : custom.readers().apply(seed);
  }

  /** This agent for the frames of another camera. The two share one network: close either. */
  public Agent withCamera(@Nullable CameraSpec other) {
    return new Agent(scenario, barrier, following, network, new Mount(other, false), custom);
  }

  /** This agent with the default camera at the car's nose. The two share one network. */
  public Agent withCameraAtNose() {
    return new Agent(
        scenario, barrier, following, network, new Mount(CameraSpec.DASHBOARD, true), custom);
  }

  /**
   * This agent's models and camera in another scenario, whose {@code state}, {@code filter} and
   * {@code perception} are not read. The two share one network: close either.
   */
  public Agent withScenario(Scenario other) {
    return new Agent(other, barrier, following, network, mount, custom);
  }

  /** The scenario that it was loaded for. */
  public Scenario scenario() {
    return scenario;
  }

  /** The filter's barrier; null without a filter. */
  public @Nullable Barrier barrier() {
    return barrier;
  }

  /** The barrier that keeps the distance; null with no traffic, or if it is switched off. */
  public @Nullable FollowingBarrier following() {
    return following;
  }

  /**
   * This agent with another following barrier, or none. The two share one network: close either.
   */
  public Agent withFollowing(@Nullable FollowingBarrier other) {
    return new Agent(scenario, barrier, other, network, mount, custom);
  }

  /** The network; null on true state. */
  public @Nullable PerceptionModel perception() {
    return network == null ? null : network.model;
  }

  /** The camera to mount: the scenario's, or else the network's; null if none is needed. */
  public @Nullable CameraSpec camera() {
    return mount.camera;
  }

  /** Whether a stage is to move {@link #camera} forward to the nose of its car. */
  public boolean cameraAtNose() {
    return mount.atNose;
  }

  /** Whether a controller of the user's has replaced the scenario's nominal controller. */
  public boolean hasCustomNominal() {
    return custom.nominals() != null || custom.controllers() != null;
  }

  /** The network, for the frames of this agent's camera; null on true state. Do not close it. */
  public @Nullable NetworkEstimator frameReader() {
    CameraSpec camera = mount.camera;
    return network == null
        ? null
        : camera == null ? network.estimator : network.estimator.through(camera);
  }

  /** A fresh source of estimates for the episode of a seed, given exact speed, heading and slip. */
  public LaneSensor sensor(long seed) {
    Settings settings = scenario.settings();
    NetworkEstimator estimator = frameReader();
    if (estimator == null) {
      return new LaneSensor.Truth(settings.estimationError(), Draws.ERROR.of(seed));
    }
    double allowedM = barrier == null ? Double.POSITIVE_INFINITY : barrier.estimationErrorM();
    return new LaneSensor.Camera(new LaneTracker(estimator, allowedM), settings.tickS());
  }

  /** A fresh pilot for the episode of a seed, whose speed PID starts at {@code speedIntegral}. */
  public Pilot pilot(long seed, double speedIntegral, VehicleInfo vehicle) {
    return new Pilot(this, seed, vehicle, speedIntegral);
  }

  @Override
  public void close() {
    if (network != null) {
      network.estimator.close();
    }
  }
}
