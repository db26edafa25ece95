package dev.rocbf.agent.report;

import dev.rocbf.core.barrier.Barrier;
import dev.rocbf.core.barrier.Region;
import dev.rocbf.core.geometry.Pose;
import dev.rocbf.core.model.LaneState;
import dev.rocbf.core.model.Range;
import dev.rocbf.core.plot.Axis;
import dev.rocbf.core.plot.Grid;
import dev.rocbf.core.plot.Markup;
import dev.rocbf.core.plot.Plot;
import dev.rocbf.core.plot.Style;
import dev.rocbf.core.road.RoadMap;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What the charts of a drive and of an evaluation share. */
final class Charts {
  static final Axis TIME = Axis.of("time", "s");
  static final Axis CROSS_TRACK = Axis.of("cross-track error c", "m");
  static final Style LIMIT = Style.RED.dashed().width(1).named("limit");

  private static final int CELLS = 64;
  private static final double MAP_MARGIN_M = 15;

  private Charts() {}

  /** An empty chart of the size that a report's grid has. */
  static Plot blank(String title, Axis x, Axis y) {
    return new Plot(title, x, y).size(400, 262);
  }

  /** A chart in its frame. The attributes tell the player what to move on it. */
  static Markup figure(String id, Plot plot, Markup attributes, String caption) {
    return Markup.fill(
        "<figure id=\"%s\" class=\"chart\" %s>%s<figcaption>%s</figcaption></figure>",
        id, attributes, plot.svg(), caption);
  }

  static Markup figure(String id, Plot plot, String caption) {
    return figure(id, plot, Markup.of(""), caption);
  }

  static Markup grid(List<Markup> figures) {
    return Markup.fill("<div class=\"figures\">%s</div>", figures);
  }

  /** Marks a limit on both sides of zero, if there is one. */
  static Plot limits(Plot plot, @Nullable Double limit) {
    return limit == null ? plot : plot.level(LIMIT, limit).level(LIMIT, -limit);
  }

  /** The roads around some points. As y runs down, it is the view from above and not its mirror. */
  static Plot map(String title, @Nullable RoadMap map, double[] xsM, double[] ysM) {
    Range x = padded(xsM);
    Range y = padded(ysM);
    Plot plot =
        blank(
                title,
                Axis.of("x", "m").over(x.low(), x.high()),
                Axis.of("y", "m").over(y.high(), y.low()))
            .equalScales();
    if (map == null) {
      return plot;
    }
    double spanM = Math.max(x.high() - x.low(), 2 * (y.high() - y.low()));
    Predicate<Pose> inView =
        pose ->
            Math.max(Math.abs(pose.xM() - x.at(0.5)), Math.abs(pose.yM() - y.at(0.5)))
                < 0.6 * spanM + 30;
    Outline roads = new RoadDrawing(map, inView, Math.min(8, Math.max(1, spanM / 120))).surface;
    return plot.polygons(
        Style.GREY.faded(0.35).named("road"), roads.values(Pose::xM), roads.values(Pose::yM));
  }

  private static Range padded(double[] valuesM) {
    DoubleSummaryStatistics seen = Arrays.stream(valuesM).summaryStatistics();
    double marginM = MAP_MARGIN_M + (seen.getMax() - seen.getMin()) / 25;
    return new Range(seen.getMin() - marginM, seen.getMax() + marginM);
  }

  /**
   * The (c, theta) plane, with the slice of the safe set at the speed and integral of {@code at}.
   */
  static Plot plane(
      String title, @Nullable Barrier barrier, LaneState at, @Nullable Double limitM) {
    Plot plot = blank(title, CROSS_TRACK, Axis.of("heading error θ", "rad"));
    if (barrier != null) {
      Region limit = barrier.specification().limit();
      // The proof's limit on heading can be far outside the set, so a first look finds its extent.
      double[] reachRad = {limit.headingErrorRad() / 10};
      Range crossTrackM = Range.symmetric(1.1 * limit.crossTrackM());
      DoubleBinaryOperator h =
          (c, theta) ->
              barrier.value(new LaneState(at.speedMps(), at.speedIntegral(), c, theta, 0));
      for (int row = -16; row <= 16; row++) {
        double thetaRad = limit.headingErrorRad() * row / 16;
        if (IntStream.rangeClosed(0, 24)
            .anyMatch(i -> h.applyAsDouble(crossTrackM.at(i / 24.0), thetaRad) >= 0)) {
          reachRad[0] = Math.max(reachRad[0], Math.abs(thetaRad) + limit.headingErrorRad() / 12);
        }
      }
      Grid grid = Grid.sample(crossTrackM, Range.symmetric(reachRad[0]), CELLS, h);
      plot.region(Style.GREEN.faded(0.16).named("safe set"), grid, 0)
          .contour(Style.GREEN.width(1), grid, 0);
    }
    return limitM == null ? plot : plot.mark(LIMIT, limitM).mark(LIMIT, -limitM);
  }

  /** Says which slice {@link #plane} shows. */
  static String slice(@Nullable Barrier barrier, LaneState at) {
    if (barrier == null) {
      return "No filter was used, so there is no safe set.";
    }
    double speedMps = barrier.specification().envelope().speedMps().clamp(at.speedMps());
    return "The safe set, h ≥ 0, is drawn at " + Words.measure(speedMps, 1, "m/s") + ".";
  }

  static double median(double[] values) {
    return Arrays.stream(values).sorted().toArray()[values.length / 2];
  }
}
