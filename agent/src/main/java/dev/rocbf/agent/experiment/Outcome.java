package dev.rocbf.agent.experiment;

import dev.rocbf.agent.episode.Summary;
import dev.rocbf.core.io.Lines;
import dev.rocbf.core.model.Range;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * How a filter did against the expert, from the same starts.
 *
 * @param pastLimit episodes in which the filter let |c| pass the barrier's limit
 * @param meanDifferenceM of the filter's peak |c| less the expert's
 * @param differenceM the least and the greatest such difference
 * @param filtered the figures of the filter's episodes
 */
public record Outcome(
    String name,
    long pastLimit,
    double meanDifferenceM,
    Range differenceM,
    double expertPeakM,
    Summary filtered) {
  static final List<String> HEADER =
      List.of(
          "experiment",
          "starts",
          "peak (m)",
          "expert's (m)",
          "mean difference (m)",
          "range (m)",
          "past limit",
          "collisions",
          "stops");

  /** Returns a table of outcomes, as plain text. */
  public static String table(List<Outcome> outcomes) {
    Lines text = new Lines();
    Stream.concat(Stream.of(HEADER), outcomes.stream().map(Outcome::cells))
        .forEach(row -> text.add("%-16s %6s %9s %13s %20s %16s %11s %11s %6s", row.toArray()));
    return text.toString();
  }

  List<String> cells() {
    return List.of(
        name,
        String.valueOf(filtered.episodes()),
        metres(filtered.maxAbsCrossTrackM()),
        metres(expertPeakM),
        metres(meanDifferenceM),
        metres(differenceM.low()) + " to " + metres(differenceM.high()),
        String.valueOf(pastLimit),
        String.valueOf(filtered.collisions()),
        String.valueOf(filtered.stops()));
  }

  static String metres(double value) {
    return String.format(Locale.ROOT, "%.3f", value);
  }
}
