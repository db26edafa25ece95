package dev.rocbf.core.route;

import dev.rocbf.core.BadInputException;
import dev.rocbf.core.geometry.Pose;
import dev.rocbf.core.io.Column;
import dev.rocbf.core.io.Table;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** A point that a route passes through, in CARLA's axes. */
public record Waypoint(double xM, double yM) {
  static final Column X = Column.coordinate("x");
  static final Column Y = Column.coordinate("y");

  /**
   * Reads x and y from a table, by their names or else as its first two columns, or from NumPy's
   * {@code .npy} or {@code .npz}.
   */
  public static List<Waypoint> read(Path csv) {
    try {
      List<double[]> columns = NumpyWaypoints.read(csv).orElseGet(() -> fromTable(csv));
      List<Waypoint> points = new ArrayList<>();
      for (int row = 0; row < columns.get(0).length; row++) {
        Waypoint point = new Waypoint(columns.get(0)[row], columns.get(1)[row]);
        if (!Double.isFinite(point.xM) || !Double.isFinite(point.yM)) {
          throw BadInputException.in(
              csv, "index " + row, "the point is not finite; correct or remove it");
        }
        points.add(point);
      }
      return List.copyOf(points);
    } catch (OutOfMemoryError e) {
      throw BadInputException.outOfMemory(csv.toString(), e);
    }
  }

  private static List<double[]> fromTable(Path csv) {
    Table table = Table.readNamedOrInOrder(csv, X, Y);
    return List.of(table.numbers(X.name()), table.numbers(Y.name()));
  }

  static Waypoint at(Pose pose) {
    return new Waypoint(pose.xM(), pose.yM());
  }

  String describe() {
    return String.format(Locale.ROOT, "x = %.1f, y = %.1f", xM, yM);
  }

  double distanceTo(Waypoint other) {
    return Math.sqrt((other.xM - xM) * (other.xM - xM) + (other.yM - yM) * (other.yM - yM));
  }
}
