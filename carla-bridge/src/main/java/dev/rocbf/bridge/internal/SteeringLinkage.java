package dev.rocbf.bridge.internal;

/**
 * How the two front wheels of a CARLA car turn. The steering input sets the inner one, and the
 * outer one turns less, so that both roll about one centre:
 *
 * <pre>
 *   cot(ideal outer) = cot(inner) + track / wheelbase
 *   outer            = inner + ackermann (ideal outer - inner)
 *   cot(bicycle)     = (cot(inner) + cot(outer)) / 2
 * </pre>
 *
 * All angles are signed alike, and smaller than a right angle.
 *
 * @param ackermann 1 for the full correction, 0 for parallel wheels
 */
public record SteeringLinkage(double trackPerWheelbase, double ackermann) {
  private static final int BISECTIONS = 40;

  /** Returns the outer wheel's angle. */
  public double outerRad(double innerRad) {
    double tan = Math.tan(innerRad);
    double idealRad = Math.atan(tan / (1 + trackPerWheelbase * Math.abs(tan)));
    return innerRad + ackermann * (idealRad - innerRad);
  }

  /** Returns the tangent of the bicycle model's angle. */
  public double steerTan(double innerRad) {
    double inner = Math.tan(innerRad);
    if (ackermann == 1 || inner == 0) {
      return inner / (1 + trackPerWheelbase / 2 * Math.abs(inner));
    }
    double outer = Math.tan(outerRad(innerRad));
    return 2 * inner * outer / (inner + outer);
  }

  /** Returns the inner wheel's angle that gives a tangent; a right angle or more if none does. */
  public double innerRad(double steerTan) {
    double size = Math.abs(steerTan);
    double highRad = Math.atan2(size, 1 - trackPerWheelbase / 2 * size);
    if (ackermann != 1) {
      double lowRad = Math.atan(size);
      highRad = Math.min(highRad, Math.PI / 2);
      for (int i = 0; i < BISECTIONS; i++) {
        double middleRad = (lowRad + highRad) / 2;
        if (steerTan(middleRad) < size) {
          lowRad = middleRad;
        } else {
          highRad = middleRad;
        }
      }
    }
    return Math.copySign(highRad, steerTan);
  }

  /** Returns the share of the correction, 0 to 1, that two measured angles show. */
  public static double ackermannOf(double trackPerWheelbase, double innerRad, double outerRad) {
    double idealRad = new SteeringLinkage(trackPerWheelbase, 1).outerRad(innerRad);
    return Math.max(0, Math.min(1, (outerRad - innerRad) / (idealRad - innerRad)));
  }
}
