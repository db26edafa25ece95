package dev.rocbf.training.demonstration;

import dev.rocbf.core.BadInputException;
import dev.rocbf.core.Progress;
import dev.rocbf.core.barrier.Envelope;
import dev.rocbf.core.geometry.Angles;
import dev.rocbf.core.io.Column;
import dev.rocbf.core.io.Json;
import dev.rocbf.core.io.Table;
import dev.rocbf.core.model.LaneState;
import dev.rocbf.core.model.SpeedModel;
import dev.rocbf.core.road.RoadMap;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Driving relative to a lane, cut into episodes of consecutive rows.
 *
 * @param source the files, for messages
 * @param timed whether every row has a time, given or inferred
 */
public record Demonstrations(String source, List<List<Sample>> episodes, boolean timed) {
  /** The longest pause between two rows of one episode. */
  public static final double LONGEST_STEP_S = 0.5;

  private static final Column SPEED = Column.number("speed_mps", "speed(m/s)", "speed");
  private static final Column INTEGRAL = Column.number("speed_integral", "d").optional();
  private static final Column CROSS_TRACK = Column.number("cross_track_m", "cte");
  private static final Column HEADING = Column.number("heading_error_rad", "theta_e");
  private static final Column PATH_YAW_RATE = Column.number("path_yaw_rate_radps", "dphi_t");
  private static final Column STEER = Column.number("steer_tan", "input");
  private static final Column TIME = Column.number("time_s", "time", "t").optional();
  private static final Column EPISODE = Column.text("episode").optional();
  private static final Column THROTTLE = Column.numberOrGap("throttle").optional();
  private static final Column BRAKE = Column.numberOrGap("brake").optional();

  /** Stands in for the speed PID's integral where another driver worked the pedals. */
  private static final double RESTING_INTEGRAL = Envelope.DEFAULT.speedIntegral().at(0.5);

  private static final double STANDSTILL_MPS = 0.1;
  private static final double FASTEST_MPS = 150;
  private static final double SHARPEST_STEER_TAN = 20;

  /** Copies the list. */
  public Demonstrations {
    episodes = List.copyOf(episodes);
  }

  /**
   * Reads run folders and CSV files.
   *
   * @param tickS the time between the rows of a table without a time column; zero to infer it
   * @throws BadInputException if a table lacks a column or holds values that cannot be meant
   */
  public static Demonstrations read(List<Path> data, double tickS, Progress progress) {
    return read(data, null, tickS, progress);
  }

  /** The same, and also logs of poses that were driven on a map. */
  public static Demonstrations read(
      List<Path> data, @Nullable RoadMap map, double tickS, Progress progress) {
    List<List<Sample>> episodes = new ArrayList<>();
    for (Path path : data) {
      if (PoseLog.is(tableOf(path))) {
        if (map == null) {
          throw BadInputException.in(
              tableOf(path),
              "has no column cross_track_m or cte. If it is a log of poses, give the map that it was driven on with --map FILE.xodr");
        }
        episodes.addAll(cut(LaneMatching.samples(tableOf(path), map, RESTING_INTEGRAL, progress)));
        continue;
      }
      Table table =
          Table.read(
              tableOf(path),
              SPEED,
              INTEGRAL,
              CROSS_TRACK,
              HEADING,
              PATH_YAW_RATE,
              STEER,
              TIME,
              EPISODE,
              THROTTLE,
              BRAKE);
      if (table.rows() == 0) {
        throw BadInputException.in(
            table.file(), "has a header but no rows; record some driving with 'rocbf collect'");
      }
      requireWithin(table, HEADING, 2 * Math.PI, "give the heading error in radians, not degrees");
      requireWithin(table, SPEED, FASTEST_MPS, "give the speed in metres a second");
      requireWithin(table, STEER, SHARPEST_STEER_TAN, "give tan(steering angle), not degrees");
      episodes.addAll(episodes(table, times(table, tickS, progress)));
    }
    return new Demonstrations(
        names(data),
        episodes,
        episodes.stream().noneMatch(episode -> Double.isNaN(episode.get(0).timeS())));
  }

