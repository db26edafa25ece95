package dev.rocbf.core.model;

/**
 * The car's speed v under its speed PID, whose integral is the state d.
 *
 * <pre>
 *   v' = linear v + quadratic v^2 + integral d + constant
 *   d' = 3.6 v - target
 * </pre>
 *
 * @param linear coefficient of v, in 1/s
 * @param quadratic coefficient of v squared, in 1/m
 * @param integral coefficient of d
 * @param constant acceleration at rest with an empty integrator, in m/s^2
 * @param targetKmh the PID's set point
 */
public record SpeedModel(
    double linear, double quadratic, double integral, double constant, double targetKmh) {
  /** Kilometres an hour in one metre a second. */
  public static final double KMH_PER_MPS = 3.6;

  /** The constants of Lindemann et al., section 6. */
  public static final SpeedModel PAPER = new SpeedModel(-1.0954, -0.007, -0.1521, 3.7387, 20);

  /** Rejects constants that are not finite. */
  public SpeedModel {
    Require.finite("speed", linear, quadratic, integral, constant, targetKmh);
  }

  /** Returns v' in m/s^2. */
  public double acceleration(double speedMps, double speedIntegral) {
    return (linear + quadratic * speedMps) * speedMps + integral * speedIntegral + constant;
  }

  /** Returns d', the speed error in km/h. */
  public double integralRate(double speedMps) {
    return KMH_PER_MPS * speedMps - targetKmh;
  }
}
