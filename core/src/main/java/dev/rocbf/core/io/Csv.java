package dev.rocbf.core.io;

import com.fasterxml.jackson.core.io.NumberOutput;
import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.StringWriter;
import java.util.List;
import java.util.Locale;

/** Writes CSV that is the same in every locale and that reads back to the same numbers. */
public final class Csv {
  private static final String FORMULA_STARTS = "=+-@\t\r";

  private Csv() {}

  /**
   * One row with its line end. Booleans become 0 and 1, enums lower case, and a number that is not
   * finite an empty cell. Text that a spreadsheet would run as a formula gets a leading apostrophe.
   */
  public static String line(List<?> cells) {
    StringWriter text = new StringWriter();
    CsvWriter.builder()
        .bufferSize(0)
        .lineDelimiter(LineDelimiter.LF)
        .build(text)
        .writeRecord(cells.stream().map(Csv::cell).toList());
    return text.toString();
  }

  /** One value as {@link #line} writes it, before any quoting. */
  public static String cell(Object value) {
    if (value instanceof Double number) {
      // Unlike Double.toString, this gives the same digits on every JDK.
      return Double.isFinite(number) ? NumberOutput.toString(number.doubleValue(), true) : "";
    }
    if (value instanceof Boolean flag) {
      return flag ? "1" : "0";
    }
    if (value instanceof Enum<?> constant) {
      return constant.name().toLowerCase(Locale.ROOT);
    }
    String text = value.toString();
    boolean formula =
        !(value instanceof Number)
            && !text.isEmpty()
            && FORMULA_STARTS.indexOf(text.charAt(0)) >= 0;
    return formula ? "'" + text : text;
  }
}
