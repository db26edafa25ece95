package dev.rocbf.cli;

import dev.rocbf.agent.episode.Episode;
import dev.rocbf.agent.episode.Score;
import dev.rocbf.agent.episode.Summary;
import dev.rocbf.agent.pilot.Agent;
import dev.rocbf.agent.scenario.Scenario;
import dev.rocbf.agent.site.Site;
import dev.rocbf.agent.sweep.internal.FreeStarts;
import dev.rocbf.bridge.BridgeSetup;
import dev.rocbf.bridge.client.CarlaBridge;
import dev.rocbf.bridge.client.Finding;
import dev.rocbf.bridge.client.ServerAddress;
import dev.rocbf.core.Progress;
import dev.rocbf.core.barrier.Barrier;
import dev.rocbf.core.camera.CameraSpec;
import dev.rocbf.core.camera.Weather;
import dev.rocbf.core.road.OpenDrive;
import dev.rocbf.perception.NetworkEstimator;
import dev.rocbf.perception.PerceptionModel;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The doctor's last part: drives a server's lanes on true state, and sees how the models would have
 * done there.
 */
final class ModelTrial {
  private static final double TICK_S = 0.05;

  /** The expert's steering is dithered, which makes the car's gain and lag measurable. */
  private static final Map<String, String> TRIAL =
      Map.of(
          "nominal", "{type: pid, dither_tan: 0.08}",
          "duration_s", "4",
          "start",
              "{s_m: anywhere, cross_track_m: [-0.6, 0.6], heading_error_rad: [-0.1, 0.1], speed_mps: [4, 6.5], speed_integral: -16}",
          // Apart from those of the remedies' data.
          "seed", "900000");

  private final Remedies.Case tried;
  private final PerceptionModel network;
  private final @Nullable Barrier barrier;
  private final Consumer<Finding> report;

  ModelTrial(
      Remedies.Case tried,
      PerceptionModel network,
      @Nullable Barrier barrier,
      Consumer<Finding> report) {
    this.tried = tried;
    this.network = network;
    this.barrier = barrier;
    this.report = report;
  }

  /**
   * The expert's drives in a weather. Made before the server is touched, so that a misspelt weather
   * never disturbs it.
   */
  static Scenario scenario(String weather) {
    return Scenario.read(BaseCommand.bundled(Remedies.FRAMES_SCENARIO))
        .with(TRIAL)
        .with("weather", weather);
  }

  /**
   * Reports its findings, and returns what to tell the user at the end.
   *
   * @param camera null for the one that a drive with this network would mount
   */
  String run(Scenario scenario, int episodes, @Nullable CameraSpec camera, Progress progress) {
    BridgeSetup setup =
        new BridgeSetup(
            "",
            null,
            camera == null ? network.camera() : camera,
            TICK_S,
            tried.vehicle(),
            camera == null && network.readsAnyCamera());
    try (Agent expert = Agent.load(scenario, BaseCommand.bundled("models"));
        NetworkEstimator loaded = network.open();
        CarlaBridge bridge = CarlaBridge.connect(ServerAddress.parse(tried.server()), setup)) {
      CameraSpec mounted = Objects.requireNonNull(bridge.camera());
      NetworkCheck frames =
          new NetworkCheck(loaded.through(mounted), hasOneBound() ? barrier : null);
      CarCheck car = new CarCheck(bridge.vehicle(), TICK_S);
      Site site = new Site(scenario, OpenDrive.parse(bridge.openDrive(), bridge.mapName()));
      bridge
          .cautions(scenario.settings().weather().stream().map(Weather.presets()::get).toList())
          .forEach(caution -> report.accept(new Finding(Finding.Verdict.WARN, "camera", caution)));
      Summary driven = Summary.NONE;
      try (Progress.Task task = progress.start("trying the models", episodes)) {
        for (int episode = 0; episode < episodes; episode++) {
          Score score =
              FreeStarts.drive(
                  site::plan,
                  scenario.settings().seed() + episode,
                  plan ->
                      Episode.drive(
                          expert,
                          bridge,
                          bridge.vehicle(),
                          plan,
                          step -> {
                            frames.add(step);
                            car.add(step);
                          }));
          driven = driven.plus(score.summary());
          task.advance(1);
        }
      }
      report.accept(lane(driven));
      Diagnosed pictures = frames.diagnose();
      report.accept(pictures.finding());
      Diagnosed motion = car.diagnose(barrier);
      report.accept(motion.finding());
      Set<Remedy> needed = EnumSet.noneOf(Remedy.class);
      needed.addAll(motion.needs());
      // No network can learn a lane that is not painted.
      needed.addAll(bridge.isUnpainted() ? Set.of() : pictures.needs());
      boolean sound =
          Stream.of(pictures, motion)
              .allMatch(found -> found.finding().verdict() == Finding.Verdict.OK);
      return needed.isEmpty()
          ? sound ? "The models suit this server." : "Try a town with --map, or more --episodes."
          : new Remedies(tried, bridge.mapName(), mounted, estimationErrorM()).cheapestOf(needed);
    }
  }

  /**
   * A barrier must allow for such a bound. Where each frame has its own, an estimator narrows it.
   */
  private boolean hasOneBound() {
    return network.calibration().factors() == null;
  }

  /** What a new barrier should allow for: no less than the one that it replaces. */
  private double estimationErrorM() {
    return Math.max(
        barrier == null ? 0 : barrier.estimationErrorM(),
        hasOneBound() ? NetworkCheck.neededErrorM(network.calibration().usualBoundM()) : 0);
  }

  private static Finding lane(Summary driven) {
    return new Finding(
        driven.collisions() == 0 ? Finding.Verdict.OK : Finding.Verdict.WARN,
        "lane",
        String.format(
            Locale.ROOT,
            "the expert drove %.0f m on true state from %d starts, with %d blocked starts and %d collisions",
            driven.distanceM(),
            driven.episodes(),
            driven.redrawnStarts(),
            driven.collisions()));
  }
}
