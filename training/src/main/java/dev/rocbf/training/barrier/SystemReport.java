package dev.rocbf.training.barrier;

import dev.rocbf.core.barrier.internal.PerceptronJet;
import dev.rocbf.core.io.Json;
import dev.rocbf.core.model.Range;
import dev.rocbf.core.plot.Axis;
import dev.rocbf.core.plot.Grid;
import dev.rocbf.core.plot.Page;
import dev.rocbf.core.plot.Plot;
import dev.rocbf.core.plot.Style;
import dev.rocbf.core.system.SystemBarrier;
import dev.rocbf.core.system.internal.Expressions;
import dev.rocbf.core.system.internal.ParsedSystem;
import dev.rocbf.core.system.internal.SystemJson;
import dev.rocbf.training.verify.SystemVerification;
import dev.rocbf.training.verify.SystemVerifier;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A page that shows a learned set over its demonstrations, in slices through each pair of states.
 */
final class SystemReport {
  private static final int MOST_POINTS = 1500;
  private static final int GRID = 90;

  /** A slice shows this share of the rows: those nearest to it. */
  private static final double NEAR_SHARE = 0.12;

  private final SystemBarrier barrier;
  private final ParsedSystem plant;
  private final List<double[]> points;

  private SystemReport(SystemBarrier barrier, List<double[]> points) {
    this.barrier = barrier;
    plant = barrier.plant();
    this.points = points;
  }

  static Page of(SystemVerification verification, List<double[]> points, double heldShare) {
    SystemBarrier barrier = verification.barrier();
    Map<String, Object> facts = new LinkedHashMap<>();
    facts.put("Rows", points.size());
    facts.put("Rows in the set", String.format(Locale.ROOT, "%.0f%%", 100 * heldShare));
    facts.put("Alpha", barrier.alpha() + " /s");
    facts.put("Tick", barrier.tickS() == 0 ? "continuous" : barrier.tickS() + " s");
    return new Page("Learned barrier")
        .verdict(
            barrier.proved(),
            barrier.proved() ? "The barrier is proved" : "The barrier is not proved",
            barrier.proved() ? List.of(verification.scope()) : List.of())
        .facts(facts)
        .heading("The set over the demonstrations")
        .paragraph(
            barrier.plant().states > 2
                ? "Each slice fixes the other states, and shows the rows that lie nearest to it."
                : "Each dot is a row.")
        .plots(new SystemReport(barrier, points).slices())
        .heading("The proof")
        .code(verification.describe())
        .heading("The system")
        .code(Json.text(SystemJson.tree(barrier.system())));
  }

  private List<Plot> slices() {
    if (plant.states == 1) {
      return List.of(profile());
    }
    List<Plot> plots = new ArrayList<>();
    for (int x = 0; x < plant.states; x++) {
      for (int y = x + 1;
          y
              < (plant.states > SystemVerifier.MOST_STATES
                  ? Math.min(x + 2, plant.states)
                  : plant.states);
          y++) {
        for (double quantile :
            plant.states == 3 ? new double[] {0.15, 0.5, 0.85} : new double[] {0.5}) {
          plots.add(slice(x, y, quantile));
        }
      }
    }
    return plots;
  }

  private Plot profile() {
    PerceptronJet jet = new PerceptronJet(barrier.function());
    double[] xs =
        IntStream.rangeClosed(0, GRID).mapToDouble(i -> range(0).at((double) i / GRID)).toArray();
    double[] shown = thinned(points).stream().mapToDouble(point -> point[0]).toArray();
    return new Plot("The barrier", axis(0), Axis.of("h", ""))
        .scatter(Style.GREY.faded(0.4).named("demonstrated"), shown, new double[shown.length])
        .line(
            Style.BLUE.named("h"),
            xs,
            DoubleStream.of(xs).map(x -> jet.at(new double[] {x})).toArray());
  }

  private Plot slice(int x, int y, double quantile) {
    double[] at =
        IntStream.range(0, plant.axes).mapToDouble(axis -> quantile(axis, quantile)).toArray();
    int[] others =
        IntStream.range(0, plant.states).filter(axis -> axis != x && axis != y).toArray();
    double[] spreads =
        IntStream.range(0, plant.states)
            .mapToDouble(axis -> quantile(axis, 1) - quantile(axis, 0) + Double.MIN_NORMAL)
            .toArray();
    List<double[]> near =
        thinned(
            others.length == 0
                ? points
                : points.stream()
                    .sorted(
                        Comparator.comparingDouble(
                            point -> {
                              double most = 0;
                              for (int axis : others) {
                                most =
                                    Math.max(
                                        most, Math.abs(point[axis] - at[axis]) / spreads[axis]);
                              }
                              return most;
                            }))
                    .limit((long) Math.ceil(NEAR_SHARE * points.size()))
                    .toList());
    PerceptronJet jet = new PerceptronJet(barrier.function());
    Expressions limits = plant.safe();
    Grid set = grid(x, y, at, jet::at);
    String title =
        IntStream.of(others)
            .limit(2)
            .mapToObj(axis -> String.format(Locale.ROOT, "%s = %.3g", plant.name(axis), at[axis]))
            .collect(
                Collectors.joining(
                    ", ", "At ", others.length > 2 ? ", and the rest at their medians" : ""));
    return new Plot(others.length == 0 ? "The learned set" : title, axis(x), axis(y))
        .region(
            Style.RED.faded(0.2).named("unsafe"),
            grid(x, y, at, state -> -DoubleStream.of(limits.at(state)).min().orElseThrow()),
            0)
        .region(Style.SKY.faded(0.3).named("the set"), set, 0)
        .scatter(
            Style.GREY.faded(0.5).named("demonstrated"),
            near.stream().mapToDouble(point -> point[x]).toArray(),
            near.stream().mapToDouble(point -> point[y]).toArray())
        .contour(Style.BLUE.width(2), set, 0);
  }

  private Grid grid(int x, int y, double[] at, ToDoubleFunction<double[]> function) {
    double[] state = at.clone();
    return Grid.sample(
        range(x),
        range(y),
        GRID,
        (first, second) -> {
          state[x] = first;
          state[y] = second;
          return function.applyAsDouble(state);
        });
  }

  private double quantile(int axis, double share) {
    return points.stream()
        .mapToDouble(point -> point[axis])
        .sorted()
        .skip((long) (share * (points.size() - 1)))
        .findFirst()
        .orElseThrow();
  }

  private static List<double[]> thinned(List<double[]> rows) {
    List<double[]> shuffled = new ArrayList<>(rows);
    Collections.shuffle(shuffled, new Random(1));
    return shuffled.subList(0, Math.min(MOST_POINTS, rows.size()));
  }

  private Range range(int state) {
    return plant.system.states().get(state).range();
  }

  private Axis axis(int state) {
    return Axis.of(plant.name(state), "").over(range(state).low(), range(state).high());
  }
}