  /** Returns the table that a path stands for: a run folder's steps.csv, or the file itself. */
  public static Path tableOf(Path path) {
    if (!Files.isDirectory(path)) {
      return path;
    }
    Path steps = path.resolve("steps.csv");
    if (!Files.exists(steps)) {
      throw BadInputException.in(
          path, "has no steps.csv; give a folder that 'rocbf collect' wrote, or a CSV file");
    }
    return steps;
  }

  /**
   * Returns the blueprint of the car that drove all of these runs; null if they differ or do not
   * say.
   */
  public static @Nullable String vehicleOf(List<Path> data) {
    List<String> blueprints =
        data.stream()
            .map(path -> path.resolve("run.json"))
            .map(
                info ->
                    Files.isRegularFile(info)
                        ? Json.read(info).at("/vehicle/blueprint").asText()
                        : "")
            .distinct()
            .toList();
    return blueprints.size() == 1 && !blueprints.get(0).isEmpty() ? blueprints.get(0) : null;
  }

  /** Returns the paths as one short name for messages. */
  public static String names(List<Path> data) {
    return data.size() == 1
        ? data.get(0).toString()
        : data.get(0) + " and " + (data.size() - 1) + " more";
  }

  /** Returns the number of rows. */
  public int rows() {
    return episodes.stream().mapToInt(List::size).sum();
  }

  private static void requireWithin(Table table, Column column, double greatest, String advice) {
    double[] values = table.numbers(column.name());
    for (int row = 0; row < values.length; row++) {
      if (Math.abs(values[row]) > greatest) {
        throw BadInputException.in(
            table.file(),
            "row " + (row + 1) + ", column " + String.join(" or ", column.names()),
            values[row] + " is out of range; " + advice);
      }
    }
  }

  private static double[] times(Table table, double givenTickS, Progress progress) {
    if (table.has(TIME.name())) {
      return table.numbers(TIME.name());
    }
    double tickS = givenTickS > 0 ? givenTickS : inferredTickS(table);
    if (givenTickS == 0 && !Double.isNaN(tickS)) {
      progress.message(
          String.format(
              Locale.ROOT,
              "%s has no time column; the motion in it shows %.4g s between rows",
              table.file(),
              tickS));
    }
    return IntStream.range(0, table.rows()).mapToDouble(row -> row * tickS).toArray();
  }

  /** From c' = v sin(theta). NaN unless the rows agree, as they do not when they are shuffled. */
  private static double inferredTickS(Table table) {
    double[] v = table.numbers(SPEED.name());
    double[] c = table.numbers(CROSS_TRACK.name());
    double[] theta = table.numbers(HEADING.name());
    IntToDoubleFunction sidewaysMps =
        row -> (v[row] * Math.sin(theta[row]) + v[row - 1] * Math.sin(theta[row - 1])) / 2;
    double[] ticks =
        IntStream.range(1, table.rows())
            .filter(row -> Math.abs(sidewaysMps.applyAsDouble(row)) > 0.3)
            .mapToDouble(row -> (c[row] - c[row - 1]) / sidewaysMps.applyAsDouble(row))
            .sorted()
            .toArray();
    if (ticks.length < 20) {
      return Double.NaN;
    }
    double median = ticks[ticks.length / 2];
    boolean agree = ticks[3 * ticks.length / 4] - ticks[ticks.length / 4] < 0.5 * median;
    return agree && median < LONGEST_STEP_S ? median : Double.NaN;
  }

