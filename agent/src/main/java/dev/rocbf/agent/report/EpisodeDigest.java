package dev.rocbf.agent.report;

import dev.rocbf.agent.evaluate.ListedEpisode;
import dev.rocbf.agent.evaluate.WorstEpisodes;
import dev.rocbf.agent.run.RunFolder;
import dev.rocbf.core.plot.Histogram;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** What a report shows of an evaluation's episodes, from two passes over them in flat memory. */
final class EpisodeDigest {
  static final int MAX_DOTS = 3000;
  private static final int BINS = 24;

  private final Breakdown byMap = new Breakdown(ListedEpisode::map);
  private final Breakdown byWeather = new Breakdown(ListedEpisode::weather);
  private final Breakdown byEnding = new Breakdown(ListedEpisode::ending);
  private final long count;
  private final Histogram peaksM;
  private final @Nullable Histogram clearancesM;
  private final List<ListedEpisode> shown;

  /** Reads the folder's episodes, and keeps at least the {@code listed} worst. */
  EpisodeDigest(RunFolder folder, int listed) {
    List<Breakdown> breakdowns = List.of(byMap, byWeather, byEnding);
    WorstEpisodes worst = new WorstEpisodes(Math.max(listed, MAX_DOTS / 2));
    DoubleSummaryStatistics rangeM = new DoubleSummaryStatistics();
    DoubleSummaryStatistics clearM = new DoubleSummaryStatistics();
    ListedEpisode.forEach(
        folder,
        episode -> {
          worst.offer(episode);
          rangeM.accept(episode.peakM());
          clearM.accept(episode.clearanceM());
          breakdowns.forEach(breakdown -> breakdown.consider(episode));
        });
    count = rangeM.getCount();
    peaksM = new Histogram(rangeM.getMin(), rangeM.getMax(), BINS);
    clearancesM =
        Double.isNaN(clearM.getSum())
            ? null
            : new Histogram(clearM.getMin(), clearM.getMax(), BINS);

    Set<ListedEpisode> dots = new TreeSet<>(ListedEpisode.WORST_FIRST);
    dots.addAll(worst.ranked());
    dots.addAll(byMap.worstOfEach());
    long stride = count <= MAX_DOTS ? 1 : count / (MAX_DOTS / 2 - Breakdown.MAX_GROUPS) + 1;
    ListedEpisode.forEach(
        folder,
        episode -> {
          if (episode.row() % stride == 0) {
            dots.add(episode);
          }
          peaksM.add(episode.peakM());
          if (clearancesM != null) {
            clearancesM.add(episode.clearanceM());
          }
          breakdowns.forEach(breakdown -> breakdown.count(episode));
        });
    shown = List.copyOf(dots);
  }

  long count() {
    return count;
  }

  /** The episodes that get a dot, the worst first: the worst, and an even sample of the others. */
  List<ListedEpisode> shown() {
    return shown;
  }

  /** Null if some episode was recorded without its clearance. */
  @Nullable Histogram clearancesM() {
    return clearancesM;
  }

  Histogram peaksM() {
    return peaksM;
  }

  Breakdown byMap() {
    return byMap;
  }

  Breakdown byWeather() {
    return byWeather;
  }

  Breakdown byEnding() {
    return byEnding;
  }
}
