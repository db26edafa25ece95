package dev.rocbf.cli;

import dev.rocbf.core.BadInputException;
import dev.rocbf.core.Progress;
import dev.rocbf.core.barrier.Barrier;
import dev.rocbf.core.following.FollowingBarrier;
import dev.rocbf.core.system.SystemBarrier;
import dev.rocbf.training.verify.GuardVerifier;
import dev.rocbf.training.verify.SystemVerification;
import dev.rocbf.training.verify.SystemVerifier;
import dev.rocbf.training.verify.Verdict;
import dev.rocbf.training.verify.Verification;
import dev.rocbf.training.verify.Verifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.stream.Stream;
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
  @Parameters(
      paramLabel = "BARRIER",
      description =
          "A barrier file, whose proof is ignored, or with --system a tanh network in ONNX.")
  Path file;

  @Option(
      names = "--max-boxes",
      paramLabel = "N",
      description =
          "Leave a claim undecided after so many boxes (default: "
              + Verifier.DEFAULT_MAX_BOXES
              + ", or "
              + SystemVerifier.DEFAULT_MAX_BOXES
              + " for a system of your own).")
  @Nullable Long maxBoxes;

  @Option(
      names = "--system",
      paramLabel = "FILE",
      description = "Prove the network for the system in this YAML file; see docs/systems.md.")
  @Nullable Path system;

  @Option(
      names = "--alpha",
      paramLabel = "RATE",
      description = "For such a system: in place of the barrier's. For ONNX, 1 to 100 are tried.")
  @Nullable Double alpha;

  @Option(
      names = "--tick",
      paramLabel = "S",
      description = "For such a system: prove it for a filter that acts this often.")
  @Nullable Double tickS;

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "For such a system: write what was proved to this new barrier file.")
  @Nullable Path proved;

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
    if (maxBoxes != null && maxBoxes < 1) {
      throw new BadInputException("--max-boxes must be at least 1, not " + maxBoxes);
    }
    if (SystemCommands.isOnnx(file) || SystemBarrier.isIn(file)) {
      return ofSystem();
    }
    if (FollowingBarrier.isIn(file)) {
      return ofFollowing();
    }
    if (system != null || alpha != null || tickS != null || proved != null) {
      throw BadInputException.in(
          file,
          "is a car's barrier, and --system, --alpha, --tick and --out are for other systems");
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
    Verification verification =
        Verifier.verify(
            barrier, Objects.requireNonNullElse(maxBoxes, Verifier.DEFAULT_MAX_BOXES), progress);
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

  private int ofFollowing() {
    if (Stream.of(system, alpha, tickS, proved, certificate).anyMatch(Objects::nonNull)) {
      throw BadInputException.in(
          file, "is a following barrier, which takes only --max-boxes and --record");
    }
    FollowingBarrier read = FollowingBarrier.read(file);
    SystemVerification verification =
        SystemVerifier.verify(
            read.function(),
            Objects.requireNonNullElse(maxBoxes, SystemVerifier.DEFAULT_MAX_BOXES));
    out().print(verification.describe());
    out().flush();
    if (!verification.barrier().proved()) {
      return ExitCode.FAILED;
    }
    if (record) {
      new FollowingBarrier(read.vehicle(), read.pedals(), verification.barrier()).write(file);
    }
    return ExitCode.DONE;
  }

  private int ofSystem() {
    if (SystemCommands.isOnnx(file) && (system == null || record)) {
      throw BadInputException.in(
          file, "a network needs --system FILE, and its proof goes to --out FILE");
    }
    if (certificate != null) {
      throw BadInputException.in(file, "has no guard, so there is no certificate to write");
    }
    if (proved != null && Files.exists(proved)) {
      throw BadInputException.in(proved, "exists; choose another --out");
    }
    SystemBarrier barrier =
        new SystemCommands(out(), progress())
            .verify(
                file,
                system,
                alpha,
                tickS,
                Objects.requireNonNullElse(maxBoxes, SystemVerifier.DEFAULT_MAX_BOXES))
            .barrier();
    if (!barrier.proved()) {
      return ExitCode.FAILED;
    }
    if (record) {
      barrier.write(file);
    }
    if (proved != null) {
      barrier.write(proved);
    }
    return ExitCode.DONE;
  }
}
