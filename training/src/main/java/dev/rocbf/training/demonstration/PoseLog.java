package dev.rocbf.training.demonstration;

import dev.rocbf.core.BadInputException;
import dev.rocbf.core.geometry.Pose;
import dev.rocbf.core.io.Column;
import dev.rocbf.core.io.Table;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A plain log of a car's poses and steering, by row. */
public final class PoseLog {
  private static final Column TIME = Column.number("time_s", "time", "t", "timestamp");
  private static final Column X = Column.coordinate("x");
  private static final Column Y = Column.coordinate("y");
  private static final Column YAW_RAD = Column.number("yaw_rad").optional();
  private static final Column YAW_DEG = Column.number("yaw_deg").optional();
  private static final Column STEER_TAN = Column.number("steer_tan", "input").optional();
  private static final Column STEER = Column.number("steer").optional();

  private final Table table;

  private PoseLog(Table table) {
    this.table = table;
  }

  /**
   * Returns whether a table has no column of the car's state in its lane, and so can only be a log
   * of poses.
   */
  public static boolean is(Path file) {
    return !Table.read(
            file,
            Column.text("steer_tan", "input", "steer"),
            Column.text("cross_track_m", "cte", "theta_e", "dphi_t").optional())
        .has("cross_track_m");
  }

  /** Reads one. */
  public static PoseLog read(Path file) {
    return new PoseLog(Table.read(file, TIME, X, Y, YAW_RAD, YAW_DEG, STEER_TAN, STEER));
  }

  /** Returns the times. */
  public double[] timesS() {
    return table.numbers(TIME.name());
  }

  /** Returns the poses. */
  public List<Pose> poses() {
    double[] x = table.numbers(X.name());
    double[] y = table.numbers(Y.name());
    double[] yaw = yawsRad();
    return IntStream.range(0, x.length)
        .mapToObj(row -> new Pose(x[row], y[row], yaw[row]))
        .toList();
  }

  private double[] yawsRad() {
    if (table.has(YAW_RAD.name())) {
      return table.numbers(YAW_RAD.name());
    }
    if (!table.has(YAW_DEG.name())) {
      throw BadInputException.in(
          table.file(),
          "the header needs a column named yaw_rad or yaw_deg; the name gives the unit");
    }
    return Arrays.stream(table.numbers(YAW_DEG.name())).map(Math::toRadians).toArray();
  }

  /** Returns whether it gives CARLA's steer from -1 to 1, and not tan(steering angle). */
  public boolean normalisedSteer() {
    return !table.has(STEER_TAN.name());
  }

  /** Returns tan(steering angle), for wheels that turn by {@code lockDeg} at CARLA's steer of 1. */
  public double[] steersTan(double lockDeg) {
    if (!normalisedSteer()) {
      return table.numbers(STEER_TAN.name());
    }
    double[] steer = table.numbers(STEER.name());
    if (Arrays.stream(steer).anyMatch(value -> Math.abs(value) > 1)) {
      throw BadInputException.in(
          table.file(),
          "column steer",
          "CARLA's steer runs from -1 to 1; for tan(steering angle), name the column steer_tan");
    }
    return Arrays.stream(steer).map(value -> Math.tan(value * Math.toRadians(lockDeg))).toArray();
  }
}
