package dev.rocbf.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rocbf.agent.collect.Collect;
import dev.rocbf.agent.scenario.LearnSpec;
import dev.rocbf.agent.scenario.Scenario;
import dev.rocbf.agent.scenario.Settings;
import dev.rocbf.agent.sweep.Fleet;
import dev.rocbf.core.io.Json;
import dev.rocbf.training.barrier.BarrierOptions;
import dev.rocbf.training.identify.IdentifyOptions;
import dev.rocbf.training.learn.Learning;
import dev.rocbf.training.perception.PerceptionOptions;
import dev.rocbf.training.verify.Verdict;
import dev.rocbf.training.verify.Verification;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "learn",
    description = {
      "Goes from a scenario to proved models: collect, identify, train both networks, verify.",
      "If it is cut short, the same command goes on from there. A scenario on true state learns the barrier alone."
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

  @Override
  public Integer call() {
    Scenario read = scenario.read();
    LearnSpec learn = read.settings().learn();
    Fleet fleet = simulators.fleet();
    boolean fromCamera = read.settings().state() != Settings.State.TRUTH;
    Scenario states = named(read, learn.barrier());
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
            Json.overlay(
                PerceptionOptions.DEFAULT,
                perceptionBlock(read),
                PerceptionOptions.class,
                read.file(),
                "learn.train_perception"),
            Json.overlay(
                BarrierOptions.DEFAULT.withSeed(read.settings().seed()),
                learn.trainBarrier(),
                BarrierOptions.class,
                read.file(),
                "learn.train_barrier"));
    Verification verification = Learning.run(recipe, folder, force, progress());
    out().println(verification.describe().strip());
    out().println("Models: " + folder);
    return verification.verdict() == Verdict.PROVED ? ExitCode.DONE : ExitCode.FAILED;
  }

  private static Scenario named(Scenario scenario, @Nullable String path) {
    return path == null ? scenario : Scenario.read(scenario.resolve(path));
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
