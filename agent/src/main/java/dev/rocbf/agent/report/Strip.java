package dev.rocbf.agent.report;

import dev.rocbf.core.io.Table;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.opencv.core.Point;
import org.opencv.core.Scalar;

/** A chart over the whole drive in a video, with a cursor at the present. */
final class Strip {
  private static final int LEFT_PX = 50;
  private static final int RIGHT_PX = 372;
  private static final int TOP_PX = 48;
  private static final int BOTTOM_PX = 168;

  /** A column of {@code steps.csv}, and how it is shown. */
  record Series(String name, String column, Scalar colour) {}

  private final String title;
  private final List<Series> series;
  private final Table steps;
  private final Trace trace;
  private final @Nullable Double limit;
  private final double endS;
  private final double reach;

  /** The vertical axis is symmetric, and reaches past every value and the limit. */
  Strip(String title, List<Series> series, Table steps, @Nullable Double limit) {
    this.title = title;
    this.series = series;
    this.steps = steps;
    this.limit = limit;
    trace = new Trace(steps);
    endS = Math.max(1e-3, steps.numbers("time_s")[steps.rows() - 1]);
    double greatest =
        series.stream()
            .flatMapToDouble(one -> Arrays.stream(steps.numbers(one.column)))
            .filter(Double::isFinite)
            .map(Math::abs)
            .reduce(limit == null ? 0 : limit, Math::max);
    reach = Math.floor(10 * greatest + 1) / 10;
  }

  /** Draws what is the same on every frame. */
  void drawChart(Panel panel) {
    panel.text(8, 18, Panel.INK, title);
    for (double level : List.of(-reach, 0.0, reach)) {
      panel.line(Panel.colour(0xd0d5db), 1, List.of(at(0, level), at(endS, level)));
      panel.text(4, at(0, level).y + 4, Panel.INK, Words.measure(level, 1, ""));
    }
    panel.text(LEFT_PX, BOTTOM_PX + 17, Panel.INK, "0 s");
    panel.text(RIGHT_PX - 50, BOTTOM_PX + 17, Panel.INK, Words.measure(endS, 1, "s"));
    if (limit != null) {
      panel.line(Panel.RED, 1, List.of(at(0, limit), at(endS, limit)));
      panel.line(Panel.RED, 1, List.of(at(0, -limit), at(endS, -limit)));
      panel.text(RIGHT_PX - 32, 18, Panel.RED, "limit");
    }
    double[] timesS = trace.numbers("time_s");
    for (Series one : series) {
      double[] values = trace.numbers(one.column);
      panel.line(
          one.colour,
          1,
          IntStream.range(0, values.length).mapToObj(i -> at(timesS[i], values[i])).toList());
    }
  }

  /** Draws the cursor and the values of one step. */
  void drawCursor(Panel panel, int row) {
    double timeS = steps.numbers("time_s")[row];
    panel.line(Panel.INK, 1, List.of(at(timeS, -reach), at(timeS, reach)));
    for (int i = 0; i < series.size(); i++) {
      Series one = series.get(i);
      String value = Words.measure(steps.numbers(one.column)[row], 3, "");
      panel.text(LEFT_PX + 160 * i, 38, one.colour, one.name + " " + value);
    }
  }

  private Point at(double timeS, double value) {
    return new Point(
        LEFT_PX + (RIGHT_PX - LEFT_PX) * timeS / endS,
        TOP_PX + (BOTTOM_PX - TOP_PX) * (1 - value / reach) / 2);
  }
}
