package dev.rocbf.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rocbf.agent.collect.Collect;
import dev.rocbf.agent.pilot.FollowingModels;
import dev.rocbf.agent.scenario.LearnSpec;
import dev.rocbf.agent.scenario.MapSpec;
import dev.rocbf.agent.scenario.Scenario;
import dev.rocbf.agent.scenario.Settings;
import dev.rocbf.agent.sweep.Fleet;
import dev.rocbf.core.BadInputException;
import dev.rocbf.core.Progress;
import dev.rocbf.core.following.FollowingBarrier;
import dev.rocbf.core.io.Json;
import dev.rocbf.core.road.OpenDrive;
import dev.rocbf.training.barrier.BarrierOptions;
import dev.rocbf.training.demonstration.Demonstrations;
import dev.rocbf.training.following.FollowingLearner;
import dev.rocbf.training.identify.IdentifyOptions;
import dev.rocbf.training.learn.Learning;
import dev.rocbf.training.perception.PerceptionOptions;
import dev.rocbf.training.verify.Verdict;
import dev.rocbf.training.verify.Verification;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "learn",
    description = {
      "Goes from a scenario to proved models: collect, identify, train both networks and the guard, verify.",
      "If it is cut short, the same command goes on from there. A scenario on true state learns no camera network."
    },
    footer = {"", "Example:", "  rocbf learn scenarios/learn.yaml --out runs/models"})
