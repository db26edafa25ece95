package dev.rocbf.cli;

import dev.rocbf.agent.suite.Cases;
import dev.rocbf.agent.suite.Suite;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "replay",
    description =
        "Feeds recorded runs through today's agent, with no simulator, and compares every output with the record.",
    footer = {"", "Example:", "  rocbf replay scenarios/suite/recorded"})
final class ReplayCommand extends BaseCommand {
  @Parameters(
      arity = "1..*",
      paramLabel = "RUN",
      description = "A run's folder, or a folder of runs.")
  List<Path> runs;

  @Option(names = "--update", description = "Make today's outputs the reference.")
  boolean update;

  @Mixin SuiteOptions options;
  @Mixin ProgramOptions program;

  @Override
  public Integer call() {
    try (ProgramOptions.Running programs = program.start(progress())) {
      Suite suite = options.suite(FleetOptions.single(null), programs::placedIn, progress());
      return options.runAll(Cases.runs(runs), update ? suite::update : suite::check, this);
    }
  }
}
