package dev.rocbf.training.demonstration;

import dev.rocbf.core.BadInputException;
import dev.rocbf.core.Progress;
import dev.rocbf.core.io.Column;
import dev.rocbf.core.io.Table;
import dev.rocbf.core.system.Variable;
import dev.rocbf.core.system.internal.Expressions;
import dev.rocbf.core.system.internal.Form;
import dev.rocbf.core.system.internal.Hyperbox;
import dev.rocbf.core.system.internal.ParsedSystem;
import dev.rocbf.core.system.internal.Reach;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * A table of demonstrations for any system, checked against that system. Its type is internal and
 * may change.
 *
 * @param points each row's states and then its signals
 * @param inputs each row's two inputs, of which a missing second is 0
 */
public record SystemDemonstrations(List<double[]> points, List<double[]> inputs) {
  private static final String EPISODE = "episode";
  private static final String TIME = "time_s";
  private static final int FEWEST_ROWS = 100;

  /**
   * Single steps show a wrong row. Longer stretches show a wrong model through the estimates'
   * noise.
   */
  private static final int[] STRETCH_ROWS = {1, 5, 25};

  /**
   * For integration and rounding, as shares of the motion that the model allows, and of the domain.
   */
  private static final double MOTION_SLACK = 0.1;

  private static final double DOMAIN_SLACK = 1e-3;

  /** More stretches than this that the model cannot explain are no accident. */
  private static final double MOST_CONTRADICTING_SHARE = 0.01;

  /**
   * Reads tables with {@code episode}, {@code time_s}, and a column for each state, input and
   * signal.
   */
  public static SystemDemonstrations read(List<Path> files, ParsedSystem plant, Progress progress) {
    SystemDemonstrations all = new SystemDemonstrations(new ArrayList<>(), new ArrayList<>());
    for (Path file : files) {
      Rows rows = new Rows(file, plant);
      rows.requireSafe();
      rows.checkDynamics(progress);
      rows.addTo(all, progress);
    }
    if (all.points.size() < FEWEST_ROWS) {
      throw BadInputException.in(
          files.get(0),
          "has "
              + all.points.size()
              + " rows within the domain, and a barrier needs "
              + FEWEST_ROWS
              + " or more, from all over the set that is wanted");
    }
    return all;
  }

  private static final class Rows {
    final ParsedSystem plant;
    final Table table;
    final double[][] points;
    final double[][] inputs;

    /** Whether a row follows the one before it in one episode. */
    final BitSet follows = new BitSet();

    Rows(Path file, ParsedSystem plant) {
      this.plant = plant;
      List<String> names =
          Stream.of(plant.system.states(), plant.system.signals(), plant.system.inputs())
              .flatMap(List::stream)
              .map(Variable::name)
              .toList();
      List<Column> columns =
          new ArrayList<>(List.of(Column.text(EPISODE).optional(), Column.number(TIME)));
      for (String name : names) {
        if (columns.stream().anyMatch(column -> column.goesBy(name))) {
          throw BadInputException.in(
              file,
              "no heading can tell '"
                  + name
                  + "' from another column, since case and underscores do not count; rename it in the system");
        }
        columns.add(Column.number(name));
      }
      table = Table.read(file, columns.toArray(Column[]::new));
      double[][] cells = names.stream().map(table::numbers).toArray(double[][]::new);
      double[] timesS = table.numbers(TIME);
      List<String> episodes =
          table.has(EPISODE) ? table.texts(EPISODE) : Collections.nCopies(table.rows(), "");
      points = new double[table.rows()][plant.axes];
      inputs = new double[table.rows()][2];
      for (int row = 0; row < points.length; row++) {
        for (int i = 0; i < cells.length; i++) {
          (i < plant.axes ? points : inputs)[row][i < plant.axes ? i : i - plant.axes] =
              cells[i][row];
        }
        follows.set(
            row,
            row > 0
                && episodes.get(row).equals(episodes.get(row - 1))
                && timesS[row] > timesS[row - 1]);
      }
    }

    /** A row is an estimate, so it is unsafe only if all that it may be of are. */
    void requireSafe() {
      Expressions limits = plant.safe();
      for (int row = 0; row < points.length; row++) {
        Form[] values = limits.over(around(row, row));
        for (int i = 0; i < values.length; i++) {
          if (values[i].high() < 0) {
            throw BadInputException.in(
                table.file(),
                place(row),
                "the demonstration leaves the safe set: "
                    + plant.system.safe().get(i)
                    + " is negative at "
                    + plant.describe(points[row], plant.states)
                    + "; leave this episode out");
          }
        }
      }
    }

