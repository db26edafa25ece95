package dev.rocbf.cli;

import dev.rocbf.core.barrier.Barrier;
import dev.rocbf.core.io.AtomicFiles;
import dev.rocbf.training.guard.GuardLearner;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "guard",
    description = {
      "Gives a barrier a guard, which keeps the whole body in the lane at up to 90 km/h.",
      "It fits the car to a run, and covers the speeds and bends that the run shows. A guard has no proof; test it with falsify."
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

  @Option(names = "--force", description = "Replace the file if it exists.")
  boolean force;

  @Override
  public Integer call() {
    AtomicFiles.requireFree(out, force);
    GuardLearner.Result learned = GuardLearner.learn(Barrier.read(barrier), run, progress());
    learned.barrier().write(out);
    out().print(learned.report());
    out().flush();
    return ExitCode.DONE;
  }
}
