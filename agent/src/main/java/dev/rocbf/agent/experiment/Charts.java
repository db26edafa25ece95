package dev.rocbf.agent.experiment;

import dev.rocbf.agent.site.EpisodePlan;
import dev.rocbf.core.barrier.Barrier;
import dev.rocbf.core.barrier.Region;
import dev.rocbf.core.control.SpeedPid;
import dev.rocbf.core.model.LaneState;
import dev.rocbf.core.model.Range;
import dev.rocbf.core.plot.Axis;
import dev.rocbf.core.plot.Grid;
import dev.rocbf.core.plot.Plot;
import dev.rocbf.core.plot.Style;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** The paper's figures. */
final class Charts {
  private static final Axis TIME = Axis.of("time", "s");
  private static final Axis CROSS_TRACK = Axis.of("cross-track error", "m");
  private static final Axis HEADING = Axis.of("heading error", "rad");
  private static final Style LIMIT = Style.RED.dashed().named("limit");
  private static final Style ROBUST = Style.BLUE.named("robust");
  private static final Style BASELINE = Style.ORANGE.named("baseline");

  /** From light to dark, so that the classes read in grey too. */
  private static final List<String> SHADES = List.of("#f2c14e", "#6cc5a0", "#2f8fbf", "#203480");

  private static final int PATHS = 3;
  private static final int MOST_DOTS = 4000;

  private Charts() {}

  /** Each start, coloured by how much further out the filter went than the expert. */
  static Plot starts(Contest contest) {
    double[] differencesM = contest.differencesM();
    DoubleSummaryStatistics spread = Arrays.stream(differencesM).summaryStatistics();
    double widthM = Math.max(1e-3, (spread.getMax() - spread.getMin()) / SHADES.size());
    Plot plot =
        new Plot(
            contest.name() + ": peak error less the expert's",
            Axis.of("cross-track error at the start", "m"),
            Axis.of("heading error at the start", "rad"));
    for (int shade = 0; shade < SHADES.size(); shade++) {
      int wanted = shade;
      double fromM = spread.getMin() + shade * widthM;
      dots(
          plot,
          Style.of(SHADES.get(shade))
              .width(2.5)
              .faded(1)
              .named(String.format(Locale.ROOT, "%.2f to %.2f m", fromM, fromM + widthM)),
          contest,
          i ->
              Math.min(SHADES.size() - 1, (int) ((differencesM[i] - spread.getMin()) / widthM))
                  == wanted);
    }
    dots(
        plot,
        Style.RED.width(4).named("collision"),
        contest,
        i -> contest.filtered().get(i).collided());
    return plot;
  }

  static Plot crossTrack(Contest contest, double limitM) {
    return paths(contest, CROSS_TRACK, Trace.Point::crossTrackM)
        .level(LIMIT, limitM)
        .level(LIMIT, -limitM);
  }

  static Plot heading(Contest contest) {
    return paths(contest, HEADING, Trace.Point::headingErrorRad);
  }

  /** What the filter was told against the truth, on steps from all the episodes. */
  static Plot estimates(Contest contest, double errorM) {
    List<Trace.Point> all =
        contest.filtered().stream().flatMap(trace -> trace.points().stream()).toList();
    int every = 1 + all.size() / MOST_DOTS;
    List<Trace.Point> some =
        IntStream.range(0, all.size()).filter(i -> i % every == 0).mapToObj(all::get).toList();
    Style bound = Style.RED.dashed().named("dX");
    return new Plot(
            contest.name() + ": error of the estimate",
            Axis.of("true cross-track error", "m"),
            Axis.of("estimate less truth", "m"))
        .scatter(
            Style.BLUE.width(0.3).faded(0.4),
            some.stream().mapToDouble(Trace.Point::crossTrackM).toArray(),
            some.stream().mapToDouble(point -> point.estimateM() - point.crossTrackM()).toArray())
        .level(bound, errorM)
        .level(bound, -errorM);
  }

  /** The worst episode of each barrier at each size of estimation error. */
  static Plot peaks(
      double[] errorsM, List<Contest> robust, List<Contest> baseline, Barrier barrier) {
    double[] robustM = worstM(robust);
    double[] baselineM = worstM(baseline);
    return new Plot(
            "Worst episode under estimation error",
            Axis.of("estimation error, towards the centre", "m"),
            Axis.of("peak cross-track error", "m").over(0, Double.NaN))
        .line(ROBUST, errorsM, robustM)
        .scatter(ROBUST.width(2.5), errorsM, robustM)
        .line(BASELINE, errorsM, baselineM)
        .scatter(BASELINE.width(2.5), errorsM, baselineM)
        .level(LIMIT, barrier.limitM())
        .mark(Style.GREY.dashed().named("dX"), barrier.estimationErrorM());
  }

  static Plot safeSets(Barrier robust, Barrier baseline) {
    Region limit = robust.specification().limit();
    return new Plot("Safe sets at 20 km/h", CROSS_TRACK, HEADING)
        .contour(ROBUST, values(robust, limit), 0)
        .contour(BASELINE, values(baseline, limit), 0)
        .mark(LIMIT, limit.crossTrackM())
        .mark(LIMIT, -limit.crossTrackM());
  }

  private static Grid values(Barrier barrier, Region limit) {
    double speedIntegral = barrier.specification().envelope().speedIntegral().at(0.5);
    return Grid.sample(
        Range.symmetric(1.15 * limit.crossTrackM()),
        Range.symmetric(limit.headingErrorRad()),
        60,
        (c, theta) ->
            barrier.value(new LaneState(SpeedPid.TARGET_MPS, speedIntegral, c, theta, 0)));
  }

  private static double[] worstM(List<Contest> contests) {
    return contests.stream()
        .mapToDouble(
            contest -> contest.filtered().stream().mapToDouble(Trace::peakM).max().orElseThrow())
        .toArray();
  }

  private static Plot paths(Contest contest, Axis axis, ToDoubleFunction<Trace.Point> value) {
    Plot plot = new Plot(contest.name() + ": filter (solid) and expert (dashed)", TIME, axis);
    for (int i = 0; i < Math.min(PATHS, contest.filtered().size()); i++) {
      Trace filtered = contest.filtered().get(i);
      Trace expert = contest.expert().get(i);
      plot.line(
              Style.series(i).named("seed " + filtered.start().seed()),
              filtered.series(Trace.Point::timeS),
              filtered.series(value))
          .line(Style.series(i).dashed(), expert.series(Trace.Point::timeS), expert.series(value));
    }
    return plot;
  }

  private static void dots(Plot plot, Style style, Contest contest, IntPredicate chosen) {
    List<EpisodePlan.Start> starts =
        IntStream.range(0, contest.filtered().size())
            .filter(chosen)
            .mapToObj(i -> contest.filtered().get(i).start())
            .toList();
    if (!starts.isEmpty()) {
      plot.scatter(
          style,
          starts.stream().mapToDouble(EpisodePlan.Start::crossTrackM).toArray(),
          starts.stream().mapToDouble(EpisodePlan.Start::headingErrorRad).toArray());
    }
  }
}
