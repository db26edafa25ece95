package dev.rocbf.agent.report;

import dev.rocbf.core.io.Table;
import dev.rocbf.perception.LaneStatus;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The steps of a drive that its report shows. A long drive is thinned, but keeps the extremes and
 * the faults of every stretch, so that no chart looks better than the drive was.
 */
final class Trace {
  static final int MAX_POINTS = 5200;
  static final String GAP = "gap_m";
  static final String CLEARANCE = "body_clearance_m";

  /** Both extremes of these are kept, since an even sample of a swing shows false beats. */
  private static final List<String> SWINGING =
      List.of("cross_track_m", "heading_error_rad", "nominal_steer_tan", "steer_tan");

  private final Table steps;
  private final int[] rows;

  Trace(Table steps) {
    this.steps = steps;
    rows = steps.rows() <= MAX_POINTS ? IntStream.range(0, steps.rows()).toArray() : thin(steps);
  }

  private static int[] thin(Table steps) {
    double[] truthM = steps.numbers("cross_track_m");
    double[] estimateM = steps.numbers("cross_track_estimate_m");
    double[] barrier = steps.numbers("barrier");
    List<String> filter = steps.texts("filter_status");
    List<String> perception = steps.texts("perception_status");
    List<IntToDoubleFunction> interests =
        new ArrayList<>(
            List.of(
                row -> -barrier[row],
                row -> Math.abs(estimateM[row] - truthM[row]),
                row -> isInfeasible(filter.get(row)) ? 1 : 0,
                row -> isBlind(perception.get(row)) ? 1 : 0));
    for (String column : SWINGING) {
      double[] values = steps.numbers(column);
      interests.add(row -> values[row]);
      interests.add(row -> -values[row]);
    }
    if (steps.has(CLEARANCE)) {
      double[] clearanceM = steps.numbers(CLEARANCE);
      interests.add(row -> -clearanceM[row]);
    }
    int stretches = (MAX_POINTS - 1) / (interests.size() + 1);
    IntStream.Builder kept = IntStream.builder().add(steps.rows() - 1);
    for (long stretch = 0; stretch < stretches; stretch++) {
      int from = (int) (stretch * steps.rows() / stretches);
      int to = (int) ((stretch + 1) * steps.rows() / stretches);
      kept.add(from);
      interests.forEach(interest -> kept.add(greatest(from, to, interest)));
    }
    return kept.build().sorted().distinct().toArray();
  }

  /** The first index of a range at which a function is greatest; NaN counts as least. */
  static int greatest(int from, int to, IntToDoubleFunction function) {
    int best = from;
    double most = Double.NEGATIVE_INFINITY;
    for (int index = from; index < to; index++) {
      double value = function.applyAsDouble(index);
      if (value > most) {
        best = index;
        most = value;
      }
    }
    return best;
  }

  static boolean isInfeasible(String filterStatus) {
    return filterStatus.equals("infeasible");
  }

  static boolean isBlind(String perceptionStatus) {
    return !perceptionStatus.equals(LaneStatus.OK.label());
  }

  int points() {
    return rows.length;
  }

  boolean thinned() {
    return rows.length < steps.rows();
  }

  /** The row of {@code steps.csv} that a point shows. */
  int row(int point) {
    return rows[point];
  }

  /** A run of an earlier release lacks some columns. */
  boolean has(String column) {
    return steps.has(column);
  }

  double[] numbers(String column) {
    double[] all = steps.numbers(column);
    return IntStream.of(rows).mapToDouble(row -> all[row]).toArray();
  }

  List<String> texts(String column) {
    return IntStream.of(rows).mapToObj(steps.texts(column)::get).toList();
  }

  /** One column plus a multiple of another. */
  double[] sum(String column, double factor, String other) {
    double[] values = numbers(column);
    double[] others = numbers(other);
    Arrays.setAll(values, point -> values[point] + factor * others[point]);
    return values;
  }
}
