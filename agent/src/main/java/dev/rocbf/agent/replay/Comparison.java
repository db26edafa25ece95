package dev.rocbf.agent.replay;

import dev.rocbf.core.io.Csv;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * What a replay found.
 *
 * @param steps how many were compared
 * @param differingSteps on how many some output was out of tolerance
 * @param first the earliest difference; null if there is none
 */
public record Comparison(int steps, int differingSteps, @Nullable Difference first) {
  /**
   * One output that is not as recorded.
   *
   * @param field a column of {@code steps.csv}, or {@code ending}
   */
  public record Difference(
      int step, double timeS, String field, String recorded, String replayed, double tolerance) {
    /** The difference in one line. */
    public String describe() {
      return String.format(
          Locale.ROOT,
          "step %d (%.2f s), %s: recorded %s, now %s%s",
          step,
          timeS,
          field,
          recorded,
          replayed,
          tolerance > 0 ? " (tolerance " + Csv.cell(tolerance) + ")" : "");
    }
  }
}
