package dev.rocbf.cli;

import dev.rocbf.core.BadInputException;
import dev.rocbf.core.Progress;
import dev.rocbf.core.barrier.Barrier;
import dev.rocbf.training.verify.GuardVerifier;
import dev.rocbf.training.verify.Verdict;
import dev.rocbf.training.verify.Verification;
import dev.rocbf.training.verify.Verifier;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "verify",
    description = {
      "Proves a barrier for its idealised model, and its guard for the loop that really runs, or prints a counterexample.",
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

  @Option(
      names = "--certificate",
      paramLabel = "FILE",
      description =
          "Write the ellipsoids that prove the guard to this new file, for another checker.")
  @Nullable Path certificate;

  @Override
  public Integer call() {
    if (maxBoxes < 1) {
      throw new BadInputException("--max-boxes must be at least 1, not " + maxBoxes);
    }
    Barrier barrier = Barrier.read(file);
    if (certificate != null) {
      if (barrier.guard() == null) {
        throw BadInputException.in(file, "has no guard, so there is no certificate to write");
      }
      if (Files.exists(certificate)) {
        throw BadInputException.in(certificate, "exists; choose another --certificate");
      }
    }
    Progress progress = progress();
    Verification verification = Verifier.verify(barrier, maxBoxes, progress);
    out().print(verification.describe());
    out().flush();
    if (verification.verdict() != Verdict.PROVED) {
      return ExitCode.FAILED;
    }
    GuardVerifier.Result guard = verification.guard();
    if (guard != null && certificate != null) {
      guard.writeCertificate(certificate);
    }
    if (!barrier.proved() || (guard != null && !barrier.guardProved())) {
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
