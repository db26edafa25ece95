package dev.rocbf.agent.internal.compare;

import dev.rocbf.core.plot.Axis;
import dev.rocbf.core.plot.Plot;
import dev.rocbf.core.plot.Style;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/**
 * The charts of a comparison. Every other series is dashed, so that they can be told apart in grey.
 */
final class Figures {
  private static final int MOST_POINTS = 2000;
  private static final Axis CLEARANCE = Axis.of("least body clearance", "m");
  private static final Style EDGE = Style.GREY.width(1).named("lane's edge");

  private Figures() {}

  /** By the name of each one's file. */
  static Map<String, Plot> of(List<Standing> all) {
    Map<String, Plot> figures = new LinkedHashMap<>();
    figures.put(
        "clearance.svg",
        spread("Clearance", CLEARANCE, all, Contender.Episode::clearanceM).mark(EDGE, 0));
    figures.put("paired.svg", paired(all));
    figures.put(
        "changes.svg",
        spread(
            "How often the filter acted",
            Axis.of("steps changed", "%"),
            all,
            episode -> 100 * episode.changedSteps() / episode.steps()));
    figures.put(
        "roughness.svg",
        spread(
            "Roughness",
            Axis.of("RMS change in steering a step", "tan"),
            all,
            Contender.Episode::roughnessTan));
    return figures;
  }

  private static Plot spread(
      String title, Axis axis, List<Standing> all, ToDoubleFunction<Contender.Episode> figure) {
    Plot plot = new Plot(title, axis, Axis.of("episodes at or below", "%").over(0, 100));
    for (int index = 0; index < all.size(); index++) {
      double[] sorted = all.get(index).episodes.stream().mapToDouble(figure).sorted().toArray();
      int stairs = Math.min(MOST_POINTS, sorted.length);
      double[] xs = new double[2 * stairs];
      double[] ys = new double[2 * stairs];
      for (int point = 0; point < xs.length; point++) {
        int stair = point / 2;
        xs[point] = sorted[(int) ((long) stair * (sorted.length - 1) / Math.max(1, stairs - 1))];
        ys[point] = 100.0 * (stair + point % 2) / stairs;
      }
      Style style = Style.series(index).named(all.get(index).contender.name);
      plot.line(index % 2 == 0 ? style : style.dashed(), xs, ys);
    }
    return plot;
  }

  private static Plot paired(List<Standing> all) {
    Standing first = all.get(0);
    Plot plot =
        new Plot(
            "Clearance, seed by seed",
            Axis.of("with " + first.contender.name, "m"),
            Axis.of("with the other", "m"));
    DoubleSummaryStatistics rangeM = first.of(Contender.Episode::clearanceM);
    double[] ends = {rangeM.getMin(), rangeM.getMax()};
    plot.line(Style.GREY.dashed().width(1).named("equal"), ends, ends).level(EDGE, 0);
    for (int index = 1; index < all.size(); index++) {
      plot.scatter(
          Style.series(index).width(1).named(all.get(index).contender.name),
          clearancesM(first),
          clearancesM(all.get(index)));
    }
    return plot;
  }

  private static double[] clearancesM(Standing one) {
    return one.episodes.stream()
        .limit(MOST_POINTS)
        .mapToDouble(Contender.Episode::clearanceM)
        .toArray();
  }
}
