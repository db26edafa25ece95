package dev.rocbf.agent.evaluate;

import dev.rocbf.agent.run.RunFolder;
import dev.rocbf.core.io.Column;
import dev.rocbf.core.io.Table;
import java.util.Comparator;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;

/**
 * What ranking and reporting need of a row of {@code episodes.csv}.
 *
 * @param row its place in the file, from zero
 * @param peakM the largest absolute cross-track error
 * @param broken the expectations that it broke, in words; empty if it passed
 * @param clearanceM the least from the body to its lane's edge; NaN if it was not recorded
 */
public record ListedEpisode(
    int row,
    long seed,
    String map,
    String weather,
    double startXM,
    double startYM,
    double startCrossTrackM,
    double startHeadingErrorRad,
    double startSpeedMps,
    boolean passed,
    String ending,
    double peakM,
    String broken,
    double clearanceM) {
  private static final String CLEARANCE = "min_body_clearance_m";

  /**
   * Violations first, then by least clearance, by peak cross-track error, and in the file's order.
   */
  public static final Comparator<ListedEpisode> WORST_FIRST =
      Comparator.comparing(ListedEpisode::passed)
          .thenComparingDouble(ListedEpisode::clearanceM)
          .thenComparingDouble(episode -> -episode.peakM)
          .thenComparingInt(ListedEpisode::row);

  /** An episode whose body was not measured. */
  public ListedEpisode(
      int row,
      long seed,
      String map,
      String weather,
      double startXM,
      double startYM,
      double startCrossTrackM,
      double startHeadingErrorRad,
      double startSpeedMps,
      boolean passed,
      String ending,
      double peakM,
      String broken) {
    this(
        row,
        seed,
        map,
        weather,
        startXM,
        startYM,
        startCrossTrackM,
        startHeadingErrorRad,
        startSpeedMps,
        passed,
        ending,
        peakM,
        broken,
        Double.NaN);
  }

  /** Goes through an evaluation's episodes in order, in flat memory. */
  public static void forEach(RunFolder folder, Consumer<ListedEpisode> action) {
    AtomicInteger rows = new AtomicInteger();
    Table.readInParts(
        folder.episodes(),
        part -> {
          for (int i = 0; i < part.rows(); i++) {
            action.accept(of(rows.getAndIncrement(), part, i));
          }
        },
        // Text, since a double cannot hold every seed.
        Column.text("seed"),
        Column.text("map"),
        Column.text("weather"),
        Column.number("start_x_m"),
        Column.number("start_y_m"),
        Column.number("start_cross_track_m"),
        Column.number("start_heading_error_rad"),
        Column.number("start_speed_mps"),
        Column.number("passed"),
        Column.text("ending"),
        Column.number("max_abs_cross_track_m"),
        Column.text("broken"),
        Column.numberOrGap(CLEARANCE).optional());
  }

  private static ListedEpisode of(int row, Table part, int i) {
    return new ListedEpisode(
        row,
        Long.parseLong(part.texts("seed").get(i)),
        part.texts("map").get(i),
        part.texts("weather").get(i),
        part.numbers("start_x_m")[i],
        part.numbers("start_y_m")[i],
        part.numbers("start_cross_track_m")[i],
        part.numbers("start_heading_error_rad")[i],
        part.numbers("start_speed_mps")[i],
        part.numbers("passed")[i] != 0,
        part.texts("ending").get(i),
        part.numbers("max_abs_cross_track_m")[i],
        part.texts("broken").get(i),
        part.has(CLEARANCE) ? part.numbers(CLEARANCE)[i] : Double.NaN);
  }
}
