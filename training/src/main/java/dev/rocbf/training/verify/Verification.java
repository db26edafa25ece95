package dev.rocbf.training.verify;

import dev.rocbf.core.barrier.Barrier;
import dev.rocbf.core.barrier.Envelope;
import dev.rocbf.core.model.Range;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * The result of verifying a barrier.
 *
 * @param barrier the barrier, marked as proved if and only if every claim was
 * @param findings one for each {@link Claim}
 * @param guard what became of its guard; null if it has none
 */
public record Verification(
    Barrier barrier, List<Finding> findings, GuardVerifier.@Nullable Result guard) {
  /** Copies the list. */
  public Verification {
    findings = List.copyOf(findings);
  }

  /** For a barrier without a guard. */
  public Verification(Barrier barrier, List<Finding> findings) {
    this(barrier, findings, null);
  }

  /** Returns the worst verdict on any claim, the guard's included. */
  public Verdict verdict() {
    Verdict own = ownVerdict();
    return guard != null && guard.verdict().compareTo(own) > 0 ? guard.verdict() : own;
  }

  private Verdict ownVerdict() {
    return findings.stream().map(Finding::verdict).max(Comparator.naturalOrder()).orElseThrow();
  }

  /** Returns the verdict, then a line for each claim with its first witness. */
  public String describe() {
    Envelope envelope = barrier.specification().envelope();
    double centreM = barrier.narrowing().centreM();
    StringBuilder text = new StringBuilder(word(ownVerdict()));
    text.append(" for v in ").append(range(envelope.speedMps()));
    text.append(" m/s, d in ").append(range(envelope.speedIntegral()));
    text.append(", curvature in ").append(range(envelope.curvaturePerM())).append(" 1/m\n");
    for (Finding finding : findings) {
      text.append(
          String.format(
              Locale.ROOT,
              "  %-10s %s (%d boxes)\n",
              word(finding.verdict()),
              finding.claim().describe(barrier.specification())
                  + (finding.claim() == Claim.HOLDS_REGION && centreM != 0
                      ? ", with c from " + centreM + " m"
                      : ""),
              finding.boxes()));
      if (!finding.witnesses().isEmpty()) {
        text.append(finding.verdict() == Verdict.REFUTED ? "    counterexample " : "    open ");
        text.append(finding.witnesses().get(0).description()).append('\n');
      }
    }
    if (ownVerdict() == Verdict.PROVED) {
      text.append(
          "This holds for the idealised model only: the rear axle, with no tick, delay, lag or tyres.\n");
      text.append(guard == null ? "'rocbf train guard' adds a proof of the real loop.\n" : "");
    }
    return text + (guard == null ? "" : guard.describe());
  }

  private static String word(Verdict verdict) {
    return verdict.name().toLowerCase(Locale.ROOT);
  }

  private static String range(Range range) {
    return "[" + range.low() + ", " + range.high() + "]";
  }
}
