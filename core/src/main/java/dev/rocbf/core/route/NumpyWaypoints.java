package dev.rocbf.core.route;

import dev.rocbf.core.BadInputException;
import dev.rocbf.core.io.Column;
import dev.rocbf.core.io.Table;
import dev.rocbf.core.io.internal.NumpyArray;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** Finds x and y in NumPy's {@code .npy} and {@code .npz} files. */
final class NumpyWaypoints {
  private static final String SUFFIX = ".npy";
  private static final Set<String> ROUTE_NAMES =
      Set.of("waypoints", "points", "route", "path", "xy", "positions");

  /** A matrix this flat and no taller is x, y and perhaps z as rows. */
  private static final int MOST_ROWS_OF_AXES = 3;

  /** A waypoint with more values than this is not one. */
  private static final int MOST_COLUMNS = 8;

  private NumpyWaypoints() {}

  /** The columns x and y; empty if the file is not NumPy's. */
  static Optional<List<double[]>> read(Path file) {
    // Looking into a pipe would use it up.
    if (!Files.isRegularFile(file)) {
      return Optional.empty();
    }
    try {
      byte[] head;
      try (InputStream in = Files.newInputStream(file)) {
        head = in.readNBytes(8);
      }
      if (NumpyArray.begins(head)) {
        try (InputStream in = Files.newInputStream(file)) {
          return Optional.of(columns(NumpyArray.header(in, file.toString()), in));
        }
      }
      boolean zip = head.length > 2 && head[0] == 'P' && head[1] == 'K' && head[2] == 3;
      boolean namedSo =
          String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT).endsWith(".npz");
      return zip ? fromArchive(file, namedSo) : Optional.empty();
    } catch (IOException e) {
      throw BadInputException.io(file, "read", e);
    }
  }

  private static Optional<List<double[]>> fromArchive(Path file, boolean namedSo)
      throws IOException {
    ZipFile opened;
    try {
      opened = new ZipFile(file.toFile());
    } catch (IOException e) {
      if (namedSo) {
        throw new BadInputException(file + ": is cut short or damaged; copy or save it again", e);
      }
      return Optional.empty();
    }
    try (ZipFile zip = opened) {
      Map<String, NumpyArray> arrays = new LinkedHashMap<>();
      for (ZipEntry entry : Collections.list(zip.entries())) {
        if (entry.getName().endsWith(SUFFIX)) {
          String name = entry.getName().substring(0, entry.getName().length() - SUFFIX.length());
          try (InputStream in = zip.getInputStream(entry)) {
            arrays.put(name, NumpyArray.header(in, file + ": " + name));
          }
        }
      }
      if (arrays.isEmpty()) {
        return Optional.empty();
      }
      List<String> chosen = choose(file, arrays);
      List<double[]> columns = new ArrayList<>();
      for (String name : chosen) {
        try (InputStream in = zip.getInputStream(zip.getEntry(name + SUFFIX))) {
          NumpyArray array = NumpyArray.header(in, file + ": " + name);
          requireRows(array);
          columns.addAll(
              chosen.size() == 1 ? columns(array, in) : array.readFields(in, List.of(0)));
        }
      }
      if (columns.get(0).length != columns.get(1).length) {
        throw BadInputException.in(file, String.join(" and ", chosen) + " differ in length");
      }
      return Optional.of(columns);
    }
  }

  /** The one array that holds the points, or the two that hold x and y. */
  private static List<String> choose(Path file, Map<String, NumpyArray> arrays) {
    List<String> vectors =
        arrays.keySet().stream().filter(name -> array(arrays, name).isNumbers(1)).toList();
    int x = indexOf(Waypoint.X, vectors);
    int y = indexOf(Waypoint.Y, vectors);
    if (x >= 0 && y >= 0) {
      return List.of(vectors.get(x), vectors.get(y));
    }
    List<String> tables =
        arrays.keySet().stream()
            .filter(name -> arrays.size() == 1 || isTable(array(arrays, name)))
            .toList();
    List<String> named =
        tables.stream()
            .filter(name -> ROUTE_NAMES.contains(name.toLowerCase(Locale.ROOT)))
            .toList();
    if (tables.size() == 1 || named.size() == 1) {
      return tables.size() == 1 ? tables : named;
    }
    // What numpy.savez(file, x, y) writes.
    if (tables.isEmpty() && vectors.containsAll(List.of("arr_0", "arr_1"))) {
      return List.of("arr_0", "arr_1");
    }
    throw BadInputException.in(
        file,
        "it is unclear which of its arrays ("
            + String.join(", ", arrays.keySet().stream().limit(MOST_COLUMNS).toList())
            + ") holds the route; name that one waypoints, or save two named x and y");
  }

  private static NumpyArray array(Map<String, NumpyArray> arrays, String name) {
    return Objects.requireNonNull(arrays.get(name));
  }

  private static boolean isTable(NumpyArray array) {
    return array.isNumbers(2) || (array.shape().size() == 1 && array.fields().size() > 1);
  }

  private static List<double[]> columns(NumpyArray array, InputStream in) throws IOException {
    if (!array.readable()) {
      throw mistake(
          array,
          "holds Python objects, which are never unpickled; save it as numpy.asarray(points, float)");
    }
    requireRows(array);
    List<Long> shape = array.shape();
    if (array.isNumbers(2) && !shape.contains(0L)) {
      boolean axesAreRows = shape.get(0) <= MOST_ROWS_OF_AXES && shape.get(1) > MOST_ROWS_OF_AXES;
      boolean wide = shape.get(1) > MOST_COLUMNS && shape.get(1) > shape.get(0);
      return array.readLines(in, axesAreRows || wide ? 1 : 0, 2);
    }
    List<String> names =
        array.fields().stream().map(field -> field.numeric() ? field.name() : "").toList();
    int x = indexOf(Waypoint.X, names);
    int y = indexOf(Waypoint.Y, names);
    if (shape.size() != 1 || x < 0 || y < 0) {
      throw mistake(
          array,
          "is an array of shape "
              + shape
              + " and type "
              + array.fields().get(0).type()
              + "; save two or more rows of x and y as float64");
    }
    return array.readFields(in, List.of(x, y));
  }

  private static void requireRows(NumpyArray array) {
    if (array.shape().stream().anyMatch(length -> length > Table.MAX_ROWS)) {
      throw mistake(array, "has more than " + Table.MAX_ROWS + " rows, which is the limit");
    }
  }

  private static int indexOf(Column column, List<String> names) {
    return IntStream.range(0, names.size())
        .filter(at -> column.goesBy(names.get(at)))
        .findFirst()
        .orElse(-1);
  }

  private static BadInputException mistake(NumpyArray array, String problem) {
    return new BadInputException(array.source() + ": " + problem);
  }
}
