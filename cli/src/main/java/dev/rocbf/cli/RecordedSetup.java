package dev.rocbf.cli;

import dev.rocbf.agent.pilot.Agent;
import dev.rocbf.agent.run.RunFolder;
import dev.rocbf.agent.run.RunInfo;
import dev.rocbf.agent.scenario.Scenario;
import dev.rocbf.core.Progress;
import dev.rocbf.core.io.Json;
import org.jspecify.annotations.Nullable;

/** Tells when a run's {@code run.json} is driven again with something other than what drove it. */
final class RecordedSetup {
  private RecordedSetup() {}

  /** The run that a scenario was read from; null if it is no run's. */
  static @Nullable RunInfo of(Scenario scenario) {
    RunFolder folder = new RunFolder(scenario.file().resolveSibling(""));
    return scenario.file().equals(folder.info()) && Json.read(folder.info()).has("format")
        ? RunInfo.read(folder)
        : null;
  }

  /** Returns the agent. */
  static Agent warnOfChanges(Agent agent, Progress progress) {
    RunInfo run = of(agent.scenario());
    if (run == null) {
      return agent;
    }
    run.customParts()
        .forEach(
            (part, command) -> {
              if (!agent.customParts().containsKey(part)) {
                progress.message(
                    "warning: this is not the recorded drive, whose "
                        + part.replace('_', ' ')
                        + " was "
                        + (command.isEmpty()
                            ? "a program's own"
                            : "'"
                                + command
                                + "'; add "
                                + (part.equals("filter") ? "--filter-program" : "--controller")));
              }
            });
    RunInfo.Models now = RunInfo.Models.of(agent);
    if (differ(run.models().barrier(), now.barrier())
        || differ(run.models().perception(), now.perception())) {
      progress.message("warning: the run was recorded with other models; name them with --models");
    }
    return agent;
  }

  private static boolean differ(@Nullable String recorded, @Nullable String now) {
    return recorded != null && now != null && !recorded.equals(now);
  }
}
