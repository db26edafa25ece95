package dev.rocbf.core.control;

/**
 * The paper's speed controller, which holds 20 km/h by throttle alone.
 *
 * <pre>e = 3.6 v - 20,  d' = e,  throttle = -(0.036 e + 0.018 d + 0.002 e')</pre>
 *
 * <p>The integral d is one of the barrier's four states.
 */
public final class SpeedPid {
  /** The speed that it holds. */
  public static final double TARGET_MPS = 20 / 3.6;

  private static final double KMH_PER_MPS = 3.6;
  private static final double PROPORTIONAL = 0.036;
  private static final double INTEGRAL = 0.018;
  private static final double DERIVATIVE = 0.002;

  private final double tickS;
  private double integral;
  private double lastErrorKmh = Double.NaN;

  /** A controller for one episode, whose integral d starts at {@code integral}. */
  public SpeedPid(double tickS, double integral) {
    this.tickS = tickS;
    this.integral = integral;
  }

  /** The state d, in km/h times seconds. */
  public double integral() {
    return integral;
  }

  /** The throttle, 0 to 1, for the coming tick; advances d by that tick. */
  public double throttle(double speedMps) {
    double errorKmh = KMH_PER_MPS * (speedMps - TARGET_MPS);
    double rate = Double.isNaN(lastErrorKmh) ? 0 : (errorKmh - lastErrorKmh) / tickS;
    double throttle = -(PROPORTIONAL * errorKmh + INTEGRAL * integral + DERIVATIVE * rate);
    lastErrorKmh = errorKmh;
    // At full throttle the integral stops, or a car that was held back would race afterwards.
    if (throttle < 1 || errorKmh > 0) {
      integral += errorKmh * tickS;
    }
    return Math.max(0, Math.min(1, throttle));
  }
}
