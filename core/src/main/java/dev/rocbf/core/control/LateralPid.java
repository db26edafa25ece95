package dev.rocbf.core.control;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.rocbf.core.model.LaneState;

/**
 * The expert: curvature feed-forward with PID feedback on the cross-track error c.
 *
 * <pre>u = L curvature - kp c - ki integral(c dt) - kd theta,  |u| &lt;= 1</pre>
 *
 * <p>The heading error theta is the derivative of c by distance, so it serves as the D term.
 * Without the I term the loop has the same shape at every speed: c'' + (kd/L) c' + (kp/L) c = 0.
 */
public final class LateralPid implements NominalController {
  private static final double MAX_STEER_TAN = 1;

  /** The most steering that the integral may ask for, against wind-up. */
  private static final double MAX_INTEGRAL_STEER_TAN = 0.1;

  /** The feedback gains. */
  public record Gains(
      double proportionalPerM,
      @JsonProperty("integral_per_m_s") double integralPerMS,
      double derivativePerRad) {
    /** Damping ratio 0.8 for a wheelbase of 2.9 m; a slow integral takes out steering bias. */
    public static final Gains EXPERT = new Gains(0.3, 0.01, 1.5);
  }

  private final Gains gains;
  private final double wheelbaseM;
  private double integralSteerTan;
  private double lastTimeS = Double.NaN;

  /** A controller for one episode. */
  public LateralPid(Gains gains, double wheelbaseM) {
    this.gains = gains;
    this.wheelbaseM = wheelbaseM;
  }

  @Override
  public double steerTan(double timeS, LaneState state) {
    double elapsedS = Double.isNaN(lastTimeS) ? 0 : timeS - lastTimeS;
    lastTimeS = timeS;
    integralSteerTan =
        limit(
            integralSteerTan + gains.integralPerMS * state.crossTrackM() * elapsedS,
            MAX_INTEGRAL_STEER_TAN);
    return limit(
        wheelbaseM * state.curvaturePerM()
            - gains.proportionalPerM * state.crossTrackM()
            - integralSteerTan
            - gains.derivativePerRad * state.headingErrorRad(),
        MAX_STEER_TAN);
  }

  private static double limit(double value, double bound) {
    return Math.max(-bound, Math.min(bound, value));
  }
}
