package dev.rocbf.agent.internal.compare;

import dev.rocbf.agent.run.RunFolder;
import dev.rocbf.core.BadInputException;
import dev.rocbf.core.io.AtomicFiles;
import dev.rocbf.core.io.Csv;
import dev.rocbf.core.plot.Page;
import dev.rocbf.core.plot.Plot;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Sets evaluations side by side, on the seeds that they all have. */
public final class SideBySide {
  public static final String REPORT_FILE = "report.html";

  /**
   * What was found.
   *
   * @param table the figures, for a terminal
   * @param warnings a sentence for each evaluation that is not comparable, or has seeds left out
   */
  public record Result(String table, List<String> warnings) {}

  private SideBySide() {}

  /** Writes {@code comparison.csv}, {@code comparison.tex}, the figures and {@code report.html}. */
  public static Result write(List<Path> evaluations, Path out, boolean force) {
    AtomicFiles.requireFree(out, force);
    if (Files.exists(new RunFolder(out).info())) {
      throw BadInputException.in(
          out, "holds a run, which --force will not replace; choose another --out");
    }
    List<String> names = namesOf(evaluations);
    List<Contender> contenders =
        IntStream.range(0, names.size())
            .mapToObj(i -> new Contender(names.get(i), evaluations.get(i)))
            .toList();
    Contender first = contenders.get(0);
    List<String> seeds =
        first.bySeed.keySet().stream()
            .filter(seed -> contenders.stream().allMatch(one -> one.bySeed.containsKey(seed)))
            .toList();
    if (seeds.isEmpty()) {
      throw new BadInputException(
          "the evaluations are not comparable, since no seed is in them all; evaluate each with the same --seed");
    }

    List<Standing> standings = new ArrayList<>();
    List<String> warnings = new ArrayList<>();
    for (Contender one : contenders) {
      List<String> objections = Differences.between(first, one, seeds);
      standings.add(new Standing(one, first, seeds, objections));
      if (!objections.isEmpty()) {
        warnings.add(
            one.name
                + " is not comparable"
                + (one.equals(first) ? "" : " with " + first.name)
                + ": "
                + String.join("; ", objections));
      }
      if (one.bySeed.size() > seeds.size()) {
        warnings.add(
            (one.bySeed.size() - seeds.size())
                + " episodes of "
                + one.name
                + " are left out, since another evaluation lacks their seeds");
      }
    }
    PrintedTable table = PrintedTable.of(standings);
    Map<String, Plot> figures = Figures.of(standings);
    AtomicFiles.write(
        out.resolve("comparison.csv"),
        Csv.line(List.copyOf(standings.get(0).row().keySet()))
            + standings.stream()
                .map(one -> Csv.line(List.copyOf(one.row().values())))
                .collect(Collectors.joining()));
    AtomicFiles.write(out.resolve("comparison.tex"), table.latex());
    figures.forEach((file, plot) -> plot.write(out.resolve(file)));
    page(standings, warnings, table, figures).write(out.resolve(REPORT_FILE));
    return new Result(table.text(), warnings);
  }

  private static Page page(
      List<Standing> all, List<String> warnings, PrintedTable table, Map<String, Plot> figures) {
    String title = all.size() + " evaluations on the same " + all.get(0).episodes.size() + " seeds";
    Page page = new Page(title);
    if (all.stream().allMatch(one -> one.objections.isEmpty())) {
      page.headline(title);
      warnings.forEach(page::paragraph);
    } else {
      page.verdict(false, "Not comparable: " + title, warnings);
    }
    return page.table(table.header(), table.rows())
        .paragraph(
            "Departures have Clopper-Pearson intervals, and p is McNemar's exact test. The gain is the mean difference in least clearance seed by seed, with Student's 95% interval. A change is the applied steering less the controller's. The filter's time is by the clock, with its warm-up and a program's pipe.")
        .plots(List.copyOf(figures.values()))
        .paragraph(
            "Beside this page are comparison.csv, comparison.tex and "
                + String.join(", ", figures.keySet())
                + ".");
  }

  /** The folders' own names, or their paths if two share one. */
  private static List<String> namesOf(List<Path> folders) {
    List<String> names =
        folders.stream()
            .map(folder -> String.valueOf(folder.toAbsolutePath().normalize().getFileName()))
            .toList();
    return Set.copyOf(names).size() == names.size()
        ? names
        : folders.stream().map(Path::toString).toList();
  }
}
