package dev.rocbf.cli;

import dev.rocbf.agent.suite.Cases;
import dev.rocbf.agent.suite.Suite;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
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
      description = "A scenario, a recorded run, or a folder of them.")
  List<Path> paths;

  @Mixin SuiteOptions options;
  @Mixin FleetOptions simulators;
  @Mixin ProgramOptions program;

  @Override
  public Integer call() {
    try (ProgramOptions.Running programs = program.start(progress())) {
      Suite suite = options.suite(simulators.fleet(), programs::placedWhereUsed, progress());
      return options.runAll(Cases.runsAndScenarios(paths), suite::check, this);
    }
  }
}