  private static List<List<Sample>> episodes(Table table, double[] times) {
    double[] v = table.numbers(SPEED.name());
    boolean governed = table.has(INTEGRAL.name());
    double[] d =
        governed
            ? table.numbers(INTEGRAL.name())
            : DoubleStream.generate(() -> RESTING_INTEGRAL).limit(table.rows()).toArray();
    double[] c = table.numbers(CROSS_TRACK.name());
    double[] theta = table.numbers(HEADING.name());
    double[] pathYawRate = table.numbers(PATH_YAW_RATE.name());
    double[] steer = table.numbers(STEER.name());
    double[] throttle = table.has(THROTTLE.name()) ? table.numbers(THROTTLE.name()) : null;
    double[] brake = table.has(BRAKE.name()) ? table.numbers(BRAKE.name()) : null;
    List<String> labels = table.has(EPISODE.name()) ? table.texts(EPISODE.name()) : null;
    boolean marked = labels != null || table.has(TIME.name());
    double targetKmh =
        IntStream.range(1, table.rows())
            .mapToDouble(
                row ->
                    SpeedModel.KMH_PER_MPS * v[row - 1]
                        - (d[row] - d[row - 1]) / (times[row] - times[row - 1]))
            .sorted()
            .skip(table.rows() / 2)
            .findFirst()
            .orElse(0);
    List<List<Sample>> episodes = new ArrayList<>();
    List<Sample> episode = new ArrayList<>();
    for (int row = 0; row < table.rows(); row++) {
      double curvature = Math.abs(v[row]) < STANDSTILL_MPS ? 0 : pathYawRate[row] / v[row];
      boolean saturated =
          (throttle != null && (throttle[row] <= 0 || throttle[row] >= 1))
              || (brake != null && brake[row] > 0);
      Sample sample =
          new Sample(
              times[row],
              new LaneState(v[row], d[row], c[row], Angles.wrap(theta[row]), curvature),
              steer[row],
              governed && !saturated);
      if (row == 0
          || (labels != null && !labels.get(row).equals(labels.get(row - 1)))
          || !follows(episode.get(episode.size() - 1), sample)
          || (!marked && !sameIntegral(episode.get(episode.size() - 1), sample, targetKmh))) {
        episode = new ArrayList<>();
        episodes.add(episode);
      }
      episode.add(sample);
    }
    return episodes;
  }

  private static List<List<Sample>> cut(List<Sample> rows) {
    List<List<Sample>> episodes = new ArrayList<>();
    for (int row = 0; row < rows.size(); row++) {
      if (row == 0 || !follows(rows.get(row - 1), rows.get(row))) {
        episodes.add(new ArrayList<>());
      }
      episodes.get(episodes.size() - 1).add(rows.get(row));
    }
    return episodes;
  }

  /** Where nothing marks a new episode, a jump in the speed PID's integral gives it away. */
  private static boolean sameIntegral(Sample before, Sample after, double targetKmh) {
    double rateKmh =
        (after.state().speedIntegral() - before.state().speedIntegral())
            / (after.timeS() - before.timeS());
    double errorKmh = SpeedModel.KMH_PER_MPS * before.state().speedMps() - targetKmh;
    return rateKmh == 0 || Math.abs(rateKmh - errorKmh) <= 1 + 0.2 * Math.abs(errorKmh);
  }

  /** Whether a car could have driven from one row to the next. */
  private static boolean follows(Sample before, Sample after) {
    double stepS = after.timeS() - before.timeS();
    LaneState from = before.state();
    LaneState to = after.state();
    double drivenM = Math.abs(from.speedMps()) * stepS;
    return stepS > 0
        && stepS <= LONGEST_STEP_S
        && Math.abs(
                to.crossTrackM() - from.crossTrackM() - drivenM * Math.sin(from.headingErrorRad()))
            <= 0.02 + 0.3 * drivenM
        && Math.abs(Angles.wrap(to.headingErrorRad() - from.headingErrorRad())) <= 0.05 + drivenM
        && Math.abs(to.speedMps() - from.speedMps()) <= 0.1 + 15 * stepS;
  }
}
