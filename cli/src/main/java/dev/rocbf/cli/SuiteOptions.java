package dev.rocbf.cli;

import dev.rocbf.agent.internal.host.ShieldedRuns;
import dev.rocbf.agent.pilot.Agent;
import dev.rocbf.agent.suite.CaseResult;
import dev.rocbf.agent.suite.ResultFile;
import dev.rocbf.agent.suite.Suite;
import dev.rocbf.agent.sweep.Fleet;
import dev.rocbf.core.Progress;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What replay and suite share: tolerances, and where the results go. */
final class SuiteOptions {
  @Mixin ModelOptions models;

  @Option(
      names = "--junit",
      paramLabel = "FILE",
      description = "Also write the results as JUnit XML.")
  @Nullable Path junit;

  @Option(names = "--json", paramLabel = "FILE", description = "Also write the results as JSON.")
  @Nullable Path json;

  @Option(
      names = "--tolerance-scale",
      paramLabel = "X",
      description =
          "Multiply every tolerance of a replay; 0 asks for identical numbers. Default: 1.")
  double toleranceScale = 1;

  /** {@code steered} may give each agent another controller or filter. */
  Suite suite(Fleet fleet, UnaryOperator<Agent> steered, Progress progress) {
    return new Suite(
        scenario -> steered.apply(ShieldedRuns.withRecordedScript(models.load(scenario, progress))),
        fleet,
        toleranceScale);
  }

  /** Prints each result as it comes, saves them all, and returns the exit code of the worst. */
  int runAll(List<Path> cases, Function<Path, CaseResult> runner, BaseCommand command) {
    Map<ResultFile, Path> files = new EnumMap<>(ResultFile.class);
    Optional.ofNullable(junit).ifPresent(file -> files.put(ResultFile.JUNIT, file));
    Optional.ofNullable(json).ifPresent(file -> files.put(ResultFile.JSON, file));
    files.forEach(ResultFile::requireWritable);
    List<CaseResult> results = new ArrayList<>();
    for (Path path : cases) {
      CaseResult result = runner.apply(path);
      results.add(result);
      print(result, command);
    }
    files.forEach((form, file) -> form.write(file, results));
    long passed = results.stream().filter(result -> exitCode(result) == ExitCode.DONE).count();
    command.out().println(passed + " of " + results.size() + " passed");
    return results.stream().mapToInt(SuiteOptions::exitCode).max().orElseThrow();
  }

  private static void print(CaseResult result, BaseCommand command) {
    if (exitCode(result) > ExitCode.FAILED) {
      command.out().println("ERROR  " + result.name());
      command.progress().message("rocbf: " + result.messages().get(0));
    } else {
      command
          .out()
          .println(
              Verdicts.word(exitCode(result) == ExitCode.DONE)
                  + " "
                  + result.name()
                  + ": "
                  + String.join(System.lineSeparator() + "         ", result.messages()));
    }
  }

  private static int exitCode(CaseResult result) {
    return switch (result.outcome()) {
      case PASSED -> ExitCode.DONE;
      case FAILED -> ExitCode.FAILED;
      case BAD_INPUT -> ExitCode.BAD_INPUT;
      case SIMULATOR_FAILED -> ExitCode.SIMULATOR;
    };
  }
}
