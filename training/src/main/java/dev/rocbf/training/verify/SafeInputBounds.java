package dev.rocbf.training.verify;

import static dev.rocbf.core.model.Axes.CROSS_TRACK;
import static dev.rocbf.core.model.Axes.HEADING;
import static dev.rocbf.core.model.Axes.SPEED;
import static dev.rocbf.core.model.Axes.SPEED_INTEGRAL;

import dev.rocbf.core.barrier.Estimation;
import dev.rocbf.core.barrier.RobustCondition;
import dev.rocbf.core.barrier.Specification;
import dev.rocbf.core.model.Axes;
import dev.rocbf.core.model.ErrorBounds;
import dev.rocbf.core.model.SpeedModel;
import dev.rocbf.core.model.VehicleModel;

/**
 * The interval twin of {@link RobustCondition}: finds inputs that the filter is certain to accept
 * at any node inside a box, with the margin of the widest node spacing.
 */
final class SafeInputBounds {
  private final Specification specification;
  private final VehicleModel model;
  private final double[] driftError;
  private final double[] inputError;
  private final double[] slopeBend;
  private final double valueBend;
  private final Interval sag;

  /** Inputs from low to high, and none if low is above high. */
  record Inputs(double low, double high) {
    static final Inputs NONE = new Inputs(Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY);

    boolean any() {
      return low <= high;
    }

    /** Those that also meet {@code a + slope u >= 0}, rounded inwards. */
    Inputs cut(double a, double slope) {
      if (!Double.isFinite(a) || !Double.isFinite(slope)) {
        return NONE;
      }
      if (slope > 0) {
        return new Inputs(Math.max(low, Math.nextUp(-a / slope)), high);
      }
      if (slope < 0) {
        return new Inputs(low, Math.min(high, Math.nextDown(-a / slope)));
      }
      return a >= 0 ? this : NONE;
    }
  }

  SafeInputBounds(Specification specification) {
    this.specification = specification;
    model = specification.model();
    driftError = model.errors().drift().toArray();
    inputError = model.errors().input().toArray();
    Estimation.Window window =
        specification.estimation() instanceof Estimation.Window stated
            ? stated
            : new Estimation.Window(0, 1, 0, Axes.ZERO);
    slopeBend = window.slopeBend().toArray();
    valueBend = window.valueBend();
    sag = Interval.of(Interval.up(window.spacingM())).squared().dividedBy(8);
  }

  /**
   * With the enclosures of everything else fixed, the condition is linear in the speed that
   * multiplies the steering geometry and in h's slope along theta. Their ends are therefore enough,
   * and taking them one by one keeps the cancellation between steering and curvature.
   */
  Inputs over(Box box, JetBounds jet, double curvaturePerM) {
    SpeedModel speed = model.speed();
    Interval v = box.speed();
    Interval acceleration =
        v.times(speed.quadratic())
            .plus(speed.linear())
            .times(v)
            .plus(box.speedIntegral().times(speed.integral()))
            .plus(speed.constant());
    Interval integralRate = v.times(SpeedModel.KMH_PER_MPS).plus(-speed.targetKmh());
    Interval sine = ActivationBounds.sin(box.heading());

    Interval fixed =
        jet.value()
            .times(specification.alpha())
            .plus(jet.slope(SPEED).times(acceleration))
            .plus(jet.slope(SPEED_INTEGRAL).times(integralRate))
            .minus(loss(valueBend, specification.alpha()))
            .minus(loss(slopeBend[SPEED], acceleration.magnitude()))
            .minus(loss(slopeBend[SPEED_INTEGRAL], integralRate.magnitude()))
            // One margin is the filter's own; the other is for its rounding.
            .plus(-2 * RobustCondition.ROUNDING_MARGIN);
    Interval perSpeed =
        jet.slope(CROSS_TRACK)
            .times(sine)
            .minus(loss(slopeBend[CROSS_TRACK], sine.magnitude()))
            .minus(loss(slopeBend[HEADING], Math.abs(curvaturePerM)));
    Interval driftLoss = errorLoss(jet, driftError);
    Interval inputLoss = errorLoss(jet, inputError);

    Inputs inputs = new Inputs(-specification.maxSteerTan(), specification.maxSteerTan());
    for (double end : new double[] {v.low(), v.high()}) {
      Interval scale = errorScale(end);
      Interval a = fixed.plus(perSpeed.times(end)).minus(scale.times(driftLoss));
      Interval k =
          scale
              .times(inputLoss)
              .plus(loss(slopeBend[HEADING], model.curvaturePerSteer()).times(end));
      for (double slope : new double[] {jet.slope(HEADING).low(), jet.slope(HEADING).high()}) {
        Interval turning = Interval.of(slope).times(end);
        double least = a.minus(turning.times(curvaturePerM)).low();
        Interval b = turning.times(model.curvaturePerSteer());
        inputs = inputs.cut(least, b.minus(k).low()).cut(least, b.plus(k).high());
      }
    }
    return inputs;
  }

  /** The most that bending between nodes takes from a term that is multiplied by this much. */
  private Interval loss(double bend, double magnitude) {
    return sag.times(bend).times(magnitude);
  }

  /** An upper bound on the weighted norm of the gradient, bending between nodes included. */
  private Interval errorLoss(JetBounds jet, double[] error) {
    Interval squares = Interval.ZERO;
    Interval bending = Interval.ZERO;
    for (int axis = 0; axis < Axes.COUNT; axis++) {
      squares = squares.plus(jet.slope(axis).times(error[axis]).squared());
      bending = bending.plus(loss(slopeBend[axis], error[axis]));
    }
    return bending.plus(Interval.up(Math.sqrt(squares.high())));
  }

  private Interval errorScale(double speedMps) {
    ErrorBounds errors = model.errors();
    return errors.referenceSpeedMps() == 0
        ? Interval.ONE
        : Interval.of(speedMps).dividedBy(errors.referenceSpeedMps());
  }
}
