package dev.rocbf.cli;

import dev.rocbf.agent.pilot.Agent;
import dev.rocbf.agent.pilot.Controller;
import dev.rocbf.agent.scenario.Scenario;
import dev.rocbf.agent.scenario.Settings;
import dev.rocbf.agent.sweep.Fleet;
import dev.rocbf.agent.sweep.Sweep;
import dev.rocbf.bridge.client.VehicleAdapter;
import dev.rocbf.core.Progress;
import dev.rocbf.core.control.LateralPid;
import dev.rocbf.core.io.AtomicFiles;
import dev.rocbf.training.following.FollowingLearner;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "following",
    description = {
      "Learns and proves the barrier that keeps a car's distance in traffic.",
      "It tries the car's pedals, has an expert stop it short of obstacles, and exits 1 if no proof closes."
    },
    footer = {
      "",
      "Example:",
      "  rocbf train following scenarios/learn/following.yaml --out following.json"
    })
final class TrainFollowingCommand extends BaseCommand {
  private static final int DEFAULT_EPISODES = 600;

  @Mixin ScenarioOptions scenario;
  @Mixin FleetOptions simulators;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "FILE",
      description = "The barrier, as JSON. Its report is written beside it.")
  Path out;

  @Option(names = "--force", description = "Replace the files if they exist.")
  boolean force;

  @Override
  public Integer call() {
    Path report =
        out.resolveSibling(
            String.valueOf(out.getFileName()).replaceFirst("(?i)\\.json$", "") + ".html");
    AtomicFiles.requireFree(out, force);
    AtomicFiles.requireFree(report, force);
    FollowingLearner.Result result = learn(scenario.read(), simulators.fleet(), progress());
    result.barrier().write(out);
    result.learned().writeReport(report);
    out().print(result.describe());
    out().println("Report: " + report);
    return result.learned().failed() ? ExitCode.FAILED : ExitCode.DONE;
  }

  /** Drives the scenario's car on true state, steered by the expert. */
  static FollowingLearner.Result learn(Scenario given, Fleet fleet, Progress progress) {
    Scenario plain =
        given.with(
            Map.of(
                "state", "truth", "filter", "none", "nominal", "pid", "traffic", "", "sensors",
                "ideal", "layers", ""));
    Settings settings = plain.settings();
    int episodes = Objects.requireNonNullElse(settings.episodes(), DEFAULT_EPISODES);
    try (Agent agent = Agent.load(plain, Path.of(""))) {
      FollowingLearner.Car car =
          (label, drivers) -> {
            Map<Long, double[]> speedsMps = new TreeMap<>();
            Sweep.run(
                agent.withController(seed -> steered(drivers.apply(seed))),
                fleet,
                new Sweep.Extent(label, episodes, 0),
                progress,
                (stage, plan) -> {
                  DoubleStream.Builder speeds = DoubleStream.builder();
                  stage.drive(plan, step -> speeds.add(step.observation().speedMps()));
                  return Map.entry(plan.start().seed(), speeds.build().toArray());
                },
                drive -> speedsMps.put(drive.getKey(), drive.getValue()));
            return speedsMps;
          };
      return FollowingLearner.learn(
          Objects.requireNonNullElse(settings.vehicle(), VehicleAdapter.DEFAULT_BLUEPRINT),
          car,
          settings.tickS(),
          settings.seed(),
          progress);
    }
  }

  private static Controller steered(DoubleUnaryOperator pedals) {
    return estimate -> {
      double pedal = pedals.applyAsDouble(estimate.sensed().speedMps());
      LateralPid expert = new LateralPid(LateralPid.Gains.EXPERT, estimate.vehicle().wheelbaseM());
      return new dev.rocbf.agent.pilot.Command(
          expert.steerTan(0, estimate.state(), estimate.sensed().ahead()),
          Double.POSITIVE_INFINITY,
          new dev.rocbf.agent.pilot.Command.Pedals(Math.max(0, pedal), Math.max(0, -pedal)),
          null);
    };
  }
}
