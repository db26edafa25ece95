package dev.rocbf.cli;

import dev.rocbf.agent.scenario.SystemFile;
import dev.rocbf.core.BadInputException;
import dev.rocbf.core.Progress;
import dev.rocbf.core.barrier.internal.Perceptron;
import dev.rocbf.core.io.AtomicFiles;
import dev.rocbf.core.system.SystemBarrier;
import dev.rocbf.core.system.internal.ParsedSystem;
import dev.rocbf.perception.internal.OnnxPerceptron;
import dev.rocbf.training.barrier.LearnedSystemBarrier;
import dev.rocbf.training.barrier.SystemLearner;
import dev.rocbf.training.barrier.SystemOptions;
import dev.rocbf.training.verify.SystemVerification;
import dev.rocbf.training.verify.SystemVerifier;
import dev.rocbf.training.verify.Verdict;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What {@code train barrier} and {@code verify} do for a user's own system. */
record SystemCommands(PrintWriter out, Progress progress) {
  /** A network from elsewhere does not say at which rate it was meant to be used. */
  private static final double[] ALPHAS = {1, 3, 10, 30, 100};

  int train(
      Path systemFile,
      List<Path> tables,
      SystemOptions options,
      Path file,
      Path report,
      boolean force) {
    AtomicFiles.requireFree(file, force);
    AtomicFiles.requireFree(report, force);
    LearnedSystemBarrier learned =
        SystemLearner.learn(SystemFile.read(systemFile), tables, options, progress);
    learned.barrier().write(file);
    learned.writeReport(report);
    out.print(learned.verification().describe());
    out.printf(
        Locale.ROOT,
        "The set holds %.0f%% of the rows.%nReport: %s%n",
        100 * learned.heldShare(),
        report);
    out.flush();
    if (!learned.failed()) {
      return ExitCode.DONE;
    }
    progress.message(
        "no proof closed. Try another --seed, more steps, smaller errors or a shorter --tick; docs/systems.md tells which systems have no barrier");
    return ExitCode.FAILED;
  }

  /**
   * Proves a barrier file, or a network in ONNX.
   *
   * @param systemFile null for the barrier's own system
   * @param alpha null for the barrier's own, as with {@code tickS}
   */
  SystemVerification verify(
      Path file,
      @Nullable Path systemFile,
      @Nullable Double alpha,
      @Nullable Double tickS,
      long maxBoxes) {
    try {
      SystemBarrier own = isOnnx(file) ? null : SystemBarrier.read(file);
      ParsedSystem plant =
          systemFile != null
              ? new ParsedSystem(SystemFile.read(systemFile))
              : Objects.requireNonNull(own).plant();
      Perceptron function = own == null ? OnnxPerceptron.read(file, plant.states) : own.function();
      SystemVerification first = null;
      for (double rate :
          alpha != null
              ? new double[] {alpha}
              : own == null ? ALPHAS : new double[] {own.alpha()}) {
        SystemVerification tried =
            SystemVerifier.verify(
                new SystemBarrier(
                    plant, function, rate, tickS != null ? tickS : own == null ? 0 : own.tickS()),
                maxBoxes);
        first = first == null || tried.barrier().proved() ? tried : first;
        if (tried.findings().stream()
            .noneMatch(
                finding ->
                    finding.claim() == SystemVerification.Claim.INVARIANT
                        && finding.verdict() == Verdict.REFUTED)) {
          break;
        }
      }
      out.print(Objects.requireNonNull(first).describe());
      out.flush();
      return first;
    } catch (IllegalArgumentException e) {
      throw new BadInputException(file + ": " + e.getMessage(), e);
    }
  }

  static boolean isOnnx(Path file) {
    return file.toString().toLowerCase(Locale.ROOT).endsWith(".onnx");
  }
}