    void checkDynamics(Progress progress) {
      double[] timesS = table.numbers(TIME);
      Expressions rates = plant.rates();
      // The least and greatest motion that the model allows up to each row, by state.
      double[][] least = new double[points.length][plant.states];
      double[][] most = new double[points.length][plant.states];
      Hyperbox held = new Hyperbox(plant.inputs);
      for (int row = 1; row < points.length; row++) {
        Form[] over = rates.over(around(row - 1, row));
        for (int j = 0; j < plant.inputs; j++) {
          held.low[j] = Math.min(inputs[row - 1][j], inputs[row][j]);
          held.high[j] = Math.max(inputs[row - 1][j], inputs[row][j]);
        }
        for (int i = 0; i < plant.states; i++) {
          double low = Reach.extremeRate(plant, over, i, -1, held);
          double high = Reach.extremeRate(plant, over, i, 1, held);
          double slack = MOTION_SLACK * Math.max(-low, high);
          follows.set(row, follows.get(row) && Double.isFinite(slack) && !wraps(row, i));
          double elapsedS = timesS[row] - timesS[row - 1];
          least[row][i] = follows.get(row) ? least[row - 1][i] + elapsedS * (low - slack) : 0;
          most[row][i] = follows.get(row) ? most[row - 1][i] + elapsedS * (high + slack) : 0;
        }
      }
      if (follows.isEmpty() && points.length > 0) {
        throw BadInputException.in(
            table.file(),
            "no row follows another in one episode; sort the rows by episode and time_s");
      }
      for (int rows : STRETCH_ROWS) {
        checkStretches(rows, least, most, progress);
      }
    }

    /** An angle that is logged within one turn jumps by a whole one. */
    private boolean wraps(int row, int state) {
      return Math.abs(Math.abs(points[row][state] - points[row - 1][state]) - 2 * Math.PI) < 0.5
          && Math.abs(plant.domain.radius(state) - Math.PI) < 0.2;
    }

    private void checkStretches(int rows, double[][] least, double[][] most, Progress progress) {
      int checked = 0;
      List<Integer> wrong = new ArrayList<>();
      String first = "";
      for (int end = rows; end < points.length; end++) {
        int start = end - rows;
        if (follows.previousClearBit(end) > start) {
          continue;
        }
        checked++;
        for (int i = 0; i < plant.states; i++) {
          double noise = 2 * plant.estimateErrors[i] + DOMAIN_SLACK * plant.domain.radius(i);
          double moved = points[end][i] - points[start][i];
          double low = least[end][i] - least[start][i] - noise;
          double high = most[end][i] - most[start][i] + noise;
          if (moved < low || moved > high) {
            first =
                wrong.isEmpty()
                    ? String.format(
                        Locale.ROOT,
                        "%s: %s changes by %.4g since row %d, where dynamics.%s and its errors allow %.4g to %.4g",
                        place(end),
                        plant.name(i),
                        moved,
                        start + 1,
                        plant.name(i),
                        low,
                        high)
                    : first;
            wrong.add(end);
            break;
          }
        }
      }
      if (wrong.size() > MOST_CONTRADICTING_SHARE * checked) {
        throw BadInputException.in(
            table.file(),
            first
                + ". The demonstrations contradict the dynamics like this in "
                + wrong.size()
                + " of "
                + checked
                + " places; check the units and signs, or widen the errors");
      }
      if (!wrong.isEmpty()) {
        progress.message(
            "warning: "
                + table.file()
                + ": "
                + first
                + "; that contradicts the dynamics, as "
                + (wrong.size() - 1)
                + " more places do");
        wrong.forEach(follows::clear);
      }
    }

    void addTo(SystemDemonstrations all, Progress progress) {
      List<Integer> outside = new ArrayList<>();
      List<Integer> beyond = new ArrayList<>();
      for (int row = 0; row < points.length; row++) {
        if (!plant.domain.contains(points[row])) {
          outside.add(row);
          continue;
        }
        double[] input = inputs[row].clone();
        for (int j = 0; j < plant.inputs; j++) {
          input[j] = plant.limits.clamp(j, input[j]);
        }
        if (!Arrays.equals(input, inputs[row])) {
          beyond.add(row);
        }
        all.points.add(points[row]);
        all.inputs.add(input);
      }
      warn(outside, "lie outside the domain, and are left out", progress);
      warn(beyond, "have an input beyond its limits, and are taken at the limit", progress);
    }

    private void warn(List<Integer> rows, String what, Progress progress) {
      if (!rows.isEmpty()) {
        progress.message(
            "warning: "
                + table.file()
                + ": "
                + rows.size()
                + " rows from "
                + place(rows.get(0))
                + " on "
                + what);
      }
    }

    /** The states between two rows' estimates. */
    private Hyperbox around(int from, int to) {
      Hyperbox box = new Hyperbox(plant.axes);
      for (int axis = 0; axis < plant.axes; axis++) {
        double error = axis < plant.states ? plant.estimateErrors[axis] : 0;
        box.low[axis] = Math.min(points[from][axis], points[to][axis]) - error;
        box.high[axis] = Math.max(points[from][axis], points[to][axis]) + error;
      }
      return box;
    }

    private String place(int row) {
      return "row "
          + (row + 1)
          + " ("
          + (table.has(EPISODE) ? "episode " + table.texts(EPISODE).get(row) + ", " : "")
          + table.numbers(TIME)[row]
          + " s)";
    }
  }
}
