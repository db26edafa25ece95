package dev.rocbf.training.barrier;

import dev.rocbf.core.barrier.Estimation;
import dev.rocbf.core.barrier.Specification;
import dev.rocbf.core.barrier.SteeringConstraints;
import dev.rocbf.core.model.Axes;
import dev.rocbf.core.model.LaneState;
import dev.rocbf.core.model.Range;
import dev.rocbf.core.model.VehicleModel;

/**
 * The amount by which a {@link Constraint} is missed, and its gradient by the weights. This is the
 * differentiable twin of {@link RobustCondition}. Not thread-safe.
 */
final class Hinge {
  private static final double[] NO_SLOPES = new double[Axes.COUNT];
  private static final double[] AT_ESTIMATE = {0};
  private static final double[] WINDOW_ENDS = {-1, 1};
  private static final double[] WINDOW_NODES = {-1, -0.5, 0, 0.5, 1};

  private final TrainableNetwork network;
  private final Specification specification;
  private final VehicleModel model;
  private final double gradientPenalty;
  private final double[] driftError;
  private final double[] inputError;
  private final double errorM;
  private final boolean window;
  private final double tunedMargin;
  private final double tunedMarginPerSteer;
  private final SteeringConstraints nodes;
  private final double[][] terms = new double[WINDOW_NODES.length][3];
  private final double[] drift = new double[Axes.COUNT];
  private final double[] onSlopes = new double[Axes.COUNT];
  private double steeringRate;
  private double errorScale;

  Hinge(TrainableNetwork network, Specification specification, double gradientPenalty) {
    this.network = network;
    this.specification = specification;
    this.gradientPenalty = gradientPenalty;
    model = specification.model();
    driftError = model.errors().drift().toArray();
    inputError = model.errors().input().toArray();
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

  /**
   * Returns the miss, summed over the nodes of a window, or zero if the constraint is met. Adds the
   * gradient of {@code weight (dual miss + penalty)} to the network's.
   */
  double miss(Constraint constraint, double weight, double dual) {
    if (constraint instanceof Constraint.Level level) {
      double miss = level.margin() - level.sign() * network.valueAt(level.state(), 0);
      if (miss > 0) {
        network.slopes();
        network.accumulate(-weight * dual * level.sign(), NO_SLOPES);
      }
      return Math.max(0, miss);
    }
    if (constraint instanceof Constraint.Demonstrated shown) {
      loadModel(shown.state());
      double miss = 0;
      for (double node : window ? WINDOW_ENDS : AT_ESTIMATE) {
        miss +=
            missAt(
                shown.state(),
                node,
                shown.steerTan(),
                shown.margin(),
                weight * dual,
                weight * gradientPenalty);
      }
      return miss;
    }
    return missUnderBestInput((Constraint.Steerable) constraint, weight * dual);
  }

  private double missUnderBestInput(Constraint.Steerable constraint, double weight) {
    LaneState state = constraint.state();
    loadModel(state);
    double[] places = window ? WINDOW_NODES : AT_ESTIMATE;
    nodes.clear();
    for (int i = 0; i < places.length; i++) {
      evaluate(state, places[i], terms[i]);
      nodes.add(terms[i][0], terms[i][1], terms[i][2]);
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
    for (int i = 0; i < places.length; i++) {
      if (condition(terms[i], best) < constraint.margin()) {
        miss += missAt(state, places[i], best, constraint.margin(), weight, 0);
      }
    }
    return miss;
  }

  private double missAt(
      LaneState state, double node, double steerTan, double margin, double weight, double penalty) {
    double[] slopes = evaluate(state, node, terms[0]);
    double miss = Math.max(0, margin - condition(terms[0], steerTan));
    if (miss == 0 && penalty == 0) {
      return 0;
    }
    double pull = miss > 0 ? weight : 0;
    double driftNorm = norm(slopes, driftError);
    double inputNorm = norm(slopes, inputError);
    for (int axis = 0; axis < Axes.COUNT; axis++) {
      double rate = drift[axis] + (axis == Axes.HEADING ? steeringRate * steerTan : 0);
      double loss =
          normSlope(slopes[axis], driftError[axis], driftNorm)
              + Math.abs(steerTan) * normSlope(slopes[axis], inputError[axis], inputNorm);
      onSlopes[axis] = 2 * penalty * slopes[axis] - pull * (rate - errorScale * loss);
    }
    network.accumulate(-pull * specification.alpha(), onSlopes);
    return miss;
  }

  private void loadModel(LaneState state) {
    double v = state.speedMps();
    drift[Axes.SPEED] = model.speed().acceleration(v, state.speedIntegral());
    drift[Axes.SPEED_INTEGRAL] = model.speed().integralRate(v);
    drift[Axes.CROSS_TRACK] = v * Math.sin(state.headingErrorRad());
    drift[Axes.HEADING] = -state.pathYawRateRadps();
    steeringRate = v * model.curvaturePerSteer();
    errorScale = model.errors().scaleAt(v);
  }

  /** Writes a, b and k of {@code a + b u - k |u|} at one node, and returns the slopes of h. */
  private double[] evaluate(LaneState state, double node, double[] abk) {
    double rate = specification.alpha() * network.valueAt(state, node * errorM);
    double[] slopes = network.slopes();
    for (int axis = 0; axis < Axes.COUNT; axis++) {
      rate += slopes[axis] * drift[axis];
    }
    abk[0] = rate - errorScale * norm(slopes, driftError) - tunedMargin;
    abk[1] = slopes[Axes.HEADING] * steeringRate;
    abk[2] = errorScale * norm(slopes, inputError) + tunedMarginPerSteer;
    return slopes;
  }

  private static double condition(double[] abk, double steerTan) {
    return abk[0] + abk[1] * steerTan - abk[2] * Math.abs(steerTan);
  }

  private static double norm(double[] slopes, double[] error) {
    double squares = 0;
    for (int axis = 0; axis < Axes.COUNT; axis++) {
      squares += slopes[axis] * error[axis] * slopes[axis] * error[axis];
    }
    return Math.sqrt(squares);
  }

  private static double normSlope(double slope, double error, double norm) {
    return norm == 0 ? 0 : slope * error * error / norm;
  }
}
