package dev.rocbf.core.barrier;

import static dev.rocbf.core.model.Axes.CROSS_TRACK;
import static dev.rocbf.core.model.Axes.HEADING;
import static dev.rocbf.core.model.Axes.SPEED;
import static dev.rocbf.core.model.Axes.SPEED_INTEGRAL;

import dev.rocbf.core.model.Axes;
import dev.rocbf.core.model.LaneState;
import dev.rocbf.core.model.VehicleModel;

/**
 * Turns an estimate into the constraints on steering that keep the true state in the safe set. At a
 * known state the condition is B of Lindemann et al., section 3:
 *
 * <pre>
 *   B(x, u) = grad h . (F + G u) + alpha h - |dF grad h| - |dG grad h| |u|  >=  0
 * </pre>
 *
 * <p>Between two nodes of a window, (h, grad h) is a mean of its values at the nodes plus a
 * remainder within the stated bends. B is concave in (h, grad h), so it is at least the lesser of
 * its values at the nodes, less the most that the remainder can take away. That amount is the
 * margin imposed at each node.
 *
 * <p>It reuses its own arrays, so each thread needs its own.
 */
public final class RobustCondition {
  /** Kept in hand for the rounding of the filter's own arithmetic, which is about 1e-14. */
  public static final double ROUNDING_MARGIN = 1e-9;

  private final Specification specification;
  private final VehicleModel model;
  private final Jet jet;
  private final SteeringConstraints constraints;
  private final double[] driftError;
  private final double[] inputError;
  private final double[] slopeBend;
  private final double[] drift = new double[Axes.COUNT];
  private double speedMps;
  private double speedIntegral;
  private double headingRad;
  private double steeringRate;
  private double errorScale;
  private double valueAtEstimate;

  /** Prepares the condition of this function under this specification. */
  public RobustCondition(Specification specification, Network function) {
    this.specification = specification;
    model = specification.model();
    jet = new Jet(function);
    constraints =
        new SteeringConstraints(Estimation.Window.MAX_STEPS + 1, specification.maxSteerTan());
    driftError = model.errors().drift().toArray();
    inputError = model.errors().input().toArray();
    slopeBend =
        specification.estimation() instanceof Estimation.Window window
            ? window.slopeBend().toArray()
            : new double[Axes.COUNT];
  }

  /**
   * Returns the constraints for an estimate, valid until the next call.
   *
   * @param errorBoundM how far the true cross-track error may be from the estimate; at most dX
   */
  public SteeringConstraints at(LaneState estimate, double errorBoundM) {
    loadModel(
        estimate.speedMps(),
        estimate.speedIntegral(),
        estimate.headingErrorRad(),
        estimate.curvaturePerM());
    return at(estimate.crossTrackM(), errorBoundM);
  }

  /** The same for the state that {@link #loadModel} was last given. */
  SteeringConstraints at(double crossTrackM, double errorBoundM) {
    constraints.clear();
    if (errorBoundM == 0) {
      valueAtEstimate = addNode(crossTrackM, 0, 0);
    } else if (specification.estimation() instanceof Estimation.Lipschitz form) {
      valueAtEstimate =
          addNode(crossTrackM, form.constant() * errorBoundM, form.perSteer() * errorBoundM);
    } else {
      addWindow((Estimation.Window) specification.estimation(), crossTrackM, errorBoundM);
    }
    return constraints;
  }

  /** Returns h at the last estimate. */
  public double valueAtEstimate() {
    return valueAtEstimate;
  }

  void loadModel(
      double trueSpeedMps, double integral, double headingErrorRad, double curvaturePerM) {
    Envelope envelope = specification.envelope();
    // A slower car follows the same paths, so steering as at the envelope's lowest speed keeps it
    // on a safe one, and has the wheels turned the right way before it moves off.
    double v = Math.max(trueSpeedMps, envelope.speedMps().low());
    speedMps = envelope.speedMps().clamp(v);
    speedIntegral = envelope.speedIntegral().clamp(integral);
    headingRad = headingErrorRad;
    drift[SPEED] = model.speed().acceleration(speedMps, speedIntegral);
    drift[SPEED_INTEGRAL] = model.speed().integralRate(speedMps);
    drift[CROSS_TRACK] = v * Math.sin(headingRad);
    drift[HEADING] = -v * curvaturePerM;
    steeringRate = v * model.curvaturePerSteer();
    errorScale = model.errors().scaleAt(v);
  }

  private void addWindow(Estimation.Window window, double centreM, double errorBoundM) {
    int steps = Math.max(1, (int) Math.ceil(window.steps() * (errorBoundM / window.errorM())));
    double spacingM = 2 * errorBoundM / steps;
    double constantLoss = specification.alpha() * window.valueBend();
    double lossPerSteer = slopeBend[HEADING] * steeringRate;
    for (int axis = 0; axis < Axes.COUNT; axis++) {
      constantLoss += slopeBend[axis] * (Math.abs(drift[axis]) + errorScale * driftError[axis]);
      lossPerSteer += slopeBend[axis] * errorScale * inputError[axis];
    }
    double sag = spacingM * spacingM / 8;
    for (int node = 0; node <= steps; node++) {
      double value =
          addNode(
              centreM + (node - steps / 2.0) * spacingM, sag * constantLoss, sag * lossPerSteer);
      if (2 * node == steps) {
        valueAtEstimate = value;
      }
    }
    if (steps % 2 == 1) {
      valueAtEstimate = jet.at(speedMps, speedIntegral, centreM, headingRad).value();
    }
  }

  /** Adds B at one cross-track error, less the margins, and returns h there. */
  private double addNode(double crossTrackM, double margin, double marginPerSteer) {
    jet.at(speedMps, speedIntegral, crossTrackM, headingRad);
    double rate = specification.alpha() * jet.value();
    double driftSquares = 0;
    double inputSquares = 0;
    for (int axis = 0; axis < Axes.COUNT; axis++) {
      double slope = jet.slope(axis);
      rate += slope * drift[axis];
      driftSquares += square(slope * driftError[axis]);
      inputSquares += square(slope * inputError[axis]);
    }
    constraints.add(
        rate - errorScale * Math.sqrt(driftSquares) - margin,
        jet.slope(HEADING) * steeringRate,
        errorScale * Math.sqrt(inputSquares) + marginPerSteer);
    return jet.value();
  }

  private static double square(double x) {
    return x * x;
  }
}
