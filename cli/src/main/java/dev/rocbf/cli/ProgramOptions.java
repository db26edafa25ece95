package dev.rocbf.cli;

import dev.rocbf.core.BadInputException;
import dev.rocbf.core.Progress;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A program as the nominal controller. A flag and never a key, so that no file runs a program. */
final class ControllerOptions {
  private static final double LONGEST_TIMEOUT_S = 86_400;

  @Option(
      names = "--controller",
      paramLabel = "COMMAND",
      description =
          "A shell command as the nominal controller. Each step it reads a line of JSON and writes one with steer_tan; docs/python.md has the keys.")
  @Nullable String command;

  @Option(
      names = "--controller-timeout-s",
      paramLabel = "S",
      description = "How long it may take over a step, and six times that to start. Default: 5.")
  double timeoutS = 5;

  ControllerPrograms programs(Progress progress) {
    if (command != null && command.isBlank()) {
      throw new BadInputException("--controller needs a command, such as 'python3 stanley.py'");
    }
    if (!(timeoutS >= 0.001 && timeoutS <= LONGEST_TIMEOUT_S)) {
      throw new BadInputException("--controller-timeout-s must be 0.001 to 86400");
    }
    return new ControllerPrograms(
        command, Duration.ofMillis(Math.round(1000 * timeoutS)), progress);
  }
}
