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
import java.util.stream.IntStream;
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
  private static final int MAX_NAMES_TOLD = 3;
  private static final char[] DELIMITERS = {',', ';', '\t', '|', ' '};
  private static final Pattern IGNORED = Pattern.compile("[^\\p{L}\\p{N}]");

  private static final Pattern NUMBERS = Pattern.compile("[-+.,]?\\d[-+.,;\\deE\\s]*");

  /** What pandas writes above columns that have no names. */
  private static final Pattern NUMBERED = Pattern.compile("([,;\\t]?)0([,;\\t])1(\\2\\d)*");

  /**
   * For a table that begins with numbers: the wanted columns in order, with the reader left at the
   * first row. Null, with the reader where it was, for any other table.
   */
  static @Nullable TableHeader absent(BufferedReader reader, List<Column> wanted)
      throws IOException {
    List<String> lines = ahead(reader).lines().limit(MAX_LINES_ABOVE).toList();
    if (lines.stream().anyMatch(line -> namesAll(line, wanted))) {
      return null;
    }
    int first = 0;
    while (first < lines.size() && OddRows.isPreamble(lines.get(first))) {
      first++;
    }
    if (first == lines.size()) {
      return null;
    }
    boolean numbered =
        NUMBERED.matcher(lines.get(first)).matches()
            && first + 1 < lines.size()
            && lines.get(first + 1).contains(".");
    // Commas come last, since they may be decimal marks; but a comma and a space separates.
    for (char delimiter :
        lines.get(first).contains(", ")
            ? new char[] {','}
            : new char[] {';', '\t', '|', ' ', ','}) {
      List<String> cells = split(lines.get(first), delimiter);
      int skipped = numbered && cells.get(0).isEmpty() ? 1 : 0;
      if (cells.size() >= skipped + wanted.size()
          && cells.subList(skipped, skipped + wanted.size()).stream()
              .anyMatch(cell -> NUMBERS.matcher(cell.strip()).matches())) {
        Map<Column, Integer> positions = new LinkedHashMap<>();
        wanted.forEach(column -> positions.put(column, skipped + positions.size()));
        int above = first + (numbered ? 1 : 0);
        for (int line = 0; line < above; line++) {
          reader.readLine();
        }
        List<String> numbers =
            IntStream.rangeClosed(1, cells.size()).mapToObj(number -> "number " + number).toList();
        return new TableHeader(above, delimiter, numbers, positions);
      }
    }
    return null;
  }

  private static boolean namesAll(String line, List<Column> wanted) {
    for (char delimiter : DELIMITERS) {
      if (match(0, delimiter, split(line, delimiter), wanted).missing(wanted).isEmpty()) {
        return true;
      }
    }
    return false;
  }

  /** Consumes the reader up to and including the header. */
  static TableHeader find(BufferedReader reader, Path file, List<Column> wanted)
      throws IOException {
    TableHeader best = null;
    String line;
    for (int number = 1;
        number <= MAX_LINES_ABOVE && (line = nextLine(reader, file)) != null;
        number++) {
      for (char delimiter : DELIMITERS) {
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
    return ahead(reader).lines().filter(line -> !line.isBlank()).findFirst().orElse("");
  }

  private static String ahead(BufferedReader reader) throws IOException {
    char[] ahead = new char[MAX_LINE_CHARS];
    reader.mark(ahead.length);
    int count = 0;
    for (int more;
        count < ahead.length && (more = reader.read(ahead, count, ahead.length - count)) > 0; ) {
      count += more;
    }
    reader.reset();
    return new String(ahead, 0, count);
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
        .map(column -> String.join(" or ", column.names().stream().limit(MAX_NAMES_TOLD).toList()))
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

  static String key(String name) {
    return IGNORED.matcher(name).replaceAll("").toLowerCase(Locale.ROOT);
  }
}
