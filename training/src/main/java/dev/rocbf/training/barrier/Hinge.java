package dev.rocbf.training.barrier;

import dev.rocbf.core.barrier.Estimation;
import dev.rocbf.core.barrier.Specification;
import dev.rocbf.core.barrier.SteeringConstraints;
import dev.rocbf.core.model.Axes;
import dev.rocbf.core.model.LaneState;
import dev.rocbf.core.model.Range;
import dev.rocbf.core.model.VehicleModel;
import dev.rocbf.core.system.internal.Expressions;
import dev.rocbf.core.system.internal.ParsedSystem;
import java.util.stream.DoubleStream;

/**
 * The amount by which each {@link Constraint} of a batch is missed, and its gradient by the
 * weights. This is the differentiable twin of {@link RobustCondition}. Not thread-safe.
 */
final class Hinge implements Misses<Constraint> {
  private static final double[] NO_SLOPES = new double[Axes.COUNT];
  private static final double[] AT_ESTIMATE = {0};
  private static final double[] WINDOW_ENDS = {-1, 1};
  private static final double[] WINDOW_NODES = {-1, -0.5, 0, 0.5, 1};

  private final TrainableNetwork network;
  private final Specification specification;
  private final VehicleModel model;
  private final Expressions rates;
  private final double gradientPenalty;
  private final double[] driftSquares;
  private final double[] inputSquares;
  private final double errorM;
  private final boolean window;
  private final double tunedMargin;
  private final double tunedMarginPerSteer;
  private final SteeringConstraints nodes;
  private final double[] state = new double[Axes.COUNT + 1];
  private final double[] slopes = new double[Axes.COUNT];
  private final double[] drift = new double[Axes.COUNT];
  private final double[] onSlopes = new double[Axes.COUNT];
  private double steeringRate;
  private double errorScale;
  private double driftNorm;
  private double inputNorm;
  private double constant;
  private double perSteer;
  private double perMagnitude;
  private boolean needsSlopes;
  private int nextPoint;

  Hinge(TrainableNetwork network, Specification specification, double gradientPenalty) {
    this.network = network;
    this.specification = specification;
    this.gradientPenalty = gradientPenalty;
    model = specification.model();
    rates = new ParsedSystem(specification.system()).rates();
    driftSquares = squares(model.errors().drift());
    inputSquares = squares(model.errors().input());
    errorM = specification.estimation().errorM();
    window = specification.estimation() instanceof Estimation.Window && errorM > 0;
    Estimation.Lipschitz tuned =
        specification.estimation() instanceof Estimation.Lipschitz form
            ? form
            : new Estimation.Lipschitz(0, 0, 0);
    tunedMargin = tuned.constant() * errorM;
    tunedMarginPerSteer = tuned.perSteer() * errorM;
    nodes = new SteeringConstraints(WINDOW_NODES.length, specification.maxSteerTan());
  }

  @Override
  public void clear() {
    network.clear();
    needsSlopes = false;
    nextPoint = 0;
  }

  @Override
  public boolean offer(Constraint constraint) {
    double[] places = places(constraint);
    if (network.size() + places.length > Products.CAPACITY) {
      return false;
    }
    double[] node = pointOf(constraint.state());
    for (double place : places) {
      node[Axes.CROSS_TRACK] = constraint.state().crossTrackM() + place * errorM;
      network.add(node);
    }
    needsSlopes |= !(constraint instanceof Constraint.Level);
    return true;
  }

  @Override
  public void evaluate() {
    network.evaluate(needsSlopes);
  }

  /** It is summed over the nodes of a window, and the gradient's penalty is taken with it. */
  @Override
  public double miss(Constraint constraint, double weight, double dual) {
    int first = nextPoint;
    nextPoint += places(constraint).length;
    if (constraint instanceof Constraint.Level level) {
      double miss = level.margin() - level.sign() * network.value(first);
      if (miss > 0) {
        network.weigh(first, -weight * dual * level.sign(), NO_SLOPES);
      }
      return Math.max(0, miss);
    }
    loadModel(constraint.state());
    if (constraint instanceof Constraint.Demonstrated shown) {
      double miss = 0;
      for (int point = first; point < nextPoint; point++) {
        miss +=
            missAt(
                point, shown.steerTan(), shown.margin(), weight * dual, weight * gradientPenalty);
      }
      return miss;
    }
    return missUnderBestInput((Constraint.Steerable) constraint, first, weight * dual);
  }

