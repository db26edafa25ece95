package dev.rocbf.training.verify;

import dev.rocbf.core.system.SystemBarrier;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;

/**
 * What became of a {@link SystemBarrier}'s proof.
 *
 * @param barrier marked as proved if and only if every claim was
 * @param findings none if it has too many states for a proof to be tried
 */
public record SystemVerification(SystemBarrier barrier, List<Finding> findings) {
  /** The statements of the proof. */
  public enum Claim {
    /** Some state has h of at least 0. */
    NOT_EMPTY("the set holds a state"),
    /** Where h is at least 0, so is every limit. */
    SAFE("every state in it is safe"),
    /** h is negative on the domain's faces, but for those of its exits. */
    INSIDE_DOMAIN("it lies inside the domain"),
    /** The paper's condition. */
    INVARIANT(
        "for every estimate of a state in it, the filter has an input that keeps it there under every error");

    private final String words;

    Claim(String words) {
      this.words = words;
    }
  }

  /**
   * The result for one claim.
   *
   * @param places counterexamples if it is refuted, and open places if undecided: states, and then
   *     signals
   * @param trouble the first of them in words; empty if there is none
   */
  public record Finding(
      Claim claim, Verdict verdict, long boxes, List<double[]> places, String trouble) {}

  /** The worst verdict on any claim. */
  public Verdict verdict() {
    return findings.stream()
        .map(Finding::verdict)
        .max(Comparator.naturalOrder())
        .orElse(Verdict.UNDECIDED);
  }

  /** The verdict, a line for each claim, and what the proof does not cover. */
  public String describe() {
    if (findings.isEmpty()) {
      return "nothing is proved: a proof is tried for up to "
          + SystemVerifier.MOST_STATES
          + " states, and this system has "
          + barrier.system().states().size()
          + "\n";
    }
    StringBuilder text =
        new StringBuilder(word(verdict()) + " for alpha = " + barrier.alpha() + " /s\n");
    for (Finding finding : findings) {
      text.append(
          String.format(
              Locale.ROOT,
              "  %-10s %s (%d boxes)\n",
              word(finding.verdict),
              finding.claim.words,
              finding.boxes));
      text.append(finding.trouble.isEmpty() ? "" : "    " + finding.trouble + "\n");
    }
    return text + (verdict() == Verdict.PROVED ? scope() + "\n" : "");
  }

  /** For what kind of loop, and for how long, a proof holds. */
  public String scope() {
    List<String> exits = barrier.system().exits();
    return (barrier.tickS() == 0
            ? "The proof is for continuous time: a filter that acts without pause. --tick S proves it for one that acts every S seconds."
            : "The proof holds if each input is replaced within "
                + barrier.tickS()
                + " s of its estimate"
                + (barrier.system().signals().isEmpty()
                    ? "."
                    : ", and the signals stay as they were meanwhile."))
        + (exits.isEmpty()
            ? ""
            : " It ends when the domain is left along " + String.join(" or ", exits) + ".");
  }

  private static String word(Verdict verdict) {
    return verdict.name().toLowerCase(Locale.ROOT);
  }
}
