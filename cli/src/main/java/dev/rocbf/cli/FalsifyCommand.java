package dev.rocbf.cli;

import dev.rocbf.agent.falsify.Falsifier;
import dev.rocbf.agent.pilot.Agent;
import java.time.Duration;
import java.util.Locale;
import java.util.Objects;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "falsify",
    description = {
      "Searches for an episode that breaks an expectation, and records the worst that it finds.",
      "It varies the nominal steering and, within the scenario's ranges, the start, the estimation error and the car. Exits 1 if an expectation breaks or a claim is refuted."
    },
    footer = {
      "",
      "Example:",
      "  rocbf falsify scenarios/robustness.yaml --budget-s 60 --out runs/worst"
    })
final class FalsifyCommand extends BaseCommand {
  @Mixin ScenarioOptions scenario;
  @Mixin ModelOptions models;
  @Mixin ProgramOptions program;
  @Mixin OutputOptions output;
  @Mixin FleetOptions simulators;

  @Option(names = "--budget-s", paramLabel = "S", description = "How long to search. Default: 60.")
  double budgetS = 60;

  @Option(
      names = "--episodes",
      paramLabel = "N",
      description = "Also stop after this many. With --threads 1 the search then repeats exactly.")
  long episodes = Long.MAX_VALUE;

  @Option(
      names = "--keep-nominal",
      description = "Leave the steering to the scenario's nominal controller.")
  boolean keepNominal;

  @Override
  public Integer call() {
    Falsifier.Options options =
        new Falsifier.Options(
            Duration.ofMillis((long) Math.ceil(1000 * budgetS)),
            episodes,
            keepNominal,
            output.force);
    try (ProgramOptions.Running programs = program.start(progress());
        Agent agent =
            RecordedSetup.warnOfChanges(
                programs.placedIn(models.load(scenario.read(), progress())), progress())) {
      Falsifier.Result result =
          Falsifier.run(agent, simulators.fleet(), output.folder, options, progress());
      out()
          .printf(
              Locale.ROOT,
              "Episodes searched: %d, in %.1f s. %s%n",
              result.episodes(),
              result.searched().toMillis() / 1000.0,
              finding(result));
      Verdicts.ofDrive(out(), agent, result.worst(), output.folder);
      return result.broke() ? ExitCode.FAILED : ExitCode.DONE;
    }
  }

  private static String finding(Falsifier.Result result) {
    if (!result.broke()) {
      return "None broke an expectation, which is no proof. The worst:";
    }
    if (!Objects.equals(result.worst().summary().refutedClaims(), 0L)) {
      return "This one refuted the filter's claim:";
    }
    return result.worst().passed()
        ? "One broke an expectation, but not when driven again, so the controller is not deterministic:"
        : "This one broke an expectation:";
  }
}
