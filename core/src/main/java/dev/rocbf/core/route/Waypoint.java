package dev.rocbf.core.route;

import dev.rocbf.core.io.Column;
import dev.rocbf.core.io.Table;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;

/** A point that a route passes through, in CARLA's axes. */
public record Waypoint(double xM, double yM) {
  /** Reads the columns {@code x_m} and {@code y_m} (or {@code x} and {@code y}) of a CSV file. */
  public static List<Waypoint> read(Path csv) {
    Table table = Table.read(csv, Column.number("x_m", "x"), Column.number("y_m", "y"));
    double[] xs = table.numbers("x_m");
    double[] ys = table.numbers("y_m");
    return IntStream.range(0, table.rows()).mapToObj(i -> new Waypoint(xs[i], ys[i])).toList();
  }

  double distanceTo(Waypoint other) {
    return Math.sqrt((other.xM - xM) * (other.xM - xM) + (other.yM - yM) * (other.yM - yM));
  }
}
