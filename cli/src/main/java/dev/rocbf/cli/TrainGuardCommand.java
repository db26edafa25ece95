package dev.rocbf.cli;

import dev.rocbf.core.barrier.Barrier;
import dev.rocbf.core.io.AtomicFiles;
import dev.rocbf.core.io.Json;
import dev.rocbf.training.guard.GuardLearner;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "guard",
    description = {
      "Gives a barrier a guard, which keeps the whole body in the lane at up to 90 km/h.",
      "It fits the car to a run, and covers the speeds and bends that the run shows. It exits 1 if the guard cannot be proved."
    },
    footer = {
      "",
      "Example:",
      "  rocbf train guard runs/fast --barrier models/barrier.json --out barrier.json"
    })
final class TrainGuardCommand extends BaseCommand {
  @Parameters(paramLabel = "RUN", description = "A folder that collect or drive wrote.")
  Path run;

  @Option(
      names = "--barrier",
      required = true,
      paramLabel = "FILE",
      description = "The barrier of the same car.")
  Path barrier;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "FILE",
      description = "The barrier with its guard, as JSON.")
  Path out;

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description =
          "Change a tolerance: steering_gain, mass, speed, yaw_rate_radps, steering_rate_per_s, steering_offset_rad, tyre_mps2 or grip_mps2.")
  Map<String, Double> changes = new LinkedHashMap<>();

  @Option(names = "--force", description = "Replace the file if it exists.")
  boolean force;

  @Override
  public Integer call() {
    AtomicFiles.requireFree(out, force);
    GuardSettings settings = GuardSettings.of(Json.tree(changes), Path.of("--set"), "");
    GuardLearner.Result learned =
        GuardLearner.learn(
            Barrier.read(barrier), run, settings.tolerances(), settings.limits(), progress());
    learned.barrier().write(out);
    out().print(learned.report());
    out().flush();
    return learned.barrier().guardProved() ? ExitCode.DONE : ExitCode.FAILED;
  }
}
