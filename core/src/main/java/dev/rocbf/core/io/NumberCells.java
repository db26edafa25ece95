package dev.rocbf.core.io;

import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the numbers of one table, which uses a decimal point or a decimal comma throughout. */
final class NumberCells {
  private static final Set<String> GAPS = Set.of("", "nan", "na", "n/a", "#n/a", "null", "none");
  private static final Pattern GROUPED =
      Pattern.compile("[-+]?[1-9]\\d{0,2}([,. '\u00a0\u202f])\\d{3}(?:\\1\\d{3})*(?!\\1)[.,]\\d+");

  private @Nullable String withPoint;
  private @Nullable String withComma;

  /** The cell's number, or NaN for a gap. Throws with the cause for anything else. */
  double parse(String cell) {
    String text = cell.replace('\u00a0', ' ').strip().replace('\u2212', '-');
    char last = text.isEmpty() ? ' ' : text.charAt(text.length() - 1);
    if (!Character.isDigit(last) && last != '.') {
      if (GAPS.contains(text.toLowerCase(Locale.ROOT))) {
        return Double.NaN;
      }
      throw notANumber(cell);
    }
    if (text.indexOf(',') >= 0
        || text.indexOf(' ') >= 0
        || text.indexOf('\'') >= 0
        || text.indexOf('\u202f') >= 0) {
      Matcher grouped = GROUPED.matcher(text);
      text = grouped.matches() ? text.replace(grouped.group(1), "") : text;
    }
    double value;
    try {
      value = Double.parseDouble(text.replace(',', '.'));
    } catch (NumberFormatException e) {
      throw notANumber(cell);
    }
    if (!Double.isFinite(value)) {
      throw notANumber(cell);
    }
    noteDecimalMark(text);
    return value;
  }

  private void noteDecimalMark(String text) {
    if (text.indexOf(',') >= 0) {
      withComma = text;
    } else if (text.indexOf('.') >= 0) {
      withPoint = text;
    }
    if (withComma != null && withPoint != null) {
      throw new NumberFormatException(
          "the table has both "
              + withPoint
              + " and "
              + withComma
              + ", so its decimal mark is unclear; save it with one mark and no thousands separators");
    }
  }

  private static NumberFormatException notANumber(String cell) {
    return new NumberFormatException(
        "'"
            + cell.substring(0, Math.min(40, cell.length()))
            + "' is not a finite number; correct or remove the row");
  }
}
