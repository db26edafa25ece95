package dev.rocbf.core.system.internal;

import dev.rocbf.core.barrier.internal.Perceptron;
import dev.rocbf.core.barrier.internal.PerceptronJet;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The condition over all true states that some estimates may be of. It is kept in pieces, and those
 * that lie wholly outside the set are dropped. The filter asks it about one estimate and the prover
 * about a box of them, so what is proved is what runs. Allocates nothing; not thread-safe.
 */
public final class Window implements InputSearch.Margin, BoxProof.Claim {
  public static final int MOST_PIECES = 24;
  private static final int SEARCH_STEPS = 14;

  /** The estimates are cut, and not a piece, until they are this small a share of it. */
  private static final double ESTIMATES_SHARE = 0.9;

  /** A smaller miss may be the search's own. */
  private static final double REFUTED_BELOW = -1e-6;

  private final ParsedSystem plant;
  private final double alpha;
  private final NetworkForms network;
  private final Expressions rates;
  private final Reach reach;
  private final InputSearch search;
  private final BoxCondition[] pieces = new BoxCondition[MOST_PIECES + 1];

  /** How far the first layer's sums, or the point within its domain, move along each axis. */
  private final double[] sensitivity;

  private final double[] weights;
  private final double[] slope = new double[2];
  private final PerceptronJet jet;
  private final PointConditions points;
  private int size;
  private int worst;
  private int work;

  public Window(ParsedSystem plant, Perceptron function, double alpha, double tickS) {
    this.plant = plant;
    this.alpha = alpha;
    network = new NetworkForms(function, plant.axes);
    rates = plant.rates();
    reach = new Reach(plant, tickS);
    search = new InputSearch(plant.limits);
    Arrays.setAll(pieces, i -> new BoxCondition(plant.axes));
    weights = new double[plant.axes];
    sensitivity = new double[plant.axes];
    for (int axis = 0; axis < plant.axes; axis++) {
      sensitivity[axis] = 0.2 / plant.domain.radius(axis);
      for (double[] row : function.weights[0]) {
        sensitivity[axis] +=
            axis < plant.states
                ? Math.abs(row[axis] * function.scale[axis]) / function.weights[0].length
                : 0;
      }
    }
    jet = new PerceptronJet(function);
    points = new PointConditions(plant, alpha, MOST_PIECES + 1);
  }

  /** All estimates of states in the domain, with all signals. Every proof cuts this same box. */
  public Hyperbox estimates() {
    Hyperbox box = plant.domain.copy();
    for (int i = 0; i < plant.states; i++) {
      box.low[i] = Math.nextDown(box.low[i] - plant.estimateErrors[i]);
      box.high[i] = Math.nextUp(box.high[i] + plant.estimateErrors[i]);
    }
    return box;
  }

  /** Begins with one piece. False if no state of the set can have these estimates. */
  public boolean open(Hyperbox estimates) {
    size = 0;
    work = 0;
    if (reach.of(estimates, pieces[0].box)) {
      keep();
    }
    return size > 0;
  }

  /** Whether every piece was outside the set. */
  public boolean isEmpty() {
    return size == 0;
  }

  /** Takes the condition at the estimate itself, for the way back from outside the set. */
  public void openOutside(Hyperbox estimate) {
    pieces[0].box.set(estimate.low, estimate.high);
    network.over(estimate);
    fill(pieces[0]);
    size = 1;
  }

  /** Keeps the piece after the last, unless h is negative all over it. */
  private void keep() {
    work++;
    if (!(network.over(pieces[size].box).high() < 0)) {
      fill(pieces[size++]);
    }
  }

  private void fill(BoxCondition piece) {
    network.findGradient();
    piece.fill(plant, alpha, network, rates.over(piece.box));
  }

