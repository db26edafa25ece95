package dev.rocbf.agent.report;

import dev.rocbf.agent.episode.Summary;
import dev.rocbf.agent.evaluate.ListedEpisode;
import dev.rocbf.agent.evaluate.RecordedEvaluation;
import dev.rocbf.agent.evaluate.ViolationRate;
import dev.rocbf.agent.run.RecordedRun;
import dev.rocbf.agent.run.RunFolder;
import dev.rocbf.agent.scenario.Scenario;
import dev.rocbf.agent.scenario.Settings;
import dev.rocbf.core.barrier.Barrier;
import dev.rocbf.core.plot.Markup;
import dev.rocbf.core.plot.Page;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The {@code report.html} of an evaluation. */
public final class EvaluationReport {
  private static final int LISTED = 10;
  private static final int TRACED = 5;

  private final RecordedEvaluation evaluation;
  private final EpisodeDigest episodes;

  private EvaluationReport(RecordedEvaluation evaluation) {
    this.evaluation = evaluation;
    episodes = new EpisodeDigest(evaluation.folder(), evaluation.worstSeeds().size());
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
    List<String> details =
        new ArrayList<>(
            List.of(rate(evaluation.rate()), Words.driver(evaluation.info(), settings, barrier)));
    Optional.ofNullable(evaluation.mixing())
        .ifPresent(mixing -> details.add("Warning: " + mixing + "."));
    Sections.verdict(page, summary, headline, details);
    Sections.facts(page, summary, settings, evaluation.info());

    List<RecordedRun> worst =
        evaluation.worstSeeds().stream()
            .limit(TRACED)
            .map(seed -> RecordedRun.read(folder.worst(seed).path()))
            .toList();
    EvaluationCharts charts =
        new EvaluationCharts(episodes, worst, barrier, settings.expect().maxAbsCrossTrackM());
    page.add(Charts.grid(charts.figures()));
    if (episodes.shown().size() < episodes.count()) {
      page.paragraph(
          "The dots show "
              + Words.count(episodes.shown().size(), "episode")
              + ": the worst, and a sample of the others. episodes.csv has them all.");
    }
    listWorst(page);
    breakDown(page, "Map", episodes.byMap());
    breakDown(page, "Weather", episodes.byWeather());
    breakDown(page, "Ending", episodes.byEnding());
    Sections.assumptions(page, summary.assumptions(), barrier, evaluation.info());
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
    for (ListedEpisode episode :
        episodes.shown().stream().limit(Math.max(LISTED, recorded.size())).toList()) {
      long seed = episode.seed();
      rows.add(
          List.of(
              recorded.contains(seed)
                  ? Markup.fill("<a href=\"worst/seed-%1$s/report.html\">%1$s</a>", seed)
                  : seed,
              measure(episode.clearanceM(), "m"),
              measure(episode.peakM(), "m"),
              measure(episode.startCrossTrackM(), "m"),
              measure(episode.startHeadingErrorRad(), "rad"),
              episode.broken().isEmpty() ? "passed" : episode.broken(),
              Markup.fill(
                  "<code class=\"command\">%s</code>", Words.command(evaluation.info(), seed))));
    }
    page.heading("The worst episodes")
        .paragraph(
            "A link opens an episode's own report. Run a command in the folder of this report.")
        .table(
            List.of(
                "Seed", "Clearance", "Peak |c|", "Start c", "Start θ", "Outcome", "Drive it again"),
            rows);
  }

  private static String measure(double value, String unit) {
    return Words.measure(value, 3, unit).replace(' ', '\u00a0');
  }

  private static void breakDown(Page page, String title, Breakdown breakdown) {
    List<List<?>> rows = new ArrayList<>();
    for (Breakdown.Group group : breakdown.groups()) {
      rows.add(
          List.of(
              group.name(),
              Words.whole(group.episodes()),
              Words.share(group.failed(), group.episodes()),
              Words.measure(group.clearanceM(), 3, "m"),
              Words.measure(group.peakM(), 3, "m")));
    }
    if (rows.size() < 2) {
      return;
    }
    page.heading("By " + title.toLowerCase(Locale.ROOT))
        .table(List.of(title, "Episodes", "Failed", "Least clearance", "Peak |c|"), rows);
    if (!breakdown.isComplete()) {
      page.paragraph("These are the worst " + rows.size() + ". episodes.csv has them all.");
    }
  }
}
