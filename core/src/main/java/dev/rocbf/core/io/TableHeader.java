package dev.rocbf.core.io;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import dev.rocbf.core.BadInputException;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Where a table's header is and how it is delimited, found by looking for the wanted columns.
 *
 * @param lineNumber counted from 1
 * @param positions of the wanted columns that are present
 */
record TableHeader(
    int lineNumber, char delimiter, List<String> cells, Map<Column, Integer> positions) {
  private static final int MAX_LINES_ABOVE = 100;
  private static final int MAX_LINE_CHARS = 100_000;
  private static final Pattern IGNORED = Pattern.compile("[^\\p{L}\\p{N}]");

  private static final Pattern NUMBERS = Pattern.compile("[-+.,]?\\d[-+.,;\\deE\\s]*");

  /** Consumes the reader up to and including the header. */
  static TableHeader find(BufferedReader reader, Path file, List<Column> wanted)
      throws IOException {
    TableHeader best = null;
    String line;
    for (int number = 1;
        number <= MAX_LINES_ABOVE && (line = nextLine(reader, file)) != null;
        number++) {
      for (char delimiter : new char[] {',', ';', '\t', '|', ' '}) {
        TableHeader header = match(number, delimiter, split(line, delimiter), wanted);
        boolean complete = !header.positions.isEmpty() && header.missing(wanted).isEmpty();
        // Any title has spaces, so there the next line has to bear the header out.
        if (delimiter == ' ' && !(complete && header.fitsAsData(peek(reader)))) {
          continue;
        }
        if (complete) {
          header.refuseTwins(file);
          return header;
        }
        if (!header.cells.isEmpty()
            && (best == null || header.positions.size() > best.positions.size())) {
          best = header;
        }
      }
    }
    if (best == null) {
      throw BadInputException.in(file, "is empty");
    }
    if (best.positions.isEmpty() && NUMBERS.matcher(String.join(",", best.cells)).matches()) {
      throw BadInputException.in(
          file,
          "has no header; add a first line that names the columns, such as "
              + wanted.stream()
                  .filter(Column::required)
                  .map(Column::name)
                  .collect(Collectors.joining(",")));
    }
    String found = String.join(", ", best.cells).replaceAll("\\p{Cntrl}", "?");
    throw BadInputException.in(
        file,
        "line " + best.lineNumber,
        "the header needs a column named "
            + String.join(", and one named ", best.missing(wanted))
            + "; it has: "
            + found.substring(0, Math.min(200, found.length())));
  }

  static CsvReader<CsvRecord> rows(Reader reader, char delimiter) {
    return CsvReader.builder()
        .fieldSeparator(delimiter)
        .allowExtraFields(true)
        .allowMissingFields(true)
        .trimWhitespacesAroundQuotes(true)
        .ofCsvRecord(reader);
  }

  /** A record's cells; a run of spaces is one gap. */
  static List<String> cellsOf(CsvRecord record, char delimiter) {
    return delimiter == ' '
        ? record.getFields().stream().filter(cell -> !cell.isEmpty()).toList()
        : record.getFields();
  }

  /** Whether a line has a cell under each name, and a number under the first numeric one. */
  boolean fitsAsData(String line) {
    List<String> row = split(line, delimiter);
    return row.size() == cells.size()
        && positions.entrySet().stream()
            .filter(entry -> entry.getKey().kind() == Column.Kind.NUMBER)
            .limit(1)
            .allMatch(entry -> NUMBERS.matcher(row.get(entry.getValue()).strip()).matches());
  }

  private static String peek(BufferedReader reader) throws IOException {
    char[] ahead = new char[MAX_LINE_CHARS];
    reader.mark(ahead.length);
    int count = Math.max(0, reader.read(ahead));
    reader.reset();
    return new String(ahead, 0, count)
        .lines()
        .filter(line -> !line.isBlank())
        .findFirst()
        .orElse("");
  }

  private static @Nullable String nextLine(BufferedReader reader, Path file) throws IOException {
    StringBuilder line = new StringBuilder();
    int next;
    while ((next = reader.read()) >= 0 && next != '\n' && next != '\r') {
      if (line.append((char) next).length() > MAX_LINE_CHARS) {
        throw BadInputException.in(
            file, "is not a table: a line is over " + MAX_LINE_CHARS + " characters");
      }
    }
    if (next == '\r') {
      reader.mark(1);
      if (reader.read() != '\n') {
        reader.reset();
      }
    }
    return next < 0 && line.isEmpty() ? null : line.toString();
  }

  private static List<String> split(String line, char delimiter) {
    // NumPy puts a mark before its header, which between spaces would be a cell.
    String text = delimiter == ' ' && line.startsWith("# ") ? line.substring(2) : line;
    try (CsvReader<CsvRecord> csv = rows(new StringReader(text), delimiter)) {
      Iterator<CsvRecord> records = csv.iterator();
      return records.hasNext() ? cellsOf(records.next(), delimiter) : List.of();
    } catch (CsvParseException | IOException notCsv) {
      // A title above the header can be any text.
      return List.of(line);
    }
  }

  private static TableHeader match(
      int number, char delimiter, List<String> cells, List<Column> wanted) {
    List<String> keys = cells.stream().map(TableHeader::key).toList();
    Map<Column, Integer> positions = new LinkedHashMap<>();
    for (Column column : wanted) {
      column.names().stream()
          .map(name -> keys.indexOf(key(name)))
          .filter(at -> at >= 0)
          .findFirst()
          .ifPresent(at -> positions.put(column, at));
    }
    return new TableHeader(number, delimiter, cells, positions);
  }

  private List<String> missing(List<Column> wanted) {
    return wanted.stream()
        .filter(column -> column.required() && !positions.containsKey(column))
        .map(column -> String.join(" or ", column.names()))
        .toList();
  }

  private void refuseTwins(Path file) {
    List<String> keys = cells.stream().map(TableHeader::key).toList();
    for (int at : positions.values()) {
      if (keys.lastIndexOf(keys.get(at)) != at) {
        throw BadInputException.in(
            file,
            "line " + lineNumber,
            "two columns are named " + cells.get(at) + "; remove or rename one");
      }
    }
  }

  private static String key(String name) {
    return IGNORED.matcher(name).replaceAll("").toLowerCase(Locale.ROOT);
  }
}
