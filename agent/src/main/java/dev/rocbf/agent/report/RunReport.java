package dev.rocbf.agent.report;

import dev.rocbf.agent.episode.Score;
import dev.rocbf.agent.run.RecordedRun;
import dev.rocbf.agent.run.RunInfo;
import dev.rocbf.agent.scenario.Settings;
import dev.rocbf.core.barrier.Barrier;
import dev.rocbf.core.camera.CameraSpec;
import dev.rocbf.core.plot.Markup;
import dev.rocbf.core.plot.Page;
import java.util.ArrayList;
import java.util.List;

/** The {@code report.html} of one drive. */
public final class RunReport {
  private RunReport() {}

  /** Writes the report into the run's folder, atomically. */
  public static void write(RecordedRun run) {
    Settings settings = run.scenario().settings();
    Score score = run.score();
    Barrier barrier = run.barrier();
    String map = run.plan().track().course().map().name();
    Page page = Sections.page((score.passed() ? "Passed" : "Failed") + ": drive on " + map);
    Sections.verdict(
        page, score.summary(), headline(score, run.info()), details(run, score, settings));
    Sections.facts(page, score.summary(), settings, run.info());

    Trace trace = new Trace(run.steps());
    RunCharts charts = new RunCharts(run, trace, settings, barrier);
    List<Markup> figures = new ArrayList<>();
    CameraSpec camera = run.info().camera();
    if (camera != null) {
      figures.add(Player.cameraView(camera));
    }
    figures.add(CloseUp.figure(run, trace, settings.expect().maxAbsCrossTrackM()));
    figures.addAll(charts.figures());
    page.add(
        Markup.fill(
            "<section>%s%s</section>", Player.controls(run.steps().rows()), Charts.grid(figures)));
    if (trace.thinned()) {
      page.paragraph(
          "This page shows "
              + Words.count(trace.points(), "step")
              + ", among them the extremes and faults of every stretch. steps.csv has them all.");
    }

    Sections.assumptions(page, score.summary().assumptions(), barrier, run.info());
    page.heading("Drive it again")
        .paragraph("In the folder of this report:")
        .code(Words.command(run.info(), run.plan().start().seed()));
    Sections.setup(page, run.info());
    page.add(Player.script(run, trace, charts.trueBarrier(), Film.of(run, trace)));
    page.write(run.folder().report());
  }

  private static String headline(Score score, RunInfo info) {
    return score.passed()
        ? (info.shielded()
            ? "Passed what a shield can see; collisions are not measured"
            : "Passed: every expectation was met")
        : "Failed: " + Words.count(score.broken().size(), "expectation") + " broken";
  }

  private static List<Object> details(RecordedRun run, Score score, Settings settings) {
    List<Object> details = new ArrayList<>();
    for (String finding : score.broken()) {
      details.add(Markup.fill("<strong class=\"finding\">%s</strong>", finding));
    }
    double[] timesS = run.steps().numbers("time_s");
    details.add(
        "The car drove "
            + Words.distance(score.summary().distanceM())
            + " in "
            + Words.measure(timesS[timesS.length - 1] - timesS[0], 1, "s")
            + ", "
            + Words.ending(score.ending())
            + ". Map: "
            + run.plan().track().course().map().name()
            + ". Weather: "
            + run.plan().start().weather()
            + ".");
    details.add(Words.driver(run.info(), settings, run.barrier()));
    if (run.info().refreshed()) {
      details.add(
          "'rocbf replay --update' has rewritten the estimates and the steering, so they are not"
              + " the ones that moved the car.");
    }
    return details;
  }
}
