package dev.rocbf.training.verify;

import dev.rocbf.core.barrier.Barrier;
import dev.rocbf.core.barrier.Jet;
import dev.rocbf.core.barrier.RobustCondition;
import dev.rocbf.core.barrier.Specification;
import dev.rocbf.core.barrier.SteeringConstraints;
import dev.rocbf.core.model.Axes;
import dev.rocbf.core.model.LaneState;
import dev.rocbf.core.model.Range;
import dev.rocbf.training.verify.SafeInputBounds.Inputs;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * Proves {@link Claim#FILTER_FEASIBLE}.
 *
 * <p>The filter knows v, d and theta, and sees c through a window up to 2 dX wide. So the states
 * are cut into columns along c, and each column into cells. A column is done when, in every run of
 * cells that a window can touch and that may hold a safe state, some input is accepted by all the
 * cells. The estimate thus adds no dimension to the search, and neither does curvature: the
 * condition is jointly concave in input and curvature, so the two extreme curvatures cover all
 * between.
 */
final class FeasibilitySearch {
  // How much each axis moves the condition through the dynamics, on the scale of the network's
  // sensitivity. These only choose where to cut.
  private static final double SPEED_WEIGHT = 0.003;
  private static final double HEADING_WEIGHT = 1;

  private final Specification specification;
  private final JetBounds jetBounds;
  private final SafeInputBounds safeInputs;
  private final Jet jet;
  private final RobustCondition filter;
  private final double[] sensitivity;
  private final double errorM;
  private final double limitM;
  private long boxes;

  private record Column(Box box, List<Cell> cells) {}

  /** A run of cells for which no common input is known. */
  private record Run(List<Cell> cells, double curvaturePerM) {}

  FeasibilitySearch(Barrier barrier) {
    specification = barrier.specification();
    jetBounds = new JetBounds(barrier.function());
    safeInputs = new SafeInputBounds(specification);
    jet = new Jet(barrier.function());
    filter = new RobustCondition(specification, barrier.function());
    errorM = barrier.estimationErrorM();
    limitM = barrier.limitM();
    sensitivity = JetBounds.sensitivity(barrier.function());
    sensitivity[Axes.SPEED_INTEGRAL] += 0.15 * sensitivity[Axes.SPEED];
    sensitivity[Axes.SPEED] = 2 * sensitivity[Axes.SPEED] + SPEED_WEIGHT;
    sensitivity[Axes.HEADING] += HEADING_WEIGHT;
  }

  Finding run(long maxBoxes) {
    Box domain =
        Box.over(
            specification.envelope(),
            Interval.symmetric(Interval.up(limitM + 2 * errorM)),
            Interval.symmetric(specification.limit().headingErrorRad()));
    Deque<Column> queue = new ArrayDeque<>();
    queue.add(new Column(domain, List.of(bound(domain, domain.crossTrack()))));
    List<Witness> counterexamples = new ArrayList<>();
    List<Column> open = new ArrayList<>();
    long budget = maxBoxes;
    while (!queue.isEmpty() && boxes < budget && counterexamples.size() < Finding.MAX_WITNESSES) {
      Column column = tighten(queue.remove(), budget);
      List<Run> failing = failingRuns(column.cells(), new BitSet());
      if (failing.isEmpty()) {
        continue;
      }
      Optional<Witness> counterexample = counterexample(column.box(), failing);
      int axis = widestColumnAxis(column.box());
      Interval side = column.box().side(axis);
      if (counterexample.isPresent()) {
        counterexamples.add(counterexample.get());
        budget = Math.min(budget, boxes + BoxSearch.BOXES_AFTER_COUNTEREXAMPLE);
      } else if (side.radius() < BoxSearch.LEAST_RADIUS) {
        open.add(column);
      } else {
        List<Cell> cells = column.cells().stream().map(Cell::handedDown).toList();
        queue.add(new Column(column.box().with(axis, side.lowerHalf()), cells));
        queue.add(new Column(column.box().with(axis, side.upperHalf()), cells));
      }
    }
    open.addAll(queue);
    return Finding.of(
        Claim.FILTER_FEASIBLE,
        boxes,
        counterexamples,
        BoxSearch.spread(open).stream().map(this::openPlace).toList());
  }

  /**
   * Bounds again, or cuts, the cells that stand in the way, until only cutting the column helps.
   */
  private Column tighten(Column column, long budget) {
    Box box = column.box();
    int axis = widestColumnAxis(box);
    double columnSize = box.side(axis).radius() * sensitivity[axis];
    List<Cell> cells = column.cells();
    boolean changed = true;
    while (changed && boxes < budget) {
      BitSet blocking = new BitSet();
      failingRuns(cells, blocking);
      long before = boxes;
      List<Cell> next = new ArrayList<>();
      for (int i = 0; i < cells.size(); i++) {
        Cell cell = cells.get(i);
        Interval stretch = cell.crossTrack();
        if (blocking.get(i) && stretch.radius() * sensitivity[Axes.CROSS_TRACK] > columnSize) {
          next.add(bound(box, stretch.lowerHalf()));
          next.add(bound(box, stretch.upperHalf()));
        } else {
          next.add(blocking.get(i) && cell.inherited() ? bound(box, stretch) : cell);
        }
      }
      cells = next;
      changed = boxes > before;
    }
    return new Column(box, cells);
  }

  /** Finds the runs that lack a common input, and marks the cells that may be to blame. */
  private List<Run> failingRuns(List<Cell> cells, BitSet blocking) {
    List<Run> failing = new ArrayList<>();
    Range curvature = specification.envelope().curvaturePerM();
    int end = 0;
    for (int first = 0; first < cells.size() && end < cells.size(); first++) {
      double reach = Interval.up(cells.get(first).crossTrack().high() + 2 * errorM);
      int previousEnd = end;
      while (end < cells.size() && cells.get(end).crossTrack().low() <= reach) {
        end++;
      }
      List<Cell> run = cells.subList(first, end);
      // A run that ends where the last one did is part of it.
      if (end == previousEnd || run.stream().noneMatch(cell -> cell.mayBeSafe(limitM))) {
        continue;
      }
      for (boolean right : new boolean[] {false, true}) {
        if (!agrees(run, right, first, blocking)) {
          failing.add(new Run(run, right ? curvature.high() : curvature.low()));
        }
      }
    }
    return failing;
  }

  private boolean agrees(List<Cell> run, boolean right, int offset, BitSet blocking) {
    double low = Double.NEGATIVE_INFINITY;
    double high = Double.POSITIVE_INFINITY;
    boolean anyEmpty = false;
    boolean anySafe = false;
    for (Cell cell : run) {
      low = Math.max(low, cell.inputs(right).low());
      high = Math.min(high, cell.inputs(right).high());
      anyEmpty |= !cell.inputs(right).any();
      anySafe |= cell.isSafe();
    }
    if (low <= high) {
      return true;
    }
    for (int i = 0; i < run.size(); i++) {
      Inputs inputs = run.get(i).inputs(right);
      boolean disagrees = anyEmpty ? !inputs.any() : inputs.low() > high || inputs.high() < low;
      boolean mayBeOutOfReach = i == 0 || i == run.size() - 1;
      if (disagrees || mayBeOutOfReach || (!anySafe && run.get(i).mayBeSafe(limitM))) {
        blocking.set(offset + i);
      }
    }
    return false;
  }

  private Cell bound(Box column, Interval crossTrack) {
    boxes++;
    Box box = column.with(Axes.CROSS_TRACK, crossTrack);
    jetBounds.over(box);
    Range curvature = specification.envelope().curvaturePerM();
    return new Cell(
        crossTrack,
        jetBounds.value(),
        safeInputs.over(box, jetBounds, curvature.low()),
        safeInputs.over(box, jetBounds, curvature.high()),
        false);
  }

  private int widestColumnAxis(Box box) {
    return box.with(Axes.CROSS_TRACK, Interval.ZERO).widestAxis(sensitivity);
  }

  /** Runs the real filter at a few of the failing runs, to see whether it truly has no input. */
  private Optional<Witness> counterexample(Box column, List<Run> failing) {
    for (int i = 0; i < failing.size(); i += 1 + failing.size() / 4) {
      Witness suspect = suspect(column, failing.get(i));
      LaneState s = suspect.state();
      for (double v : new double[] {column.speed().low(), column.speed().high()}) {
        LaneState truth =
            new LaneState(
                v, s.speedIntegral(), s.crossTrackM(), s.headingErrorRad(), s.curvaturePerM());
        double h = jet.at(v, s.speedIntegral(), s.crossTrackM(), s.headingErrorRad()).value();
        SteeringConstraints safe = filter.at(truth.withCrossTrack(suspect.estimateM()), errorM);
        if (h >= 0 && !safe.solve(RobustCondition.ROUNDING_MARGIN)) {
          safe.solveForGreatestMargin();
          String trouble =
              String.format(
                  Locale.ROOT,
                  "h = %.4g, but with curvature %s and the estimate %.6g m the best input, %.4f,"
                      + " misses the condition by %.4g",
                  h,
                  s.curvaturePerM(),
                  suspect.estimateM(),
                  safe.nearest(0),
                  -safe.margin(safe.nearest(0)));
          return Optional.of(Witness.at(truth, suspect.estimateM(), trouble));
        }
      }
    }
    return Optional.empty();
  }

  /** The run's safest-looking state, with the estimate whose window best covers the run. */
  private Witness suspect(Box column, Run run) {
    Cell safest = run.cells().get(0);
    for (Cell cell : run.cells()) {
      if (cell.value().middle() > safest.value().middle()) {
        safest = cell;
      }
    }
    Interval span =
        run.cells()
            .get(0)
            .crossTrack()
            .including(run.cells().get(run.cells().size() - 1).crossTrack().high());
    double trueM = safest.crossTrack().middle();
    return new Witness(
        new LaneState(
            column.speed().middle(),
            column.speedIntegral().middle(),
            trueM,
            column.heading().middle(),
            run.curvaturePerM()),
        trueM + Range.symmetric(errorM).clamp(span.middle() - trueM),
        "in " + column.with(Axes.CROSS_TRACK, span).describe());
  }

  /** Only columns with a failing run are queued, so there is one. */
  private Witness openPlace(Column column) {
    return suspect(column.box(), failingRuns(column.cells(), new BitSet()).get(0));
  }
}
