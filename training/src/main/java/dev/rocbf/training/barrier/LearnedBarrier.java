package dev.rocbf.training.barrier;

import dev.rocbf.core.barrier.Barrier;
import dev.rocbf.core.io.Lines;
import dev.rocbf.core.plot.Plot;
import dev.rocbf.training.verify.Verification;
import java.nio.file.Path;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A learned barrier and how it came about.
 *
 * @param barrier marked as proved if the proof closed
 * @param options the hyperparameters of the attempt that gave it
 * @param attempt which attempt that was, from 1
 * @param verification null if the options asked for no proof
 * @param picture the set over the demonstrations
 */
public record LearnedBarrier(
    Barrier barrier,
    BarrierOptions options,
    int attempt,
    Counts counts,
    PaperChecks checks,
    @Nullable Verification verification,
    @Nullable Plot picture) {
  /** With no picture. */
  public LearnedBarrier(
      Barrier barrier,
      BarrierOptions options,
      int attempt,
      Counts counts,
      PaperChecks checks,
      @Nullable Verification verification) {
    this(barrier, options, attempt, counts, checks, verification, null);
  }

  LearnedBarrier pictured(Plot plot) {
    return new LearnedBarrier(barrier, options, attempt, counts, checks, verification, plot);
  }

  /** Returns what to do about a barrier that {@link #failed}. */
  public String advice() {
    return "no attempt was proved. Ask for a wider --limit or a smaller --estimation-error, or "
        + Coverage.ADVICE;
  }

  /**
   * The sizes of the sets that were trained on.
   *
   * @param rounds how often training went on with counterexamples
   * @param counterexamples the constraints that those rounds added, near misses included
   */
  public record Counts(
      int safe,
      int buffered,
      int boundary,
      int outside,
      int dynamics,
      int rounds,
      int counterexamples) {}

  /** Returns whether a proof was asked for and did not close. */
  public boolean failed() {
    return verification != null && !barrier.proved();
  }

  LearnedBarrier learnedFor(@Nullable String blueprint) {
    return new LearnedBarrier(
        barrier.learnedFor(blueprint), options, attempt, counts, checks, verification, picture);
  }

  /** Writes the barrier file, atomically. */
  public void write(Path file) {
    barrier.write(file);
  }

  /** Returns a report in a few lines. */
  public String describe() {
    Lines text = new Lines();
    text.add(
        "attempt %d: alpha %.3g, L_h %.3g, k %d, boundary share %.3g; %d rounds on %d counterexamples",
        attempt,
        options.alpha(),
        options.data().lipschitz(),
        options.data().neighbours(),
        options.data().boundaryShare(),
        counts.rounds,
        counts.counterexamples);
    text.add(
        "points       %d safe, %d of them buffered; %d boundary, %d outside; %d demonstrations",
        counts.safe, counts.buffered, counts.boundary, counts.outside, counts.dynamics);
    text.add(
        "estimates    mean (greatest): epsilon %s, epsilon_N %s, Lip_h %s, Lip_q %s",
        spread(checks.epsilon()),
        spread(checks.epsilonUnsafe()),
        spread(checks.lipschitzH()),
        spread(checks.lipschitzQ()));
    text.add(
        "constraints  met by: safe %.1f%%, unsafe %.1f%%, dynamics %.1f%%",
        100 * checks.safe(), 100 * checks.unsafe(), 100 * checks.dynamics());
    text.add(
        "propositions met by: 1 (unsafe layer) %.1f%%, 2 (safe volume) %.1f%%, 3 (dynamics) %.1f%%",
        100 * checks.proposition1(), 100 * checks.proposition2(), 100 * checks.proposition3());
    return text
        + (verification == null
            ? "not proved: these settings ask for no proof\n"
            : verification.describe());
  }

  private static String spread(PaperChecks.Spread spread) {
    return String.format(Locale.ROOT, "%.3g (%.3g)", spread.mean(), spread.greatest());
  }
}
