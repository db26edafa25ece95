package dev.rocbf.agent.report;

import dev.rocbf.agent.run.RecordedRun;
import dev.rocbf.agent.scenario.EstimationError;
import dev.rocbf.agent.scenario.Settings;
import dev.rocbf.agent.site.Track;
import dev.rocbf.core.barrier.Barrier;
import dev.rocbf.core.geometry.Pose;
import dev.rocbf.core.model.LaneState;
import dev.rocbf.core.model.Range;
import dev.rocbf.core.plot.Axis;
import dev.rocbf.core.plot.Markup;
import dev.rocbf.core.plot.Plot;
import dev.rocbf.core.plot.Style;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The charts of one drive. */
final class RunCharts {
  private static final Style TRUTH = Style.BLUE.named("true").tagged("truth");
  private static final Style BOUND = Style.ORANGE.faded(0.25).named("± bound");
  private static final Style BLIND = Style.GREY.named("blind").tagged("blind");
  private static final Style INFEASIBLE = Style.RED.named("infeasible");

  private static final String LIMIT = "speed_limit_mps";
  private static final String HEADING_BOUND = "heading_bound_rad";

  private static final double FARTHEST_GAP_M = 120;

  private final RecordedRun run;
  private final Trace trace;
  private final Settings settings;
  private final @Nullable Barrier barrier;
  private final double[] timesS;

  RunCharts(RecordedRun run, Trace trace, Settings settings, @Nullable Barrier barrier) {
    this.run = run;
    this.trace = trace;
    this.settings = settings;
    this.barrier = barrier;
    timesS = trace.numbers("time_s");
  }

  /** Those that apply to this drive, in the page's order. */
  List<Markup> figures() {
    List<Markup> figures = new ArrayList<>(List.of(map(), crossTrack(), steering(), plane()));
    if (trace.has(Trace.GAP)
        && Arrays.stream(trace.numbers(Trace.GAP)).anyMatch(Double::isFinite)) {
      figures.add(1, gap());
    }
    if (trace.has(Trace.CLEARANCE)) {
      figures.add(clearance());
    }
    if (estimated()) {
      figures.add(estimationError());
    }
    if (trace.has(HEADING_BOUND)
        && Arrays.stream(trace.numbers(HEADING_BOUND)).anyMatch(Double::isFinite)) {
      Plot heading =
          errorOf(
              "Error of the heading",
              "rad",
              "heading_estimate_rad",
              "heading_error_rad",
              HEADING_BOUND);
      Plot curvature =
          errorOf(
              "Error of the curvature ahead",
              "1/m",
              "curvature_estimate_per_m",
              "curvature_ahead_per_m",
              "curvature_bound_per_m");
      figures.add(timed("heading-estimation", heading, "", "It should stay within its bound."));
      figures.add(
          timed(
              "curvature-estimation",
              curvature,
              "",
              "The mean over the next 0.7 s of road, and at least 4 m."));
    }
    if (barrier != null) {
      figures.add(barrierValue());
    }
    figures.add(speed());
    if (!estimated() || barrier == null || run.info().camera() == null) {
      figures.add(headingError());
    }
    return figures;
  }

  private boolean estimated() {
    return settings.state() != Settings.State.TRUTH
        || settings.estimationError().type() != EstimationError.Type.NONE;
  }

  private Markup map() {
    double[] xsM = trace.numbers("x_m");
    double[] ysM = trace.numbers("y_m");
    Track track = run.plan().track();
    Outline route = new Outline().add(RoadDrawing.beside(track.route(), 0));
    Plot plot =
        Charts.map("Path on the map", track.course().map(), xsM, ysM)
            .line(
                Style.GREY.dashed().width(1).named("route"),
                route.values(Pose::xM),
                route.values(Pose::yM));
    Style driven = Style.BLUE.named("driven");
    // Lines between far-apart steps would cut the corners.
    if (trace.thinned()) {
      plot.scatter(driven.width(0), xsM, ysM);
    } else {
      plot.line(driven.width(2), xsM, ysM);
    }
    plot.scatter(Style.GREEN.width(3).named("start"), new double[] {xsM[0]}, new double[] {ysM[0]});
    return Charts.figure(
        "map", plot, Markup.fill("data-car"), Words.map(track.course().map().name()));
  }

