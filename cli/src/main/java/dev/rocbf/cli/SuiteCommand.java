package dev.rocbf.cli;

import dev.rocbf.agent.scenario.Scenario;
import dev.rocbf.agent.suite.Cases;
import dev.rocbf.agent.suite.Suite;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "suite",
    description = "Drives scenarios against their expectations and replays recorded runs, for CI.",
    footer = {
      "",
      "Example:",
      "  rocbf suite scenarios/suite --junit runs/suite.xml --json runs/suite.json"
    })
final class SuiteCommand extends BaseCommand {
  @Parameters(
      arity = "1..*",
      paramLabel = "PATH",
      description = "A scenario, an OpenSCENARIO file, a recorded run, or a folder of them.")
  List<Path> paths;

  @Mixin SuiteOptions options;
  @Mixin FleetOptions simulators;
  @Mixin ProgramOptions program;

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description = "Change one key of every scenario, such as state=truth.")
  Map<String, String> changes = new LinkedHashMap<>();

  @Option(
      names = "--parameter",
      paramLabel = "NAME=VALUE",
      description = "Set a parameter of every OpenSCENARIO file.")
  Map<String, String> parameters = new LinkedHashMap<>();

  @Option(
      names = "--episodes",
      paramLabel = "N",
      description = "Drive at most so many of each scenario, or of each variation.")
  int mostEpisodes = Integer.MAX_VALUE;

  private Scenario read(Path file) {
    Scenario scenario = Scenario.read(file, parameters).with(changes);
    return Objects.requireNonNullElse(scenario.settings().episodes(), 1) > mostEpisodes
        ? scenario.with("episodes", Integer.toString(mostEpisodes))
        : scenario;
  }

  @Override
  public Integer call() {
    try (ProgramOptions.Running programs = program.start(progress())) {
      Suite suite = options.suite(simulators.fleet(), programs::placedWhereUsed, progress());
      return options.runAll(
          Cases.runsAndScenarios(paths), path -> suite.check(path, this::read), this);
    }
  }
}
