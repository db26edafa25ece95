package dev.rocbf.core.plot;

import dev.rocbf.core.io.AtomicFiles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One chart, built by chained calls and drawn in their order. NaN leaves a gap. Arrays are read
 * when the chart is drawn, not copied.
 *
 * <pre>{@code
 * new Plot("Lane keeping", Axis.of("time", "s"), Axis.of("cross-track error", "m"))
 *     .line(Style.BLUE.named("true"), timesS, errorsM)
 *     .level(Style.RED.dashed().named("limit"), 0.85)
 *     .write(file);
 * }</pre>
 *
 * <p>For scripts, the root element's {@code data-x} and {@code data-y} hold the values at both ends
 * of each axis and then their pixel positions, and the data is in the element of class {@code
 * area}.
 */
public final class Plot {
  private static final int BOTTOM_PX = 38;
  private static final int RIGHT_PX = 14;

  private final String title;
  private final Axis xAxis;
  private final Axis yAxis;
  private final List<BiFunction<Scale, Scale, Markup>> layers = new ArrayList<>();
  private final Map<String, Decor.Key> legend = new LinkedHashMap<>();
  private final List<double[]> xValues = new ArrayList<>();
  private final List<double[]> yValues = new ArrayList<>();
  private @Nullable Heat heat;
  private int widthPx = 440;
  private int heightPx = 300;
  private boolean equalScales;

  /** An empty chart of 440 by 300 pixels. */
  public Plot(String title, Axis xAxis, Axis yAxis) {
    this.title = title;
    this.xAxis = xAxis;
    this.yAxis = yAxis;
  }

  /** Sets the size, at which text is 12 pixels high. */
  public Plot size(int newWidthPx, int newHeightPx) {
    widthPx = newWidthPx;
    heightPx = newHeightPx;
    return this;
  }

  /** Widens one axis until a unit is as long on both, as on a map. */
  public Plot equalScales() {
    equalScales = true;
    return this;
  }

  /** A line through points. */
  public Plot line(Style style, double[] xs, double[] ys) {
    return fit(xs, ys).add(style, Pen.Ink.LINE, pen -> each(xs, ys, pen::to));
  }

  /** A dot at each point. */
  public Plot scatter(Style style, double[] xs, double[] ys) {
    return fit(xs, ys).add(style, Pen.Ink.DOTS, pen -> each(xs, ys, pen::dot));
  }

  /** Filled polygons, parted by NaN. */
  public Plot polygons(Style style, double[] xs, double[] ys) {
    return fit(xs, ys).add(style, Pen.Ink.FILL, pen -> each(xs, ys, pen::to));
  }

  /** The area between two curves. */
  public Plot band(Style style, double[] xs, double[] lows, double[] highs) {
    return fit(xs, lows)
        .fit(xs, highs)
        .add(
            style,
            Pen.Ink.FILL,
            pen -> {
              for (int first = 0, i = 0; i <= xs.length; i++) {
                if (i < xs.length && Double.isFinite(xs[i] + lows[i] + highs[i])) {
                  pen.to(xs[i], lows[i]);
                  continue;
                }
                for (int back = i - 1; back >= first; back--) {
                  pen.to(xs[back], highs[back]);
                }
                pen.lift();
                first = i + 1;
              }
            });
  }

  /** A horizontal line across the chart. */
  public Plot level(Style style, double y) {
    yValues.add(new double[] {y});
    return add(style, Pen.Ink.LINE, pen -> pen.to(pen.xScale.from(), y).to(pen.xScale.to(), y));
  }

  /** A vertical line across the chart. */
  public Plot mark(Style style, double x) {
    xValues.add(new double[] {x});
    return add(style, Pen.Ink.LINE, pen -> pen.to(x, pen.yScale.from()).to(x, pen.yScale.to()));
  }

  /** Shades the chart's whole height from each x at which a test of the index holds to the next. */
  public Plot spells(Style style, double[] xs, IntPredicate holds) {
    if (IntStream.range(0, xs.length).noneMatch(holds)) {
      return this;
    }
    return add(
        style,
        Pen.Ink.FILL,
        pen -> {
          for (int first = 0, i = 0; i <= xs.length; i++) {
            if (i == xs.length || !holds.test(i)) {
              if (first < i) {
                pen.box(
                    xs[first], pen.yScale.from(), xs[Math.min(i, xs.length - 1)], pen.yScale.to());
              }
              first = i + 1;
            }
          }
        });
  }

  /** Bars that count the finite values in equal bins, from the least value to the greatest. */
  public Plot histogram(Style style, double[] values, int bins) {
    DoubleSummaryStatistics finite =
        Arrays.stream(values).filter(Double::isFinite).summaryStatistics();
    if (finite.getCount() == 0) {
      return this;
    }
    Histogram histogram = new Histogram(finite.getMin(), finite.getMax(), bins);
    Arrays.stream(values).filter(Double::isFinite).forEach(histogram::add);
    return histogram(style, histogram);
  }