final class LearnCommand extends BaseCommand {
  @Mixin ScenarioOptions scenario;
  @Mixin FleetOptions simulators;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "The folder for the data and the models; drive with them through --models.")
  Path folder;

  @Option(
      names = "--force",
      description =
          "Redo the steps that are unfinished, or whose scenario or options have changed.")
  boolean force;

  @Option(
      names = "--demonstrations",
      paramLabel = "PATH",
      arity = "1..*",
      description =
          "Learn the barrier from these runs, tables or logs of poses, and collect only what the car's model and the guard need.")
  List<Path> demonstrations = new ArrayList<>();

  @Option(
      names = "--map",
      paramLabel = "FILE",
      description =
          "The OpenDRIVE map on which such logs were driven (default: the scenario's, if that is one file).")
  @Nullable Path map;

  @Override
  public Integer call() {
    Scenario read = scenario.read();
    LearnSpec learn = read.settings().learn();
    Fleet fleet = simulators.fleet();
    boolean fromCamera = read.settings().state() != Settings.State.TRUTH;
    Scenario states = named(read, learn.barrier());
    PerceptionOptions perception =
        Json.overlay(
            PerceptionOptions.DEFAULT,
            perceptionBlock(read),
            PerceptionOptions.class,
            read.file(),
            "learn.train_perception");
    Learning.Recipe recipe =
        new Learning.Recipe(
            collector(fromCamera ? states : states.with("collect.frame_every", "0"), fleet),
            fromCamera ? collector(named(read, learn.perception()), fleet) : null,
            Json.overlay(
                IdentifyOptions.DEFAULT,
                learn.identify(),
                IdentifyOptions.class,
                read.file(),
                "learn.identify"),
            perception,
            Json.overlay(
                BarrierOptions.DEFAULT.withSeed(read.settings().seed()),
                learn.trainBarrier(),
                BarrierOptions.class,
                read.file(),
                "learn.train_barrier"),
            guardRecipe(read, fleet),
            fromCamera && learn.calibration() != null
                ? collector(named(read, learn.calibration()), fleet)
                : null,
            driver(read, fleet),
            fromCamera ? tuning(read, perception, fleet) : null);
    Verification verification = Learning.run(recipe, folder, force, progress());
    out().println(verification.describe().strip());
    boolean follows =
        learn.following() == null || learnFollowing(named(read, learn.following()), fleet);
    out().println("Models: " + folder);
    return follows && verification.verdict() == Verdict.PROVED ? ExitCode.DONE : ExitCode.FAILED;
  }

  /** Returns whether it is proved. One that an earlier run has left stands, unless forced. */
  private boolean learnFollowing(Scenario drives, Fleet fleet) {
    Path file = FollowingModels.fileOf(drives.settings().vehicle(), folder);
    if (force || !Files.exists(file)) {
      FollowingLearner.Result result = TrainFollowingCommand.learn(drives, fleet, progress());
      result.barrier().write(file);
      out().print(result.describe());
    }
    return FollowingBarrier.read(file).function().proved();
  }

  private Learning.@Nullable Tuning tuning(Scenario read, PerceptionOptions first, Fleet fleet) {
    String pictures = read.settings().learn().tuning();
    JsonNode changes = read.settings().learn().tunePerception();
    return pictures == null
        ? null
        : new Learning.Tuning(
            collector(named(read, pictures), fleet),
            changes == null
                ? first
                : Json.overlay(
                    first, changes, PerceptionOptions.class, read.file(), "learn.tune_perception"));
  }

  private Learning.Driver driver(Scenario read, Fleet fleet) {
    if (demonstrations.isEmpty()) {
      if (map != null) {
        throw new BadInputException(
            "--map is for the logs of --demonstrations; --set map=FILE changes the scenario's");
      }
      String atSpeed = read.settings().learn().barrierAtSpeed();
      return new Learning.Driver.Expert(
          atSpeed == null
              ? null
              : collector(named(read, atSpeed).with("collect.frame_every", "0"), fleet));
    }
    List<MapSpec.Source> maps = read.settings().map().sources();
    Path drivenOn =
        map == null && maps.size() == 1 && maps.get(0) instanceof MapSpec.File file
            ? read.resolve(file.path())
            : map;
    // Before anything is collected, which takes minutes.
    Demonstrations.read(
        demonstrations, drivenOn == null ? null : OpenDrive.read(drivenOn), 0, Progress.NONE);
    return new Learning.Driver.Recorded(demonstrations, drivenOn);
  }

  private Learning.@Nullable GuardRecipe guardRecipe(Scenario read, Fleet fleet) {
    LearnSpec learn = read.settings().learn();
    JsonNode changes = learn.trainGuard();
    if (learn.guard() == null) {
      if (changes != null) {
        throw BadInputException.in(
            read.file(), "learn.train_guard", "needs learn.guard, a scenario to collect from");
      }
      return null;
    }
    GuardSettings settings = GuardSettings.of(changes, read.file(), "learn.train_guard");
    return new Learning.GuardRecipe(
        collector(named(read, learn.guard()).with("collect.frame_every", "0"), fleet),
        settings.tolerances(),
        settings.limits());
  }

  /** A scenario that names no vehicle collects with the one of the scenario that names it. */
  private static Scenario named(Scenario scenario, @Nullable String path) {
    if (path == null) {
      return scenario;
    }
    Scenario named = Scenario.read(scenario.resolve(path));
    String vehicle = scenario.settings().vehicle();
    return vehicle == null || named.settings().vehicle() != null
        ? named
        : named.with("vehicle", vehicle);
  }

  /** The network's options, seeded by the scenario and with {@code from} relative to it. */
  private static JsonNode perceptionBlock(Scenario scenario) {
    JsonNode block =
        Json.merged(
            Json.tree(Map.of("seed", scenario.settings().seed())),
            scenario.settings().learn().trainPerception());
    return block.hasNonNull("from")
        ? ((ObjectNode) block).put("from", scenario.resolve(block.path("from").asText()).toString())
        : block;
  }

  private Learning.Collector collector(Scenario source, Fleet fleet) {
    String fingerprint =
        source.asDemonstrations().fingerprint()
            + (simulators.servers.isEmpty() ? "" : " on a server");
    return new Learning.Collector() {
      @Override
      public String fingerprint() {
        return fingerprint;
      }

      @Override
      public void collect(Path out, boolean afresh) {
        Collect.run(source, fleet, out, afresh, progress());
      }
    };
  }
}
