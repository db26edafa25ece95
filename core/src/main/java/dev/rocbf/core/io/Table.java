package dev.rocbf.core.io;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import dev.rocbf.core.BadInputException;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The wanted columns of a CSV file, read as people and spreadsheets save it: any Unicode encoding,
 * commas, semicolons, tabs or spaces, decimal commas, any column order, a title above, blank rows.
 */
public final class Table {
  /** The most rows that are read into memory. */
  public static final int MAX_ROWS = 20_000_000;

  private static final int PART_ROWS = 1024;

  private final Path file;
  private final Map<String, double[]> numbers = new LinkedHashMap<>();
  private final Map<String, List<String>> texts = new LinkedHashMap<>();
  private final NumberCells numberCells = new NumberCells();
  private final @Nullable Consumer<Table> parts;
  private long earlierRows;
  private int rows;

  private Table(Path file, @Nullable Consumer<Table> parts) {
    this.file = file;
    this.parts = parts;
  }

  /** Reads the given columns and ignores the rest. */
  public static Table read(Path file, Column... columns) {
    return readWhole(file, false, columns);
  }

  /** As {@link #read}, but a table that has no header gives its first columns, in this order. */
  public static Table readNamedOrInOrder(Path file, Column... columns) {
    return readWhole(file, true, columns);
  }

  private static Table readWhole(Path file, boolean headerOptional, Column... columns) {
    try {
      if (surelyTooLong(file)) {
        throw tooLong(file);
      }
      return readInto(new Table(file, null), headerOptional, columns);
    } catch (IOException e) {
      throw BadInputException.io(file, "read", e);
    } catch (OutOfMemoryError e) {
      throw BadInputException.outOfMemory(file.toString(), e);
    }
  }

  /** Counts the lines of a large file first, since its rows might not fit up to the limit. */
  private static boolean surelyTooLong(Path file) throws IOException {
    if (!Files.isRegularFile(file) || Files.size(file) < 2L * MAX_ROWS) {
      return false;
    }
    try (BufferedReader reader = TextFiles.open(file, true)) {
      char[] buffer = new char[1 << 16];
      long lines = 0;
      boolean atStart = true;
      // One of the lines is the header.
      for (int count; lines <= MAX_ROWS + 1 && (count = reader.read(buffer)) >= 0; ) {
        for (int i = 0; i < count; i++) {
          boolean lineBreak = buffer[i] == '\n' || buffer[i] == '\r';
          lines += atStart && !lineBreak && buffer[i] != '#' ? 1 : 0;
          atStart = lineBreak;
        }
      }
      return lines > MAX_ROWS + 1;
    }
  }

  private static BadInputException tooLong(Path file) {
    return BadInputException.in(file, "has more than " + MAX_ROWS + " rows, which is the limit");
  }

  /** Reads a file of any length in flat memory. Each part is valid only during its call. */
  public static void readInParts(Path file, Consumer<Table> parts, Column... columns) {
    parts.accept(readInto(new Table(file, parts), false, columns));
  }

  private static Table readInto(Table table, boolean headerOptional, Column... columns) {
    Path file = table.file;
    try (BufferedReader reader = TextFiles.open(file, true)) {
      TableHeader header = headerOptional ? TableHeader.absent(reader, List.of(columns)) : null;
      if (header == null) {
        header = TableHeader.find(reader, file, List.of(columns));
      }
      try (CsvReader<CsvRecord> records = TableHeader.rows(reader, header.delimiter())) {
        table.fill(header, records);
      }
    } catch (IOException e) {
      throw BadInputException.io(file, "read", e);
    } catch (CsvParseException | UncheckedIOException e) {
      String cause = Objects.requireNonNullElse(e.getCause(), e).getMessage();
      throw new BadInputException(
          file + ": after row " + (table.earlierRows + table.rows) + ": not valid CSV: " + cause,
          e);
    }
    return table;
  }

  /** The file that was read. */
  public Path file() {
    return file;
  }

  /** The number of data rows. */
  public int rows() {
    return rows;
  }

  /** Whether the file has the column whose first name is {@code name}. */
  public boolean has(String name) {
    return numbers.containsKey(name) || texts.containsKey(name);
  }

  /** A numeric column itself, not a copy. */
  public double[] numbers(String name) {
    return Objects.requireNonNull(numbers.get(name), name);
  }

  /** A text column. */
  public List<String> texts(String name) {
    return Collections.unmodifiableList(Objects.requireNonNull(texts.get(name), name));
  }

  private void fill(TableHeader header, CsvReader<CsvRecord> records) {
    for (Column column : header.positions().keySet()) {
      if (column.kind() == Column.Kind.TEXT) {
        texts.put(column.name(), new ArrayList<>());
      } else {
        numbers.put(column.name(), new double[0]);
      }
    }
    int capacity = 0;
    for (CsvRecord record : records) {
      List<String> cells = TableHeader.cellsOf(record, header.delimiter());
      long line = header.lineNumber() + record.getStartingLineNumber();
      if (OddRows.isFiller(header, cells) || (rows == 0 && OddRows.isUnits(header, cells))) {
        continue;
      }
      if (OddRows.hidesRows(header, cells)) {
        throw BadInputException.in(
            file,
            "line " + line,
            "a quote is left open and hides the next rows; close or remove it");
      }
      if (parts != null && rows == PART_ROWS) {
        resize(rows);
        parts.accept(this);
        texts.values().forEach(List::clear);
        earlierRows += rows;
        rows = 0;
        capacity = PART_ROWS;
      }
      if (rows == MAX_ROWS) {
        throw tooLong(file);
      }
      if (rows == capacity) {
        capacity = 2 * capacity + 1024;
        resize(capacity);
      }
      add(header, cells, line);
    }
    resize(rows);
  }

  private void resize(int length) {
    numbers.replaceAll((name, values) -> Arrays.copyOf(values, length));
  }

  private void add(TableHeader header, List<String> cells, long line) {
    int width = header.cells().size();
    if (cells.size() > width
        && !cells.subList(width, cells.size()).stream().allMatch(String::isBlank)) {
      throw BadInputException.in(
          file,
          "line " + line,
          cells.size()
              + " cells under a header of "
              + width
              + (header.delimiter() == ','
                  ? "; if the numbers have decimal commas, separate the cells with semicolons"
                  : "; correct or remove the row"));
    }
    header
        .positions()
        .forEach(
            (column, at) -> {
              String cell = at < cells.size() ? cells.get(at) : "";
              if (column.kind() == Column.Kind.TEXT) {
                List<String> values = Objects.requireNonNull(texts.get(column.name()));
                String text = cell.strip();
                // Labels repeat for many rows; sharing them keeps a long log small.
                values.add(
                    rows > 0 && values.get(rows - 1).equals(text) ? values.get(rows - 1) : text);
                return;
              }
              try {
                double value = numberCells.parse(cell);
                if (Double.isNaN(value) && column.kind() == Column.Kind.NUMBER) {
                  throw new NumberFormatException(
                      "the value is missing or NaN; fill it in or remove the row");
                }
                numbers(column.name())[rows] = value;
              } catch (NumberFormatException e) {
                throw new BadInputException(
                    file
                        + ": line "
                        + line
                        + ", column "
                        + header.cells().get(at).strip()
                        + ": "
                        + e.getMessage(),
                    e);
              }
            });
    rows++;
  }
}