  private Markup crossTrack() {
    Plot plot = overTime("Cross-track error", Axis.of("c", "m"));
    if (estimated()) {
      String estimate = "cross_track_estimate_m";
      shadeBlind(plot)
          .band(
              BOUND,
              timesS,
              trace.sum(estimate, -1, "error_bound_m"),
              trace.sum(estimate, 1, "error_bound_m"))
          .line(Style.ORANGE.width(1).named("estimate"), timesS, trace.numbers(estimate));
    }
    Charts.limits(
        plot.line(TRUTH, timesS, trace.numbers("cross_track_m")),
        settings.expect().maxAbsCrossTrackM());
    return timed("cross-track", plot, "cross_track_m", "At the rear axle. Right is positive.");
  }

  private Markup clearance() {
    Plot plot =
        overTime("Body clearance", Axis.of("to the lane's edge", "m"))
            .level(Charts.LIMIT.named("edge"), 0)
            .line(TRUTH, timesS, trace.numbers(Trace.CLEARANCE));
    if (trace.has("claim") && barrier != null && barrier.guard() != null) {
      List<String> claims = trace.texts("claim");
      plot.spells(
          Style.GREY.named("not claimed"), timesS, point -> !claims.get(point).equals("proved"));
    }
    return timed(
        "clearance", plot, Trace.CLEARANCE, "Below zero, part of the car is out of its lane.");
  }

  private Markup gap() {
    List<String> claims = trace.texts("claim");
    UnaryOperator<double[]> near =
        gapsM ->
            Arrays.stream(gapsM).map(gapM -> gapM < FARTHEST_GAP_M ? gapM : Double.NaN).toArray();
    Plot plot =
        overTime("Gap", Axis.of("to other road users", "m").over(0, Double.NaN))
            .spells(Style.RED.named("cut-in"), timesS, point -> claims.get(point).equals("cut_in"))
            .line(Style.BLUE.named("nearest"), timesS, near.apply(trace.numbers(Trace.GAP)))
            .line(
                Style.ORANGE.width(1).named("ahead, as sensed"),
                timesS,
                near.apply(trace.numbers("lead_gap_m")));
    return timed("gap", plot, Trace.GAP, "From body to body. The nearest may be in another lane.");
  }

  private Plot errorOf(String title, String unit, String estimate, String truth, String bound) {
    double[] bounds = trace.numbers(bound);
    return shadeBlind(overTime(title, Axis.of("estimate − true", unit)))
        .band(BOUND, timesS, Arrays.stream(bounds).map(size -> -size).toArray(), bounds)
        .line(Style.BLUE.width(1).named("error"), timesS, trace.sum(estimate, -1, truth));
  }

  private Markup estimationError() {
    Plot plot =
        errorOf(
            "Estimation error", "m", "cross_track_estimate_m", "cross_track_m", "error_bound_m");
    boolean limited = barrier != null && barrier.guard() == null;
    if (barrier != null && limited) {
      Style allowed = Charts.LIMIT.named("ΔX");
      plot.level(allowed, barrier.estimationErrorM()).level(allowed, -barrier.estimationErrorM());
    }
    return timed(
        "estimation",
        plot,
        "",
        limited ? "The barrier allows for errors up to ΔX." : "It should stay within its bound.");
  }

  private Markup steering() {
    Plot plot =
        shadeInfeasible(overTime("Steering", Axis.of("u = tan δ", "no unit")))
            .line(Style.ORANGE.named("nominal"), timesS, trace.numbers("nominal_steer_tan"))
            .line(
                Style.BLUE.named(barrier == null ? "applied" : "filtered"),
                timesS,
                trace.numbers("steer_tan"));
    return timed("steering", plot, "steer_tan", "δ is the wheels' angle. Right is positive.");
  }

  private Markup barrierValue() {
    Plot plot =
        shadeInfeasible(overTime("Barrier value", Axis.of("h", "no unit")))
            .level(Charts.LIMIT.named("edge"), 0);
    if (estimated()) {
      plot.line(Style.ORANGE.width(1).named("at estimate"), timesS, trace.numbers("barrier"));
    }
    plot.line(Style.BLUE.named("at true state"), timesS, trueBarrier());
    return timed("barrier", plot, "true_barrier", "The car is in the safe set while h ≥ 0.");
  }

