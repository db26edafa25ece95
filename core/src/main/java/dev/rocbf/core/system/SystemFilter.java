package dev.rocbf.core.system;

import dev.rocbf.core.barrier.internal.PerceptronJet;
import dev.rocbf.core.system.internal.BoxProof;
import dev.rocbf.core.system.internal.Hyperbox;
import dev.rocbf.core.system.internal.InputSearch;
import dev.rocbf.core.system.internal.ParsedSystem;
import dev.rocbf.core.system.internal.Window;

/**
 * Passes an input if it meets the robust condition at every state of the set that the estimate may
 * be of, and otherwise gives the nearest that does. It has no memory, and a step allocates nothing.
 * Use each from one thread.
 */
public final class SystemFilter {
  /**
   * A loose bound would change more inputs than need be, so a step may cut it into so many pieces.
   */
  private static final int USUAL_PIECES = 8;

  private static final int BEST_STEPS = 30;

  /** How an input came about. */
  public enum Status {
    /** It is the wanted one. */
    PASSED,
    /** The wanted one did not meet the condition, or the limits. */
    CORRECTED,
    /** None meets the condition, and this one misses it least. */
    INFEASIBLE,
    /** The state or a signal is no number. The input is the wanted one, within the limits. */
    INVALID_STATE
  }

  private final ParsedSystem plant;
  private final boolean proved;
  private final Window window;
  private final InputSearch search;
  private final PerceptronJet jet;
  private final Hyperbox estimate;
  private final Hyperbox all;
  private final Hyperbox cell;
  private final double[] wanted = new double[2];

  /** For any barrier, with a proof or without. */
  public SystemFilter(SystemBarrier barrier) {
    plant = barrier.plant();
    proved = barrier.proved();
    window = new Window(plant, barrier.function(), barrier.alpha(), barrier.tickS());
    search = new InputSearch(plant.limits);
    jet = new PerceptronJet(barrier.function());
    estimate = new Hyperbox(plant.axes);
    all = window.estimates();
    cell = all.copy();
  }

  /** Returns h. {@code point} begins with the states. */
  public double value(double[] point) {
    return jet.at(point);
  }

  /** Whether the states are in the set, and any signals after them within their ranges. */
  public boolean inSet(double[] point) {
    return plant.domain.contains(point) && value(point) >= 0;
  }

  /**
   * Filters an input in place.
   *
   * @param point the estimate of each state, and then each signal
   * @param input the wanted one, of which a NaN is taken as 0; it becomes the one to apply
   */
  public Status filter(double[] point, double[] input) {
    if (point.length != plant.axes || input.length != plant.inputs) {
      throw new IllegalArgumentException(
          plant.axes + " states and signals, and " + plant.inputs + " inputs, are needed");
    }
    for (int j = 0; j < plant.inputs; j++) {
      double reach = 1e6 * plant.limits.radius(j);
      double middle = plant.limits.middle(j);
      wanted[j] =
          Double.isNaN(input[j]) ? 0 : Math.max(middle - reach, Math.min(middle + reach, input[j]));
    }
    boolean valid = true;
    for (double coordinate : point) {
      valid &= Double.isFinite(coordinate);
    }
    estimate.set(point, point);
    boolean met = valid && find();
    boolean same = true;
    for (int j = 0; j < plant.inputs; j++) {
      double chosen = valid ? search.input[j] : plant.limits.clamp(j, wanted[j]);
      same &= chosen == input[j];
      input[j] = chosen;
    }
    return !valid
        ? Status.INVALID_STATE
        : !met ? Status.INFEASIBLE : same ? Status.PASSED : Status.CORRECTED;
  }

  private boolean find() {
    if (window.open(estimate) && findInWindow()) {
      return true;
    }
    if (window.isEmpty()) {
      window.openOutside(estimate);
      if (search.nearest(window, wanted[0], wanted[1])) {
        return true;
      }
    } else if ((proved || plant.canRest) && findAsProved()) {
      return true;
    }
    search.raise(window, Double.POSITIVE_INFINITY, BEST_STEPS);
    return false;
  }

  private boolean findInWindow() {
    while (!window.isEmpty()) {
      if (search.nearest(window, wanted[0], wanted[1])) {
        boolean passes = search.input[0] == wanted[0] && search.input[1] == wanted[1];
        if (passes
            || !window.isLooseAt(search.input)
            || !window.refineAt(search.input, USUAL_PIECES)) {
          return true;
        }
      } else {
        search.raise(window, 0, BEST_STEPS);
        if (!window.refineAt(search.input, Window.MOST_PIECES)) {
          return false;
        }
      }
    }
    return false;
  }

  /**
   * Cuts the estimates as the prover did, down to the box around this one that it found an input
   * for.
   */
  private boolean findAsProved() {
    cell.set(all.low, all.high);
    for (int cut; all.contains(estimate.low) && (cut = window.judge(cell)) != BoxProof.STUCK; ) {
      if (cut == BoxProof.HOLDS) {
        if (window.isEmpty()) {
          break;
        }
        if (!search.nearest(window, wanted[0], wanted[1])) {
          System.arraycopy(window.input(), 0, search.input, 0, 2);
        }
        return true;
      }
      cell.halve(cut, estimate.low[cut] >= cell.middle(cut));
    }
    window.openOutside(estimate);
    return false;
  }
}
