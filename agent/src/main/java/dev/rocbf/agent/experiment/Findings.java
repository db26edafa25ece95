package dev.rocbf.agent.experiment;

import dev.rocbf.core.barrier.Barrier;
import dev.rocbf.core.io.AtomicFiles;
import dev.rocbf.core.io.Json;
import dev.rocbf.core.plot.Page;
import dev.rocbf.core.plot.Plot;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The folder of results: a table for each contest, a file for each plot, a summary and a page. */
final class Findings {
  private static final String FORMAT = "rocbf-experiments";
  private static final int VERSION = 1;

  private record Section(String heading, String text, List<Plot> plots) {}

  private final Path folder;
  private final Barrier barrier;
  private final List<Outcome> outcomes = new ArrayList<>();
  private final List<Section> sections = new ArrayList<>();

  Findings(Path folder, Barrier barrier) {
    this.folder = folder;
    this.barrier = barrier;
  }

  void section(String heading, String text) {
    sections.add(new Section(heading, text, new ArrayList<>()));
  }

  void add(Contest contest) {
    outcomes.add(contest.outcome(barrier.limitM()));
    AtomicFiles.write(folder.resolve(contest.name() + ".csv"), contest.csv());
  }

  /** Adds a plot to the last section. */
  void add(String name, Plot plot) {
    sections.get(sections.size() - 1).plots().add(plot);
    plot.write(folder.resolve(name + ".svg"));
  }

  /** Writes the summary and the page of all that has been added, and returns its outcomes. */
  List<Outcome> write() {
    Page page =
        new Page("rocbf experiments")
            .headline("The experiments of Lindemann et al.")
            .paragraph(
                "The car starts at rest and steers as little as the barrier allows. The expert drives"
                    + " from the same starts on true state. The difference is the filter's peak"
                    + " cross-track error less the expert's. The limit is "
                    + barrier.limitM()
                    + " m.")
            .table(Outcome.HEADER, outcomes.stream().map(Outcome::cells).toList());
    sections.forEach(
        section -> page.heading(section.heading).paragraph(section.text).plots(section.plots));
    page.write(folder.resolve("report.html"));
    Json.write(
        folder.resolve("summary.json"),
        Json.document(FORMAT, VERSION)
            .put("barrier_sha256", barrier.contentHash())
            .put("limit_m", barrier.limitM())
            .set("experiments", Json.tree(outcomes)));
    return List.copyOf(outcomes);
  }
}
