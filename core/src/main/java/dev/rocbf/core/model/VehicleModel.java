package dev.rocbf.core.model;

/**
 * The control-affine model x' = F(x) + G(x) u that the filter reasons with, for u = tan(steering
 * angle), and how wrong it may be.
 *
 * <pre>
 *   c'     = v sin(theta)
 *   theta' = v (curvaturePerSteer u - curvature)
 * </pre>
 *
 * @param speed the model of v and d
 * @param curvaturePerSteer path curvature per unit of u, in 1/m: steering gain over wheelbase
 * @param errors the bounds dF and dG
 */
public record VehicleModel(SpeedModel speed, double curvaturePerSteer, ErrorBounds errors) {
  /** The car of Lindemann et al., section 6. */
  public static final VehicleModel PAPER =
      new VehicleModel(SpeedModel.PAPER, 1 / 2.51, ErrorBounds.PAPER);

  /** Rejects a car that cannot steer. */
  public VehicleModel {
    Require.positive("curvature_per_steer", curvaturePerSteer);
  }

  /** Returns this model with other error bounds. */
  public VehicleModel withErrors(ErrorBounds bounds) {
    return new VehicleModel(speed, curvaturePerSteer, bounds);
  }

  /**
   * Returns the rates measured between two states minus the model's, by the trapezoid rule.
   *
   * @param steerTan the input that was held from one state to the next
   */
  public Axes residual(LaneState from, double steerTan, LaneState to, double elapsedS) {
    double[] start = rates(from, steerTan);
    double[] end = rates(to, steerTan);
    double[] change = {
      to.speedMps() - from.speedMps(),
      to.speedIntegral() - from.speedIntegral(),
      to.crossTrackM() - from.crossTrackM(),
      Math.IEEEremainder(to.headingErrorRad() - from.headingErrorRad(), 2 * Math.PI)
    };
    for (int axis = 0; axis < Axes.COUNT; axis++) {
      change[axis] = change[axis] / elapsedS - (start[axis] + end[axis]) / 2;
    }
    return Axes.of(change);
  }

  private double[] rates(LaneState state, double steerTan) {
    double v = state.speedMps();
    return new double[] {
      speed.acceleration(v, state.speedIntegral()),
      speed.integralRate(v),
      v * Math.sin(state.headingErrorRad()),
      v * (curvaturePerSteer * steerTan - state.curvaturePerM())
    };
  }
}
