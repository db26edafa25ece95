package dev.rocbf.cli;

import dev.rocbf.agent.internal.host.Programs;
import dev.rocbf.agent.pilot.Agent;
import dev.rocbf.agent.run.RunInfo;
import dev.rocbf.core.BadInputException;
import dev.rocbf.core.Progress;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/**
 * Programs as the controller and the filter. Flags and never keys, so that no file runs a program.
 */
final class ProgramOptions {
  private static final double LONGEST_TIMEOUT_S = 86_400;

  @Option(
      names = "--controller",
      paramLabel = "COMMAND",
      description =
          "A shell command as the nominal controller. Each step it reads a line of JSON and writes one with steer_tan; docs/python.md has the keys.")
  @Nullable String controller;

  @Option(
      names = "--filter-program",
      paramLabel = "COMMAND",
      description =
          "A shell command in place of the filter. It reads what a controller does, with nominal_steer_tan, lane_width_m and body_width_m, and writes steer_tan.")
  @Nullable String filter;

  @Option(
      names = "--controller-timeout-s",
      paramLabel = "S",
      description =
          "How long either may take over a step, and six times that to start. Default: 5.")
  double timeoutS = 5;

  /** The programs of one command. Each starts when it is first asked. */
  record Running(Programs controllers, Programs filters) implements AutoCloseable {
    Agent placedIn(Agent agent) {
      return filters.placedIn(controllers.placedIn(agent));
    }

    /** A recorded run gets only the programs that it was driven with. */
    Agent placedWhereUsed(Agent agent) {
      RunInfo run = RecordedSetup.of(agent.scenario());
      Agent steered =
          run == null || (run.customNominal() && !run.shielded())
              ? controllers.placedIn(agent)
              : agent;
      return run == null || run.customParts().containsKey("filter")
          ? filters.placedIn(steered)
          : steered;
    }

    @Override
    public void close() {
      try (controllers) {
        filters.close();
      }
    }
  }

  boolean any() {
    return controller != null || filter != null;
  }

  Running start(Progress progress) {
    if (controller != null && controller.isBlank()) {
      throw new BadInputException("--controller needs a command, such as 'python3 stanley.py'");
    }
    if (filter != null && filter.isBlank()) {
      throw new BadInputException("--filter-program needs a command, such as 'python3 cbf_qp.py'");
    }
    if (!(timeoutS >= 0.001 && timeoutS <= LONGEST_TIMEOUT_S)) {
      throw new BadInputException("--controller-timeout-s must be 0.001 to 86400");
    }
    Duration timeout = Duration.ofMillis(Math.round(1000 * timeoutS));
    return new Running(
        new Programs(Programs.Role.CONTROLLER, controller, timeout, progress),
        new Programs(Programs.Role.FILTER, filter, timeout, progress));
  }
}
