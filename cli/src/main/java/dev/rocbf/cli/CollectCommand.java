package dev.rocbf.cli;

import dev.rocbf.agent.collect.Collect;
import dev.rocbf.agent.episode.Summary;
import dev.rocbf.agent.scenario.Scenario;
import dev.rocbf.core.BadInputException;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "collect",
    description = {
      "Records the expert's demonstrations, as the scenario's collect block says.",
      "If it is cut short, the same command goes on from there. With --controller that program is the expert, and it starts afresh."
    },
    footer = {
      "",
      "Example:",
      "  rocbf collect scenarios/demo.yaml --episodes 500 --out runs/demonstrations"
    })
final class CollectCommand extends BaseCommand {
  @Mixin ScenarioOptions scenario;
  @Mixin ProgramOptions program;
  @Mixin OutputOptions output;
  @Mixin FleetOptions simulators;

  @Option(
      names = "--episodes",
      paramLabel = "N",
      description = "How many, in place of collect.episodes.")
  @Nullable Integer episodes;

  @Override
  public Integer call() {
    Scenario read =
        scenario
            .read()
            .with(episodes == null ? Map.of() : Map.of("collect.episodes", episodes.toString()));
    if (program.filter != null) {
      throw new BadInputException(
          "demonstrations are not filtered, so collect takes no --filter-program");
    }
    Summary summary;
    try (ProgramOptions.Running programs = program.start(progress())) {
      summary =
          Collect.run(
              read,
              programs::placedIn,
              simulators.fleet(),
              output.folder,
              output.force,
              progress());
    }
    out()
        .printf(
            Locale.ROOT,
            "%d episodes, %d steps and %.0f m are in %s%n",
            summary.episodes(),
            summary.steps(),
            summary.distanceM(),
            output.folder);
    Verdicts.printRedraws(out(), summary);
    return ExitCode.DONE;
  }
}