  /** The barrier's value at the true state, which the agent does not know; NaN without one. */
  double[] trueBarrier() {
    double[] v = trace.numbers("speed_mps");
    double[] d = trace.numbers("speed_integral");
    double[] c = trace.numbers("cross_track_m");
    double[] theta = trace.numbers("heading_error_rad");
    return IntStream.range(0, trace.points())
        .mapToDouble(
            i ->
                barrier == null
                    ? Double.NaN
                    : barrier.value(new LaneState(v[i], d[i], c[i], theta[i], 0)))
        .toArray();
  }

  private Markup speed() {
    Plot plot = overTime("Speed", Axis.of("v", "m/s").over(0, Double.NaN));
    if (barrier != null && barrier.guard() == null) {
      Range proved = barrier.specification().envelope().speedMps();
      plot.band(
          Style.GREEN.faded(0.16).named("barrier's envelope"),
          new double[] {timesS[0], timesS[timesS.length - 1]},
          new double[] {proved.low(), proved.low()},
          new double[] {proved.high(), proved.high()});
    }
    plot.line(Style.BLUE.named("speed"), timesS, trace.numbers("speed_mps"));
    if (trace.has(LIMIT)) {
      // A limit far above the speed says nothing, and would flatten the chart.
      double[] limitsMps =
          Arrays.stream(trace.numbers(LIMIT))
              .map(mps -> mps < run.plan().cruiseMps(settings) ? mps : Double.NaN)
              .toArray();
      if (Arrays.stream(limitsMps).anyMatch(Double::isFinite)) {
        plot.line(Style.ORANGE.width(1).named("limit"), timesS, limitsMps);
      }
    }
    return timed(
        "speed",
        plot,
        "speed_mps",
        settings.speedKmh() == null && (barrier == null || barrier.guard() == null)
            ? "Held by the speed PID."
            : settings.hasTraffic()
                ? "The car slows for bends and traffic."
                : "The car slows for bends.");
  }

  private Markup headingError() {
    Plot plot =
        overTime("Heading error", Axis.of("θ", "rad"))
            .line(TRUTH, timesS, trace.numbers("heading_error_rad"));
    return timed("heading", plot, "heading_error_rad", "Against the route. Right is positive.");
  }

  private Markup plane() {
    LaneState usual =
        new LaneState(
            Charts.median(trace.numbers("speed_mps")),
            Charts.median(trace.numbers("speed_integral")),
            0,
            0,
            0);
    double[] c = trace.numbers("cross_track_m");
    double[] theta = trace.numbers("heading_error_rad");
    Plot plot =
        Charts.plane(
            barrier == null ? "Path in the (c, θ) plane" : "Path through the safe set",
            barrier,
            usual,
            settings.expect().maxAbsCrossTrackM());
    Style path = Style.BLUE.named("true state");
    if (trace.thinned()) {
      plot.scatter(path.width(0), c, theta);
    } else {
      plot.line(path, c, theta);
    }
    plot.scatter(Style.GREEN.width(3).named("start"), new double[] {c[0]}, new double[] {theta[0]});
    return Charts.figure(
        "plane",
        plot,
        Markup.fill("data-across=\"cross_track_m\" data-up=\"heading_error_rad\""),
        Charts.slice(barrier, usual));
  }

  private Plot overTime(String title, Axis axis) {
    return Charts.blank(title, Charts.TIME.over(timesS[0], timesS[timesS.length - 1]), axis);
  }

  private Plot shadeBlind(Plot plot) {
    List<String> statuses = trace.texts("perception_status");
    return plot.spells(BLIND, timesS, point -> Trace.isBlind(statuses.get(point)));
  }

  private Plot shadeInfeasible(Plot plot) {
    List<String> statuses = trace.texts("filter_status");
    return plot.spells(INFEASIBLE, timesS, point -> Trace.isInfeasible(statuses.get(point)));
  }

  private static Markup timed(String id, Plot plot, String followed, String caption) {
    return Charts.figure(
        id, plot, Markup.fill("data-across=\"time_s\" data-up=\"%s\"", followed), caption);
  }
}