  @Override
  public void accumulate() {
    network.accumulate();
  }

  private double[] places(Constraint constraint) {
    if (!window || constraint instanceof Constraint.Level) {
      return AT_ESTIMATE;
    }
    return constraint instanceof Constraint.Demonstrated ? WINDOW_ENDS : WINDOW_NODES;
  }

  private double missUnderBestInput(Constraint.Steerable constraint, int first, double weight) {
    nodes.clear();
    for (int point = first; point < nextPoint; point++) {
      loadTerms(point);
      nodes.add(constant, perSteer, perMagnitude);
    }
    Range inputs = constraint.inputs();
    if (nodes.solve(constraint.margin())
        && nodes.low() <= inputs.high()
        && nodes.high() >= inputs.low()) {
      return 0;
    }
    nodes.solveForGreatestMargin();
    // The margin is concave in the input, so the best one allowed is the one nearest the best.
    double best = inputs.clamp(nodes.nearest(inputs.at(0.5)));
    double miss = 0;
    for (int point = first; point < nextPoint; point++) {
      miss += missAt(point, best, constraint.margin(), weight, 0);
    }
    return miss;
  }

  private double missAt(int point, double steerTan, double margin, double weight, double penalty) {
    loadTerms(point);
    double miss = margin - (constant + perSteer * steerTan - perMagnitude * Math.abs(steerTan));
    if (miss <= 0 && penalty == 0) {
      return 0;
    }
    double pull = miss > 0 ? weight : 0;
    double onDrift = driftNorm == 0 ? 0 : errorScale / driftNorm;
    double onInput = inputNorm == 0 ? 0 : errorScale * Math.abs(steerTan) / inputNorm;
    for (int axis = 0; axis < Axes.COUNT; axis++) {
      double rate = drift[axis] + (axis == Axes.HEADING ? steeringRate * steerTan : 0);
      double loss = slopes[axis] * (onDrift * driftSquares[axis] + onInput * inputSquares[axis]);
      onSlopes[axis] = 2 * penalty * slopes[axis] - pull * (rate - loss);
    }
    network.weigh(point, -pull * specification.alpha(), onSlopes);
    return Math.max(0, miss);
  }

  private void loadModel(LaneState x) {
    double[] at = rates.at(pointOf(x));
    System.arraycopy(at, 0, drift, 0, Axes.COUNT);
    steeringRate = at[Axes.COUNT + Axes.HEADING];
    errorScale = model.errors().scaleAt(x.speedMps());
  }

  /** The states, and then the curvature. */
  private double[] pointOf(LaneState x) {
    state[Axes.SPEED] = x.speedMps();
    state[Axes.SPEED_INTEGRAL] = x.speedIntegral();
    state[Axes.CROSS_TRACK] = x.crossTrackM();
    state[Axes.HEADING] = x.headingErrorRad();
    state[Axes.COUNT] = x.curvaturePerM();
    return state;
  }

  /** Finds a, b and k of the condition {@code a + b u - k |u|} at one point of the batch. */
  private void loadTerms(int point) {
    network.slopes(point, slopes);
    double rate = specification.alpha() * network.value(point);
    double driftSum = 0;
    double inputSum = 0;
    for (int axis = 0; axis < Axes.COUNT; axis++) {
      rate += slopes[axis] * drift[axis];
      driftSum += slopes[axis] * slopes[axis] * driftSquares[axis];
      inputSum += slopes[axis] * slopes[axis] * inputSquares[axis];
    }
    driftNorm = Math.sqrt(driftSum);
    inputNorm = Math.sqrt(inputSum);
    constant = rate - errorScale * driftNorm - tunedMargin;
    perSteer = slopes[Axes.HEADING] * steeringRate;
    perMagnitude = errorScale * inputNorm + tunedMarginPerSteer;
  }

  private static double[] squares(Axes errors) {
    return DoubleStream.of(errors.toArray()).map(error -> error * error).toArray();
  }
}
