package dev.rocbf.training.barrier;

import dev.rocbf.core.barrier.Barrier;
import dev.rocbf.core.barrier.Jet;
import dev.rocbf.core.barrier.RobustCondition;
import dev.rocbf.core.model.Axes;
import dev.rocbf.core.model.LaneState;
import dev.rocbf.core.model.Range;
import dev.rocbf.training.demonstration.Sample;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Measures the {@link PaperChecks} of a learned function. */
final class PaperChecker {
  /** Lipschitz constants are sampled at no more than this many points of each set. */
  private static final int MAX_POINTS = 2000;

  private static final int PROBES_PER_BALL = 4;
  private static final double DIFFERENCE_STEP = 1e-5;

  private final Datasets datasets;
  private final Metric metric;
  private final Barrier barrier;
  private final BarrierOptions.Gammas gamma;
  private final Jet jet;
  private final RobustCondition condition;
  private final Random random = new Random(0);

  PaperChecker(Datasets datasets, Barrier barrier, BarrierOptions.Gammas gamma) {
    this.datasets = datasets;
    this.barrier = barrier;
    this.gamma = gamma;
    metric = datasets.metric();
    jet = new Jet(barrier.function());
    condition = new RobustCondition(barrier.specification(), barrier.function());
  }

  PaperChecks check() {
    PaperChecks.Spread epsilon = gaps(datasets.safe());
    PaperChecks.Spread epsilonUnsafe = gaps(datasets.boundary());
    // The output is the state estimate itself here, so the paper's Lip_Y is 1.
    double epsilonBar = epsilon.mean() + barrier.estimationErrorM() * metric.weights().crossTrack();
    double[] onBoundary =
        some(datasets.boundary()).stream()
            .mapToDouble(state -> lipschitz(this::h, state, epsilonUnsafe.mean()))
            .toArray();
    double[] onBuffered =
        some(datasets.buffered()).stream()
            .mapToDouble(state -> lipschitz(this::h, state, epsilon.mean()))
            .toArray();
    List<Sample> shown = some(datasets.dynamics());
    double[] onShown =
        shown.stream()
            .mapToDouble(
                sample ->
                    lipschitz(state -> q(state, sample.steerTan()), sample.state(), epsilonBar))
            .toArray();
    return new PaperChecks(
        epsilon,
        epsilonUnsafe,
        PaperChecks.Spread.of(
            DoubleStream.concat(Arrays.stream(onBoundary), Arrays.stream(onBuffered)).toArray()),
        PaperChecks.Spread.of(onShown),
        share(datasets.buffered(), state -> h(state) >= gamma.safe()),
        share(datasets.unsafe(), state -> h(state) <= -gamma.unsafe()),
        share(
            datasets.dynamics(),
            sample -> q(sample.state(), sample.steerTan()) >= gamma.dynamics()),
        share(onBoundary.length, i -> epsilonUnsafe.mean() * onBoundary[i] < gamma.unsafe()),
        share(onBuffered.length, i -> epsilon.mean() * onBuffered[i] <= gamma.safe()),
        share(
            onShown.length,
            i -> epsilonBar * onShown[i] <= gamma.dynamics() - changeOverTime(shown.get(i))));
  }

  private PaperChecks.Spread gaps(List<LaneState> states) {
    List<double[]> points = metric.points(states);
    PointIndex index = new PointIndex(points);
    return PaperChecks.Spread.of(
        points.stream().mapToDouble(point -> index.distance(point, 2)).toArray());
  }

  /** The steepest slope found at the centre of a ball and at a few points of its surface. */
  private double lipschitz(ToDoubleFunction<LaneState> function, LaneState centre, double radius) {
    double steepest = steepness(function, centre);
    for (int probe = 0; probe < PROBES_PER_BALL; probe++) {
      double[] direction = new double[Axes.COUNT];
      for (int axis : metric.axes()) {
        direction[axis] = random.nextGaussian();
      }
      double length = Math.sqrt(Arrays.stream(direction).map(x -> x * x).sum());
      steepest =
          Math.max(steepest, steepness(function, metric.moved(centre, direction, radius / length)));
    }
    return steepest;
  }

  private double steepness(ToDoubleFunction<LaneState> function, LaneState state) {
    double here = function.applyAsDouble(state);
    double squares = 0;
    for (int axis : metric.axes()) {
      double[] direction = new double[Axes.COUNT];
      direction[axis] = 1;
      double slope =
          (function.applyAsDouble(metric.moved(state, direction, DIFFERENCE_STEP)) - here)
              / DIFFERENCE_STEP;
      squares += slope * slope;
    }
    return Math.sqrt(squares);
  }

  /** The paper's Bnd_q. Time enters q through the route's curvature alone, and linearly. */
  private double changeOverTime(Sample sample) {
    Range curvature = barrier.specification().envelope().curvaturePerM();
    h(sample.state());
    return Math.abs(jet.slope(Axes.HEADING) * sample.state().speedMps())
        * (curvature.high() - curvature.low());
  }

  private double h(LaneState x) {
    return jet.at(x.speedMps(), x.speedIntegral(), x.crossTrackM(), x.headingErrorRad()).value();
  }

  private double q(LaneState estimate, double steerTan) {
    return condition.at(estimate, barrier.estimationErrorM()).margin(steerTan);
  }

  private static <T> List<T> some(List<T> items) {
    int every = 1 + items.size() / MAX_POINTS;
    return IntStream.range(0, items.size())
        .filter(i -> i % every == 0)
        .mapToObj(items::get)
        .toList();
  }

  private static <T> double share(List<T> items, Predicate<T> met) {
    return share(items.size(), i -> met.test(items.get(i)));
  }

  private static double share(int count, IntPredicate met) {
    return count == 0 ? 0 : (double) IntStream.range(0, count).filter(met).count() / count;
  }
}
