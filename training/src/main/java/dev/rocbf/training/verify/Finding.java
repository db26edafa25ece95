package dev.rocbf.training.verify;

import java.util.List;

/**
 * The result for one claim.
 *
 * @param boxes how many boxes were bounded
 * @param witnesses counterexamples if refuted, open places if undecided, and none if proved
 */
public record Finding(Claim claim, Verdict verdict, long boxes, List<Witness> witnesses) {
  /** The most witnesses that a search collects. */
  static final int MAX_WITNESSES = 32;

  /** Copies the list. */
  public Finding {
    witnesses = List.copyOf(witnesses);
  }

  static Finding of(Claim claim, long boxes, List<Witness> counterexamples, List<Witness> open) {
    if (!counterexamples.isEmpty()) {
      return new Finding(claim, Verdict.REFUTED, boxes, counterexamples);
    }
    return new Finding(claim, open.isEmpty() ? Verdict.PROVED : Verdict.UNDECIDED, boxes, open);
  }
}
