package dev.rocbf.agent.report;

import dev.rocbf.agent.episode.Summary;
import dev.rocbf.agent.evaluate.RecordedEvaluation;
import dev.rocbf.agent.evaluate.ViolationRate;
import dev.rocbf.agent.run.RecordedRun;
import dev.rocbf.agent.run.RunFolder;
import dev.rocbf.agent.scenario.Scenario;
import dev.rocbf.agent.scenario.Settings;
import dev.rocbf.core.barrier.Barrier;
import dev.rocbf.core.io.Table;
import dev.rocbf.core.plot.Markup;
import dev.rocbf.core.plot.Page;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The {@code report.html} of an evaluation. */
public final class EvaluationReport {
  private static final int LISTED = 10;
  private static final int TRACED = 5;
  private static final int MAX_GROUPS = 25;

  private final RecordedEvaluation evaluation;
  private final Table episodes;

  /** Every row: violations first, and then by peak cross-track error. */
  private final int[] ranking;

  private EvaluationReport(RecordedEvaluation evaluation) {
    this.evaluation = evaluation;
    episodes = evaluation.episodes();
    double[] passed = episodes.numbers("passed");
    double[] peaksM = episodes.numbers("max_abs_cross_track_m");
    ranking =
        IntStream.range(0, episodes.rows())
            .boxed()
            .sorted(
                Comparator.<Integer>comparingDouble(row -> passed[row])
                    .thenComparingDouble(row -> -peaksM[row]))
            .mapToInt(row -> row)
            .toArray();
  }

  /**
   * Writes the report into the evaluation's folder, atomically.
   *
   * @param barrier the one that filtered it; null if none did
   */
  public static void write(RecordedEvaluation evaluation, @Nullable Barrier barrier) {
    new EvaluationReport(evaluation).page(barrier).write(evaluation.folder().report());
  }

  private Page page(@Nullable Barrier barrier) {
    Summary summary = evaluation.summary();
    RunFolder folder = evaluation.folder();
    Settings settings = Scenario.of(evaluation.info().scenario(), folder.info()).settings();
    String all = Words.count(summary.episodes(), "episode");
    String headline =
        summary.violations() == 0
            ? "Passed: none of " + all + " broke an expectation"
            : "Failed: " + summary.violations() + " of " + all + " broke an expectation";
    Page page = Sections.page(headline);
    page.verdict(
        summary.violations() == 0,
        headline,
        List.of(rate(evaluation.rate()), Words.driver(evaluation.info(), settings)));
    Sections.facts(page, summary, settings, barrier != null);

    List<RecordedRun> worst =
        evaluation.worstSeeds().stream()
            .limit(TRACED)
            .map(seed -> RecordedRun.read(folder.worst(seed).path()))
            .toList();
    EvaluationCharts charts =
        new EvaluationCharts(
            episodes, ranking, worst, barrier, settings.expect().maxAbsCrossTrackM());
    page.add(Charts.grid(charts.figures()));
    if (charts.dots() < episodes.rows()) {
      page.paragraph(
          "The dots show "
              + Words.count(charts.dots(), "episode")
              + ": the worst, and a sample of the others. episodes.csv has them all.");
    }
    listWorst(page);
    for (String column : List.of("map", "weather", "ending")) {
      breakDown(page, column);
    }
    Sections.assumptions(page, summary.assumptions(), barrier);
    page.heading("What was run");
    Sections.setup(page, evaluation.info());
    return page;
  }

  private static String rate(ViolationRate rate) {
    return "The violation rate is "
        + Words.percent(rate.rate())
        + ", with a "
        + Words.percent(rate.confidence())
        + " Clopper-Pearson interval of "
        + Words.percent(rate.low())
        + " to "
        + Words.percent(rate.high())
        + ".";
  }

  private void listWorst(Page page) {
    Set<Long> recorded = Set.copyOf(evaluation.worstSeeds());
    List<List<?>> rows = new ArrayList<>();
    for (int rank = 0; rank < Math.min(ranking.length, Math.max(LISTED, recorded.size())); rank++) {
      int row = ranking[rank];
      long seed = Long.parseLong(episodes.texts("seed").get(row));
      String broken = episodes.texts("broken").get(row);
      rows.add(
          List.of(
              recorded.contains(seed)
                  ? Markup.fill("<a href=\"worst/seed-%1$s/report.html\">%1$s</a>", seed)
                  : seed,
              measure("max_abs_cross_track_m", row, "m"),
              measure("start_cross_track_m", row, "m"),
              measure("start_heading_error_rad", row, "rad"),
              broken.isEmpty() ? "passed" : broken,
              Markup.fill("<code class=\"command\">%s</code>", Words.command(seed))));
    }
    page.heading("The worst episodes")
        .paragraph(
            "A link opens an episode's own report. Run a command in the folder of this report.")
        .table(
            List.of("Seed", "Peak |c|", "Start c", "Start θ", "Outcome", "Drive it again"), rows);
  }

  private String measure(String column, int row, String unit) {
    return Words.measure(episodes.numbers(column)[row], 3, unit).replace(' ', '\u00a0');
  }

  /** A row for each value of a column, the one with the worst episode first. */
  private void breakDown(Page page, String column) {
    Map<String, List<Integer>> groups =
        IntStream.of(ranking)
            .boxed()
            .collect(
                Collectors.groupingBy(
                    episodes.texts(column)::get, LinkedHashMap::new, Collectors.toList()));
    if (groups.size() < 2) {
      return;
    }
    double[] passed = episodes.numbers("passed");
    double[] peaksM = episodes.numbers("max_abs_cross_track_m");
    List<List<?>> rows = new ArrayList<>();
    groups.forEach(
        (name, members) ->
            rows.add(
                List.of(
                    name,
                    members.size(),
                    Words.share(
                        members.stream().filter(row -> passed[row] == 0).count(), members.size()),
                    Words.measure(
                        members.stream().mapToDouble(row -> peaksM[row]).max().orElseThrow(),
                        3,
                        "m"))));
    page.heading("By " + column)
        .table(
            List.of(
                Character.toUpperCase(column.charAt(0)) + column.substring(1),
                "Episodes",
                "Failed",
                "Peak |c|"),
            rows.subList(0, Math.min(rows.size(), MAX_GROUPS)));
    if (rows.size() > MAX_GROUPS) {
      page.paragraph("These are the worst " + MAX_GROUPS + " of " + rows.size() + ".");
    }
  }
}