  @Override
  public double at(double first, double second, double[] tangent) {
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < size; i++) {
      double value = pieces[i].least(first, second, slope);
      if (!(value >= least)) {
        least = Double.isNaN(value) ? Double.NEGATIVE_INFINITY : value;
        worst = i;
        tangent[0] = slope[0];
        tangent[1] = slope[1];
      }
    }
    return least;
  }

  /**
   * Whether the piece that binds at this input is bounded loosely, so that halving it would pay.
   */
  public boolean isLooseAt(double[] input) {
    at(input[0], input[1], slope);
    double along = 0;
    for (int axis = 0; size > 0 && axis < plant.axes; axis++) {
      along += Math.abs(pieces[worst].slopeAlong(axis, input[0], input[1]));
    }
    return size > 0 && pieces[worst].rest(input[0], input[1]) > along / 2;
  }

  /** Halves the piece that binds at this input. False if it is a point, or the work is used up. */
  public boolean refineAt(double[] input, int mostPieces) {
    if (size == 0 || work >= 2 * mostPieces - 1) {
      return false;
    }
    weigh(input);
    BoxCondition whole = pieces[worst];
    int axis = heaviest(whole.box);
    if (whole.box.radius(axis) <= BoxProof.LEAST_SHARE * plant.domain.radius(axis)) {
      return false;
    }
    pieces[worst] = pieces[--size];
    pieces[size] = whole;
    BoxCondition other = pieces[size + 1];
    other.box.set(whole.box.low, whole.box.high).halve(axis, true);
    whole.box.halve(axis, false);
    int before = size;
    keep();
    if (size == before) {
      pieces[size + 1] = whole;
      pieces[size] = other;
    }
    keep();
    return true;
  }

  /** Finds the piece that binds, and how much its bound loses for each unit along each axis. */
  private void weigh(double[] input) {
    at(input[0], input[1], slope);
    BoxCondition piece = pieces[worst];
    double extent = 0;
    for (int axis = 0; axis < plant.axes; axis++) {
      extent += sensitivity[axis] * piece.box.radius(axis);
    }
    // The rest is of second order, so halving a side gains twice its share.
    double perExtent = 2 * piece.rest(input[0], input[1]) / extent;
    for (int axis = 0; axis < plant.axes; axis++) {
      double radius = piece.box.radius(axis);
      double weight =
          perExtent * sensitivity[axis]
              + (radius > 0 ? Math.abs(piece.slopeAlong(axis, input[0], input[1])) / radius : 0);
      weights[axis] = Double.isFinite(perExtent) ? weight : sensitivity[axis];
    }
  }

  private int heaviest(Hyperbox box) {
    int heaviest = 0;
    for (int axis = 1; axis < plant.axes; axis++) {
      if (weights[axis] * box.radius(axis) > weights[heaviest] * box.radius(heaviest)) {
        heaviest = axis;
      }
    }
    return heaviest;
  }

  /**
   * If it holds, {@link #input} meets the condition at every state of the set with such an
   * estimate.
   */
  @Override
  public int judge(Hyperbox estimates) {
    open(estimates);
    while (!(search.raise(this, 0, SEARCH_STEPS) >= 0)) {
      if (plant.canRest) {
        // Standing still keeps h exactly as it is, which no enclosure with any slack could show.
        Arrays.fill(search.input, 0);
        break;
      }
      weigh(search.input);
      int axis = heaviest(estimates);
      int pieceAxis = heaviest(pieces[worst].box);
      if (weights[axis] * estimates.radius(axis)
              > ESTIMATES_SHARE * weights[pieceAxis] * pieces[worst].box.radius(pieceAxis)
          || !refineAt(search.input, MOST_PIECES)) {
        return estimates.radius(axis) > BoxProof.LEAST_SHARE * plant.domain.radius(axis)
            ? axis
            : BoxProof.STUCK;
      }
    }
    return BoxProof.HOLDS;
  }

  /** The last judgement's input. */
  public double[] input() {
    return search.input;
  }

  @Override
  public int work() {
    return Math.max(1, work);
  }

  /** The middle estimate, if states of the set that it may be of have no common input. */
  @Override
  public double @Nullable [] counterexample(Hyperbox estimates) {
    double[] estimate = estimates.centre();
    points.clear();
    for (int i = 0; i <= size; i++) {
      // The estimate itself, and for each piece the nearest that it allows to the piece's middle.
      double[] state = i == size ? estimate.clone() : pieces[i].box.centre();
      for (int axis = 0; axis < plant.axes; axis++) {
        double error = axis < plant.states ? plant.estimateErrors[axis] : 0;
        state[axis] =
            Math.max(estimate[axis] - error, Math.min(estimate[axis] + error, state[axis]));
      }
      if (plant.domain.contains(state) && jet.at(state) >= 0) {
        points.add(jet.value(), jet.gradient(), rates.at(state));
      }
    }
    return search.raise(points, REFUTED_BELOW, Integer.MAX_VALUE) < REFUTED_BELOW ? estimate : null;
  }
}
