package dev.rocbf.agent.report;

import dev.rocbf.agent.evaluate.ListedEpisode;
import dev.rocbf.agent.run.RecordedRun;
import dev.rocbf.core.barrier.Barrier;
import dev.rocbf.core.model.LaneState;
import dev.rocbf.core.plot.Axis;
import dev.rocbf.core.plot.Histogram;
import dev.rocbf.core.plot.Markup;
import dev.rocbf.core.plot.Plot;
import dev.rocbf.core.plot.Style;
import dev.rocbf.core.road.RoadMap;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** The charts of an evaluation. */
final class EvaluationCharts {
  private static final int MAX_MAPS = 3;
  private static final Axis CLEARANCE_AXIS = Axis.of("to the lane's edge", "m");
  private static final Style EDGE = Charts.LIMIT.named("edge");
  private static final Axis PEAK_AXIS = Axis.of("peak |c|", "m");

  private final EpisodeDigest episodes;
  private final List<RecordedRun> worst;
  private final @Nullable Barrier barrier;
  private final @Nullable Double limitM;

  /**
   * Prepares the charts.
   *
   * @param worst some episodes that were recorded in full
   */
  EvaluationCharts(
      EpisodeDigest episodes,
      List<RecordedRun> worst,
      @Nullable Barrier barrier,
      @Nullable Double limitM) {
    this.episodes = episodes;
    this.worst = worst;
    this.barrier = barrier;
    this.limitM = limitM;
  }

  List<Markup> figures() {
    List<Markup> figures = new ArrayList<>(List.of(starts()));
    figures.addAll(maps());
    Histogram clearancesM = episodes.clearancesM();
    if (clearancesM != null) {
      figures.add(
          Charts.figure(
              "clearances",
              Charts.blank(
                      "Least body clearance",
                      CLEARANCE_AXIS,
                      Axis.of("episodes", "count").over(0, Double.NaN))
                  .histogram(Style.BLUE.named("episodes"), clearancesM)
                  .mark(EDGE, 0),
              "Below zero, part of the car was out of its lane."));
    }
    figures.add(peaks());
    figures.add(peakByStart());
    if (!worst.isEmpty() && worst.get(0).steps().has(Trace.CLEARANCE)) {
      figures.add(worstTraces());
    }
    return figures;
  }

  private Markup starts() {
    LaneState usual =
        new LaneState(
            Charts.median(values(episodes.shown(), ListedEpisode::startSpeedMps)),
            worst.isEmpty() ? 0 : worst.get(0).plan().start().speedIntegral(),
            0,
            0,
            0);
    Plot plot = Charts.plane("Starts in the (c, θ) plane", barrier, usual, limitM);
    return Charts.figure(
        "starts",
        outcomes(
            plot,
            episodes.shown(),
            ListedEpisode::startCrossTrackM,
            ListedEpisode::startHeadingErrorRad),
        Charts.slice(barrier, usual));
  }

  /** The maps of the worst episodes. Only a recorded one has its roads to show. */
  private List<Markup> maps() {
    List<Markup> figures = new ArrayList<>();
    Map<String, RoadMap> roads = new HashMap<>();
    for (RecordedRun run : worst) {
      RoadMap map = run.plan().track().course().map();
      roads.putIfAbsent(map.name(), map);
    }
    int mapCount = Math.max(1, Math.min(MAX_MAPS, roads.size()));
    for (Breakdown.Group group : episodes.byMap().groups().stream().limit(mapCount).toList()) {
      String name = group.name();
      List<ListedEpisode> starts =
          episodes.shown().stream().filter(episode -> episode.map().equals(name)).toList();
      Plot plot =
          Charts.map(
              "Starts on the map",
              roads.get(name),
              values(starts, ListedEpisode::startXM),
              values(starts, ListedEpisode::startYM));
      figures.add(
          Charts.figure(
              "map-" + figures.size(),
              outcomes(plot, starts, ListedEpisode::startXM, ListedEpisode::startYM),
              Words.map(name) + " It has " + Words.count(group.episodes(), "start") + "."));
    }
    return figures;
  }

  private Markup peaks() {
    Plot plot =
        Charts.blank(
                "Peak cross-track error",
                PEAK_AXIS,
                Axis.of("episodes", "count").over(0, Double.NaN))
            .histogram(Style.BLUE.named("episodes"), episodes.peaksM());
    if (limitM != null) {
      plot.mark(Charts.LIMIT, limitM);
    }
    return Charts.figure("peaks", plot, "The start counts towards an episode's peak.");
  }

  private Markup peakByStart() {
    Plot plot =
        Charts.blank(
            "Peak against start", Axis.of("c at the start", "m"), PEAK_AXIS.over(0, Double.NaN));
    outcomes(plot, episodes.shown(), ListedEpisode::startCrossTrackM, ListedEpisode::peakM);
    if (limitM != null) {
      plot.level(Charts.LIMIT, limitM);
    }
    return Charts.figure("peak-by-start", plot, "Right is positive.");
  }

  private Markup worstTraces() {
    Plot plot = Charts.blank("The worst episodes", Charts.TIME, CLEARANCE_AXIS);
    List<Style> styles = List.of(Style.BLUE, Style.ORANGE, Style.GREEN, Style.PURPLE, Style.SKY);
    for (int i = 0; i < worst.size(); i++) {
      Trace trace = new Trace(worst.get(i).steps());
      plot.line(
          styles.get(i % styles.size()).named("seed " + worst.get(i).plan().start().seed()),
          trace.numbers("time_s"),
          trace.numbers(Trace.CLEARANCE));
    }
    return Charts.figure("worst", plot.level(EDGE, 0), "Their body's clearance.");
  }

  /** A dot an episode. Failures are larger, for readers who cannot tell the colours apart. */
  private static Plot outcomes(
      Plot plot,
      List<ListedEpisode> episodes,
      ToDoubleFunction<ListedEpisode> across,
      ToDoubleFunction<ListedEpisode> up) {
    for (boolean good : List.of(true, false)) {
      List<ListedEpisode> these =
          episodes.stream().filter(episode -> episode.passed() == good).toList();
      if (!these.isEmpty()) {
        plot.scatter(
            good
                ? Style.BLUE.width(1).named("passed").tagged("good")
                : Style.RED.width(2.5).named("failed").tagged("bad"),
            values(these, across),
            values(these, up));
      }
    }
    return plot;
  }

  private static double[] values(List<ListedEpisode> episodes, ToDoubleFunction<ListedEpisode> of) {
    return episodes.stream().mapToDouble(of).toArray();
  }
}
