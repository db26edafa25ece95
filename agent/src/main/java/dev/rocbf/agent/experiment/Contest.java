package dev.rocbf.agent.experiment;

import dev.rocbf.agent.episode.Summary;
import dev.rocbf.agent.site.EpisodePlan;
import dev.rocbf.core.io.Csv;
import dev.rocbf.core.model.Range;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A filter and the expert, driven from the same starts.
 *
 * @param name of its files, and of its row in tables
 */
record Contest(String name, List<Trace> filtered, List<Trace> expert) {
  /** The paper's measure for each start: the filter's peak |c| less the expert's. */
  double[] differencesM() {
    return IntStream.range(0, filtered.size())
        .mapToDouble(i -> filtered.get(i).peakM() - expert.get(i).peakM())
        .toArray();
  }

  Outcome outcome(double limitM) {
    DoubleSummaryStatistics differences = Arrays.stream(differencesM()).summaryStatistics();
    return new Outcome(
        name,
        filtered.stream().filter(trace -> trace.peakM() > limitM).count(),
        differences.getAverage(),
        new Range(differences.getMin(), differences.getMax()),
        total(expert).maxAbsCrossTrackM(),
        total(filtered));
  }

  /** A row for each start. */
  String csv() {
    StringBuilder text =
        new StringBuilder(
            "seed,start_s_m,start_cross_track_m,start_heading_error_rad,peak_m,expert_peak_m,difference_m,ending\n");
    double[] differencesM = differencesM();
    for (int i = 0; i < differencesM.length; i++) {
      Trace trace = filtered.get(i);
      EpisodePlan.Start start = trace.start();
      text.append(
          Csv.line(
              List.of(
                  start.seed(),
                  start.sM(),
                  start.crossTrackM(),
                  start.headingErrorRad(),
                  trace.peakM(),
                  expert.get(i).peakM(),
                  differencesM[i],
                  trace.score().ending())));
    }
    return text.toString();
  }

  private static Summary total(List<Trace> traces) {
    return traces.stream()
        .map(trace -> trace.score().summary())
        .reduce(Summary.NONE, Summary::plus);
  }
}
