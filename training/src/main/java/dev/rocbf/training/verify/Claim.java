package dev.rocbf.training.verify;

import dev.rocbf.core.barrier.Specification;
import java.util.Locale;

/** The four statements that make up a barrier's proof, each over the whole envelope. */
public enum Claim {
  /** h is negative outside the limit. */
  WITHIN_LIMIT,
  /** h is at least zero over the region that the set must hold, so the set is not empty. */
  HOLDS_REGION,
  /** For every state in the set and every estimate within dX, the filter has an input. */
  FILTER_FEASIBLE,
  /** Every input that the filter accepts meets the robust condition at the true state. */
  FILTER_SOUND;

  /** Returns the claim in words, with a barrier's numbers. */
  public String describe(Specification specification) {
    return switch (this) {
      case WITHIN_LIMIT ->
          String.format(
              Locale.ROOT,
              "the safe set lies within |c| <= %s m, |theta| <= %s rad",
              specification.limit().crossTrackM(),
              specification.limit().headingErrorRad());
      case HOLDS_REGION ->
          String.format(
              Locale.ROOT,
              "it holds all of |c| <= %s m, |theta| <= %s rad",
              specification.holds().crossTrackM(),
              specification.holds().headingErrorRad());
      case FILTER_FEASIBLE ->
          "the filter has an input for every state in it and every estimate within "
              + specification.estimation().errorM()
              + " m";
      case FILTER_SOUND -> "that input meets the robust condition at the true state";
    };
  }
}
