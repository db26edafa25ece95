package dev.rocbf.cli;

import dev.rocbf.agent.episode.Summary;
import dev.rocbf.agent.evaluate.Evaluation;
import dev.rocbf.agent.pilot.Agent;
import dev.rocbf.agent.run.RunFolder;
import dev.rocbf.agent.run.RunInfo;
import dev.rocbf.agent.scenario.Scenario;
import dev.rocbf.core.BadInputException;
import java.nio.file.Files;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "evaluate",
    description = {
      "Drives many episodes, from the scenario's seed upwards, and records the worst.",
      "If it is cut short, the same command goes on from there."
    },
    footer = {
      "",
      "Example:",
      "  rocbf evaluate scenarios/robustness.yaml --episodes 200 --out runs/robustness"
    })
final class EvaluateCommand extends BaseCommand {
  private static final int DEFAULT_EPISODES = 100;

  @Mixin ScenarioOptions scenario;
  @Mixin ModelOptions models;
  @Mixin ProgramOptions program;
  @Mixin OutputOptions output;
  @Mixin FleetOptions simulators;

  @Option(
      names = "--episodes",
      paramLabel = "N",
      description = "How many. Default: the scenario's, or 100.")
  @Nullable Integer episodes;

  @Option(
      names = "--worst",
      paramLabel = "N",
      description = "How many of the worst to record in full. Default: 3.")
  int worst = 3;

  @Option(
      names = "--spark",
      paramLabel = "URL",
      description =
          "Drive the episodes on this Spark master, such as spark://HOST:7077, in the stand-in.")
  @Nullable String sparkMaster;

  @Override
  public Integer call() {
    if (sparkMaster != null && !simulators.servers.isEmpty()) {
      throw new BadInputException(
          "give --spark or --server, not both: Spark's executors run the stand-in");
    }
    if (sparkMaster != null && program.any()) {
      throw new BadInputException(
          "give --spark or "
              + (program.controller == null ? "--filter-program" : "--controller")
              + ", not both: Spark's executors run no program of yours");
    }
    refuseToResumeAProgram();
    Scenario read = scenario.read();
    int count =
        Objects.requireNonNullElse(
            episodes, Objects.requireNonNullElse(read.settings().episodes(), DEFAULT_EPISODES));
    Evaluation.Options options = new Evaluation.Options(count, worst, output.force, sparkMaster);
    try (ProgramOptions.Running programs = program.start(progress());
        Agent agent =
            RecordedSetup.warnOfChanges(
                programs.placedIn(models.load(read, progress())), progress())) {
      Summary summary =
          Evaluation.run(agent, simulators.fleet(), output.folder, options, progress());
      return Verdicts.ofEvaluation(out(), agent, summary, output.folder);
    }
  }

  /** Nothing tells whether a program is still the one that drove the earlier episodes. */
  private void refuseToResumeAProgram() {
    RunFolder folder = new RunFolder(output.folder);
    if (!output.force
        && Files.exists(folder.episodes())
        && !Files.exists(folder.summary())
        && (program.any() || !RunInfo.read(folder).customParts().isEmpty())) {
      throw BadInputException.in(
          output.folder,
          "holds an unfinished evaluation, and those with --controller or --filter-program are not resumed; choose another --out, or replace it with --force");
    }
  }
}
