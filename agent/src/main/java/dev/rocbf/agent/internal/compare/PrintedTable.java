package dev.rocbf.agent.internal.compare;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A comparison as a paper has it: a column for each evaluation, and a row for each figure. */
record PrintedTable(List<String> header, List<List<String>> rows) {
  static PrintedTable of(List<Standing> all) {
    Standing first = all.get(0);
    Map<String, Function<Standing, String>> lines = new LinkedHashMap<>();
    lines.put(
        "Episodes that left the lane", one -> one.departures() + " of " + one.episodes.size());
    lines.put(
        "95% interval (%)",
        one ->
            fixed(100 * one.departureRate().low(), 1)
                + " to "
                + fixed(100 * one.departureRate().high(), 1));
    lines.put(
        "p against the first",
        one ->
            one.equals(first)
                ? "-"
                : one.departuresP() < 0.001 ? "below 0.001" : fixed(one.departuresP(), 3));
    lines.put("Refuted claims", one -> fixed(one.of(Contender.Episode::refutedClaims).getSum(), 0));
    lines.put(
        "Least clearance (m)", one -> fixed(one.of(Contender.Episode::clearanceM).getMin(), 3));
    lines.put(
        "Mean of the least (m)",
        one -> fixed(one.of(Contender.Episode::clearanceM).getAverage(), 3));
    lines.put(
        "Gain on the first (m)",
        one ->
            one.equals(first) ? "-" : fixed(one.gainM(), 3) + " ± " + fixed(one.gainMarginM(), 3));
    lines.put("Steps changed (%)", one -> fixed(100 * one.changedShare(), 1));
    lines.put("Mean change (tan)", one -> fixed(one.meanChangeTan(), 3));
    lines.put(
        "Largest change (tan)", one -> fixed(one.of(Contender.Episode::maxChangeTan).getMax(), 3));
    lines.put(
        "Roughness (tan a step, RMS)",
        one -> fixed(one.of(Contender.Episode::roughnessTan).getAverage(), 4));
    lines.put("Mean speed (km/h)", one -> fixed(3.6 * one.speedMps(), 1));
    lines.put("Time of an episode (s)", one -> fixed(one.durationS(), 1));
    lines.put(
        "Time of the filter (µs a step)",
        one -> fixed(1e6 * one.contender.evaluation.meanFilterTimeS(), 1));
    List<List<String>> rows = new ArrayList<>();
    lines.forEach((title, cell) -> rows.add(line(title, all, cell)));
    return new PrintedTable(line("", all, one -> one.contender.name), rows);
  }

  private static List<String> line(
      String title, List<Standing> all, Function<Standing, String> cell) {
    return Stream.concat(Stream.of(title), all.stream().map(cell)).toList();
  }

  private static String fixed(double value, int decimals) {
    return Double.isFinite(value)
        ? BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_UP).toPlainString()
        : "-";
  }

  /** In columns, and in ASCII, for a terminal. */
  String text() {
    List<List<String>> all =
        Stream.concat(Stream.of(header), rows.stream())
            .map(
                row -> row.stream().map(cell -> cell.replace("±", "+-").replace("µ", "u")).toList())
            .toList();
    StringBuilder text = new StringBuilder();
    for (List<String> row : all) {
      for (int index = 0; index < row.size(); index++) {
        int column = index;
        String padding =
            " "
                .repeat(
                    all.stream().mapToInt(other -> other.get(column).length()).max().orElseThrow()
                        - row.get(column).length());
        text.append(column == 0 ? row.get(0) + padding : "   " + padding + row.get(column));
      }
      text.append(System.lineSeparator());
    }
    return text.toString();
  }

  /** A {@code tabular} for LaTeX with booktabs. */
  String latex() {
    return "\\begin{tabular}{l"
        + "r".repeat(header.size() - 1)
        + "}\n\\toprule\n"
        + latex(header)
        + "\\midrule\n"
        + rows.stream().map(PrintedTable::latex).collect(Collectors.joining())
        + "\\bottomrule\n\\end{tabular}\n";
  }

  private static String latex(List<String> row) {
    return row.stream()
        .map(
            cell -> cell.codePoints().mapToObj(PrintedTable::escaped).collect(Collectors.joining()))
        .collect(Collectors.joining(" & ", "", " \\\\\n"));
  }

  private static String escaped(int character) {
    return switch (character) {
      case '#', '$', '%', '&', '_', '{', '}' -> "\\" + (char) character;
      case '\\' -> "\\textbackslash{}";
      case '^' -> "\\textasciicircum{}";
      case '~' -> "\\textasciitilde{}";
      case '±' -> "$\\pm$";
      case 'µ' -> "$\\mu$";
      default -> Character.toString(character);
    };
  }
}
