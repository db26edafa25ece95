package dev.rocbf.core.io;

import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Tells the rows of a table that are not data, and those that only look like it. */
final class OddRows {
  /** Such as #REF!, #DIV/0!, #NAME? and #N/A, and their translations. */
  private static final Pattern SPREADSHEET_ERROR =
      Pattern.compile("#(\\p{Lu}[\\p{Lu}\\d/_]+[!?]|¡\\p{Lu}+!|N/?[ADV])");

  private static final Pattern PREAMBLE = Pattern.compile("[\\s,;]*|#.*|```.*|sep=.");
  private static final Pattern NOT_A_LETTER = Pattern.compile("[^\\p{L}\\p{N}/]");

  private OddRows() {}

  /** Blank, a comment, a code fence, or the header again, as where files were joined. */
  static boolean isFiller(TableHeader header, List<String> cells) {
    return cells.stream().allMatch(String::isBlank)
        || (cells.get(0).startsWith("#") && !SPREADSHEET_ERROR.matcher(cells.get(0)).matches())
        || cells.get(0).startsWith("```")
        || cells.equals(header.cells());
  }

  /** A line above a table's first row that is blank, a comment, a code fence or Excel's sep=. */
  static boolean isPreamble(String line) {
    return PREAMBLE.matcher(line).matches() && !SPREADSHEET_ERROR.matcher(line).lookingAt();
  }

  /** Whether the numeric columns hold the units that their names end in, such as m or [m/s]. */
  static boolean isUnits(TableHeader header, List<String> cells) {
    boolean named = false;
    for (Map.Entry<Column, Integer> entry : header.positions().entrySet()) {
      int at = entry.getValue();
      if (entry.getKey().kind() == Column.Kind.TEXT || at >= cells.size()) {
        continue;
      }
      String unit = NOT_A_LETTER.matcher(cells.get(at)).replaceAll("").replace('/', 'p');
      if (!unit.isEmpty() && !entry.getKey().name().endsWith("_" + unit)) {
        return false;
      }
      named |= !unit.isEmpty();
    }
    return named;
  }

  /** Whether a quote that was left open has taken the following rows into one cell. */
  static boolean hidesRows(TableHeader header, List<String> cells) {
    for (String cell : cells) {
      if (cell.indexOf('\n') >= 0 || cell.indexOf('\r') >= 0) {
        if (cell.lines().skip(1).anyMatch(header::fitsAsData)) {
          return true;
        }
      }
    }
    return false;
  }
}