  /** A histogram that is already counted. */
  public Plot histogram(Style style, Histogram histogram) {
    return bars(style, histogram.centres(), histogram.counts(), histogram.width());
  }

  /** Bars of a width that rise from zero, or from the foot of a logarithmic axis. */
  Plot bars(Style style, double[] xs, double[] heights, double width) {
    xValues.add(
        Arrays.stream(xs).flatMap(x -> DoubleStream.of(x - width / 2, x + width / 2)).toArray());
    yValues.add(new double[] {yAxis.logarithmic() ? 0.5 : 0});
    return fit(xs, heights)
        .add(
            style,
            Pen.Ink.BARS,
            pen -> {
              double foot = yAxis.logarithmic() ? pen.yScale.from() : 0;
              each(
                  xs,
                  heights,
                  (x, height) -> pen.box(x - 0.47 * width, foot, x + 0.47 * width, height));
            });
  }

  /** The line on which a function has a level. */
  public Plot contour(Style style, Grid grid, double level) {
    return fit(grid.xs(), grid.ys()).add(style, Pen.Ink.LINE, pen -> grid.contour(level, pen));
  }

  /** The area in which a function is at or above a level. */
  public Plot region(Style style, Grid grid, double level) {
    return fit(grid.xs(), grid.ys()).add(style, Pen.Ink.FILL, pen -> grid.region(level, pen));
  }

  /** A function as colours, with a bar for the axis of its values. A chart has at most one. */
  public Plot heat(Grid grid, Axis values) {
    heat = new Heat(grid, values);
    layers.add(heat::draw);
    return fit(grid.xs(), grid.ys());
  }

  private interface PointAction {
    void at(double x, double y);
  }

  private static void each(double[] xs, double[] ys, PointAction action) {
    for (int i = 0; i < xs.length; i++) {
      action.at(xs[i], ys[i]);
    }
  }

  private Plot fit(double[] xs, double[] ys) {
    if (xs.length != ys.length) {
      throw new IllegalArgumentException(xs.length + " values of x, but " + ys.length + " of y");
    }
    xValues.add(xs);
    yValues.add(ys);
    return this;
  }

  private Plot add(Style style, Pen.Ink ink, Consumer<Pen> drawing) {
    if (!style.label().isEmpty()) {
      legend.putIfAbsent(style.label(), new Decor.Key(style, ink));
    }
    layers.add(
        (x, y) -> {
          Pen pen = new Pen(x, y);
          drawing.accept(pen);
          return ink.draw(pen.path(), style);
        });
    return this;
  }

  /** The chart as one {@code svg} element, for a page or a file. */
  public Markup svg() {
    Decor decor = new Decor();
    int topPx = decor.head(title, legend.values(), widthPx);
    int bottomPx = Math.max(topPx + 40, heightPx - BOTTOM_PX);
    Scale fittedY = Scale.fit(yAxis, yValues, bottomPx, topPx);
    int leftPx = Decor.leftMarginPx(fittedY);
    int rightPx = widthPx - (heat == null ? RIGHT_PX : Heat.BAR_ROOM_PX + 6);
    Scale fittedX = Scale.fit(xAxis, xValues, leftPx, rightPx);
    double unitsPerPx = Math.max(fittedX.unitsPerPx(), fittedY.unitsPerPx());
    Scale x = equalScales ? fittedX.widenedTo(unitsPerPx) : fittedX;
    Scale y = equalScales ? fittedY.widenedTo(unitsPerPx) : fittedY;
    decor.axes(xAxis, x, yAxis, y);
    // An inner svg clips without an id, so any number of charts can share a page.
    return Markup.fill(
        """
        <svg xmlns="http://www.w3.org/2000/svg" width="%1$s" height="%2$s" viewBox="0 0 %1$s %2$s" \
        role="img" aria-label="%3$s" data-x="%4$s" data-y="%5$s" font-family="system-ui, sans-serif" \
        font-size="12" fill="#1d232b" stroke-linejoin="round">\
        <rect width="%1$s" height="%2$s" fill="#fff"/>%6$s
        <svg class="area" x="%7$s" y="%8$s" width="%9$s" height="%10$s" \
        viewBox="%7$s %8$s %9$s %10$s">%11$s</svg>%12$s</svg>
        """,
        widthPx,
        bottomPx + BOTTOM_PX,
        title,
        ends(x),
        ends(y),
        decor.markup(),
        leftPx,
        topPx,
        rightPx - leftPx,
        bottomPx - topPx,
        layers.stream().map(layer -> layer.apply(x, y)).toList(),
        heat == null ? "" : heat.bar(x, y));
  }

  private static String ends(Scale scale) {
    return scale.from() + " " + scale.to() + " " + scale.fromPx() + " " + scale.toPx();
  }

  /** Writes the chart as an SVG file, atomically. */
  public void write(Path file) {
    AtomicFiles.write(file, svg().toString());
  }
}
