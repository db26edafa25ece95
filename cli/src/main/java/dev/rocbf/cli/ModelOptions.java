package dev.rocbf.cli;

import dev.rocbf.agent.pilot.Agent;
import dev.rocbf.agent.pilot.internal.TopSpeed;
import dev.rocbf.agent.scenario.Scenario;
import dev.rocbf.core.BadInputException;
import dev.rocbf.core.Progress;
import dev.rocbf.core.barrier.Barrier;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Which barrier and network drive. */
final class ModelOptions {
  @Option(
      names = "--models",
      paramLabel = "DIR",
      description =
          "A folder with barrier.json and perception/, as learn writes it, in place of the bundled models.")
  @Nullable Path models;

  @Option(
      names = "--filter",
      paramLabel = "FILE",
      description = "A barrier file, or none, in place of the scenario's filter.")
  @Nullable String filter;

  Agent load(Scenario scenario, Progress progress) {
    Agent agent =
        Agent.load(
            filter == null ? scenario : scenario.withFilter(filter),
            models == null ? BaseCommand.bundled("models") : models);
    try {
      // Before a run that --force would replace is touched.
      TopSpeed.require(agent);
    } catch (BadInputException e) {
      agent.close();
      throw e;
    }
    Barrier barrier = agent.barrier();
    if (barrier != null
        && !(barrier.proved() && (barrier.guard() == null || barrier.guardProved()))) {
      progress.message(
          "warning: the barrier has no proof for its content; try 'rocbf verify' on it");
    }
    return agent;
  }
}
