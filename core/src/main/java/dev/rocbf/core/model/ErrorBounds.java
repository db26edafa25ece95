package dev.rocbf.core.model;

/**
 * How far the car's true rates may lie from the model's: Assumption 1 of Lindemann et al., in a
 * weighted norm so that each axis has its own bound in its own unit.
 *
 * <p>The error in F lies in the ellipsoid with semi-axes {@code drift}, and the error in G in the
 * one with semi-axes {@code input}. The paper's dF = dG = 0.1 is the case of 0.1 on every axis.
 *
 * @param drift dF on each axis, in that axis's unit per second
 * @param input dG on each axis, the same per unit of tan(steering angle)
 * @param referenceSpeedMps the speed at which the bounds are stated; they grow in proportion to
 *     speed, as errors of steering geometry do. Zero makes them the same at every speed
 */
public record ErrorBounds(Axes drift, Axes input, double referenceSpeedMps) {
  /** The paper's bounds. */
  public static final ErrorBounds PAPER =
      new ErrorBounds(new Axes(0.1, 0.1, 0.1, 0.1), new Axes(0.1, 0.1, 0.1, 0.1), 0);

  /** A model taken to be exact, as in the paper's baseline. */
  public static final ErrorBounds NONE = new ErrorBounds(Axes.ZERO, Axes.ZERO, 0);

  /** Rejects negative bounds. */
  public ErrorBounds {
    Require.notNegative("errors.drift", drift.toArray());
    Require.notNegative("errors.input", input.toArray());
    Require.notNegative("errors.reference_speed_mps", referenceSpeedMps);
  }

  /** Returns the factor on both bounds at this speed. */
  public double scaleAt(double speedMps) {
    return referenceSpeedMps == 0 ? 1 : speedMps / referenceSpeedMps;
  }

  /**
   * Returns the size of an error in the rates as a share of what these bounds allow at this speed
   * and input. An error whose share is at most 1 is within the bounds.
   */
  public double usedShare(Axes residual, double speedMps, double steerTan) {
    double[] error = residual.toArray();
    double[] fixed = drift.toArray();
    double[] perSteer = input.toArray();
    double squares = 0;
    for (int axis = 0; axis < Axes.COUNT; axis++) {
      if (error[axis] != 0) {
        double allowed = scaleAt(speedMps) * (fixed[axis] + perSteer[axis] * Math.abs(steerTan));
        squares += (error[axis] / allowed) * (error[axis] / allowed);
      }
    }
    return Math.sqrt(squares);
  }
}
