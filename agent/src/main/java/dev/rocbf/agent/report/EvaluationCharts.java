package dev.rocbf.agent.report;

import dev.rocbf.agent.run.RecordedRun;
import dev.rocbf.core.barrier.Barrier;
import dev.rocbf.core.io.Table;
import dev.rocbf.core.model.LaneState;
import dev.rocbf.core.plot.Axis;
import dev.rocbf.core.plot.Markup;
import dev.rocbf.core.plot.Plot;
import dev.rocbf.core.plot.Style;
import dev.rocbf.core.road.RoadMap;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The charts of an evaluation. */
final class EvaluationCharts {
  static final int MAX_DOTS = 3000;
  private static final int MAX_MAPS = 3;
  private static final String PEAK = "max_abs_cross_track_m";
  private static final Axis PEAK_AXIS = Axis.of("peak |c|", "m");

  private final Table episodes;
  private final List<RecordedRun> worst;
  private final @Nullable Barrier barrier;
  private final @Nullable Double limitM;

  /** The rows that get a dot: the worst, and an even sample of the others. */
  private final int[] shown;

  /**
   * Prepares the charts.
   *
   * @param ranking every row of the episodes, the worst first
   * @param worst some episodes that were recorded in full
   */
  EvaluationCharts(
      Table episodes,
      int[] ranking,
      List<RecordedRun> worst,
      @Nullable Barrier barrier,
      @Nullable Double limitM) {
    this.episodes = episodes;
    this.worst = worst;
    this.barrier = barrier;
    this.limitM = limitM;
    int stride = ranking.length <= MAX_DOTS ? 1 : 2 * ranking.length / MAX_DOTS + 1;
    shown =
        IntStream.range(0, ranking.length)
            .filter(rank -> rank < MAX_DOTS / 2 || rank % stride == 0)
            .map(rank -> ranking[rank])
            .toArray();
  }

  int dots() {
    return shown.length;
  }

  List<Markup> figures() {
    List<Markup> figures = new ArrayList<>(List.of(starts()));
    figures.addAll(maps());
    figures.add(peaks());
    figures.add(peakByStart());
    if (!worst.isEmpty()) {
      figures.add(worstTraces());
    }
    return figures;
  }

  private Markup starts() {
    LaneState usual =
        new LaneState(
            Charts.median(episodes.numbers("start_speed_mps")),
            worst.isEmpty() ? 0 : worst.get(0).plan().start().speedIntegral(),
            0,
            0,
            0);
    Plot plot = Charts.plane("Starts in the (c, θ) plane", barrier, usual, limitM);
    return Charts.figure(
        "starts",
        outcomes(plot, shown, "start_cross_track_m", "start_heading_error_rad"),
        Charts.slice(barrier, usual));
  }

  /** The maps of the worst episodes. Only a recorded one has its roads to show. */
  private List<Markup> maps() {
    List<String> names = episodes.texts("map");
    List<Markup> figures = new ArrayList<>();
    Map<String, RoadMap> roads = new HashMap<>();
    for (RecordedRun run : worst) {
      RoadMap map = run.plan().track().course().map();
      roads.putIfAbsent(map.name(), map);
    }
    for (String name :
        IntStream.of(shown)
            .mapToObj(names::get)
            .distinct()
            .limit(Math.max(1, Math.min(MAX_MAPS, roads.size())))
            .toList()) {
      int[] rows = IntStream.of(shown).filter(row -> names.get(row).equals(name)).toArray();
      Plot plot =
          Charts.map(
              "Starts on the map",
              roads.get(name),
              values("start_x_m", rows),
              values("start_y_m", rows));
      figures.add(
          Charts.figure(
              "map-" + figures.size(),
              outcomes(plot, rows, "start_x_m", "start_y_m"),
              Words.map(name)
                  + " It has "
                  + Words.count(names.stream().filter(name::equals).count(), "start")
                  + "."));
    }
    return figures;
  }

  private Markup peaks() {
    Plot plot =
        Charts.blank(
                "Peak cross-track error",
                PEAK_AXIS,
                Axis.of("episodes", "count").over(0, Double.NaN))
            .histogram(Style.BLUE.named("episodes"), episodes.numbers(PEAK), 24);
    if (limitM != null) {
      plot.mark(Charts.LIMIT, limitM);
    }
    return Charts.figure("peaks", plot, "The start counts towards an episode's peak.");
  }

  private Markup peakByStart() {
    Plot plot =
        Charts.blank(
            "Peak against start", Axis.of("c at the start", "m"), PEAK_AXIS.over(0, Double.NaN));
    outcomes(plot, shown, "start_cross_track_m", PEAK);
    if (limitM != null) {
      plot.level(Charts.LIMIT, limitM);
    }
    return Charts.figure("peak-by-start", plot, "Right is positive.");
  }

  private Markup worstTraces() {
    Plot plot = Charts.blank("The worst episodes", Charts.TIME, Axis.of("c", "m"));
    List<Style> styles = List.of(Style.BLUE, Style.ORANGE, Style.GREEN, Style.PURPLE, Style.SKY);
    for (int i = 0; i < worst.size(); i++) {
      Trace trace = new Trace(worst.get(i).steps());
      plot.line(
          styles.get(i % styles.size()).named("seed " + worst.get(i).plan().start().seed()),
          trace.numbers("time_s"),
          trace.numbers("cross_track_m"));
    }
    return Charts.figure("worst", Charts.limits(plot, limitM), "Their true cross-track error.");
  }

  /** A dot an episode. Failures are larger, for readers who cannot tell the colours apart. */
  private Plot outcomes(Plot plot, int[] rows, String across, String up) {
    double[] passed = episodes.numbers("passed");
    for (boolean good : List.of(true, false)) {
      int[] these = IntStream.of(rows).filter(row -> (passed[row] != 0) == good).toArray();
      if (these.length > 0) {
        plot.scatter(
            good
                ? Style.BLUE.width(1).named("passed").tagged("good")
                : Style.RED.width(2.5).named("failed").tagged("bad"),
            values(across, these),
            values(up, these));
      }
    }
    return plot;
  }

  private double[] values(String column, int[] rows) {
    double[] all = episodes.numbers(column);
    return IntStream.of(rows).mapToDouble(row -> all[row]).toArray();
  }
}
