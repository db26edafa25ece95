package dev.rocbf.cli;

import dev.rocbf.core.BadInputException;
import dev.rocbf.core.Progress;
import dev.rocbf.core.barrier.Barrier;
import dev.rocbf.training.verify.Verdict;
import dev.rocbf.training.verify.Verification;
import dev.rocbf.training.verify.Verifier;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "verify",
    description = {
      "Proves a barrier for its idealised model by interval branch and bound, or prints a counterexample.",
      "That model has no tick, delay, steering lag or tyres, and a guard has no proof; falsify tests the real loop.",
      "Exits 1 if a claim is refuted or undecided."
    },
    footer = {"", "Example:", "  rocbf verify models/barrier.json"})
final class VerifyCommand extends BaseCommand {
  @Parameters(paramLabel = "BARRIER", description = "A barrier file. Any proof in it is ignored.")
  Path file;

  @Option(
      names = "--max-boxes",
      paramLabel = "N",
      description = "Leave a claim undecided after so many boxes (default: ${DEFAULT-VALUE}).")
  long maxBoxes = Verifier.DEFAULT_MAX_BOXES;

  @Option(names = "--record", description = "Write the proof into the file, if it closes.")
  boolean record;

  @Override
  public Integer call() {
    if (maxBoxes < 1) {
      throw new BadInputException("--max-boxes must be at least 1, not " + maxBoxes);
    }
    Barrier barrier = Barrier.read(file);
    Progress progress = progress();
    Verification verification = Verifier.verify(barrier, maxBoxes, progress);
    out().print(verification.describe());
    out().flush();
    if (verification.verdict() != Verdict.PROVED) {
      return ExitCode.FAILED;
    }
    if (!barrier.proved()) {
      if (record) {
        verification.barrier().write(file);
      }
      progress.message(
          file
              + (record
                  ? " now carries its proof"
                  : " carries no proof of this content; --record writes one into it"));
    }
    return ExitCode.DONE;
  }
}
