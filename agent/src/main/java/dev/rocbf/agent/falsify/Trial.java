package dev.rocbf.agent.falsify;

import dev.rocbf.agent.episode.Score;
import dev.rocbf.agent.episode.Step;
import dev.rocbf.core.barrier.ProofCoverage;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * One episode of a search.
 *
 * @param claimedClearanceM the least on the steps that the filter called proved
 */
record Trial(Score score, double claimedClearanceM) {
  /** More than any lane leaves, and finite for the optimiser's sake. */
  private static final double NOTHING_CLAIMED_M = 10;

  /** Runs {@code drive}, which shows each step to the watcher that it is given. */
  static Trial of(Function<Consumer<Step>, Score> drive, Consumer<Step> watcher) {
    double[] leastM = {NOTHING_CLAIMED_M};
    Score score =
        drive.apply(
            watcher.andThen(
                step -> {
                  if (step.decision().coverage() == ProofCoverage.PROVED) {
                    leastM[0] = Math.min(leastM[0], Math.min(step.bodyClearanceM(), step.gapM()));
                  }
                }));
    return new Trial(score, leastM[0]);
  }
}
