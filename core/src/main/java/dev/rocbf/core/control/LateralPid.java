package dev.rocbf.core.control;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.rocbf.core.model.LaneAhead;
import dev.rocbf.core.model.LaneState;

/**
 * The expert: curvature feed-forward with PID feedback on the cross-track error c.
 *
 * <pre>u = L curvature - kp c - ki integral(c dt) - kd theta,  |u| &lt;= 1</pre>
 *
 * <p>The heading error theta is the derivative of c by distance, so it serves as the D term.
 * Without the I term the loop has the same shape at every speed: c'' + (kd/L) c' + (kp/L) c = 0.
 *
 * <p>A real car cannot follow that shape at speed. So when it is shown the lane ahead, above 8 m/s
 * the expert softens its gains, steers early, and allows for a usual car's understeer and slip.
 */
public final class LateralPid implements NominalController {
  private static final double MAX_STEER_TAN = 1;

  /** The most steering that the integral may ask for, against wind-up. */
  private static final double MAX_INTEGRAL_STEER_TAN = 0.1;

  private static final double FULL_GAINS_MPS = 8;
  private static final double LEAD_S = 0.5;
  private static final double EASING_S = 0.3;
  private static final double UNDERSTEER_S2_PER_M = 0.0015;
  private static final double SLIP_S2_PER_M = 0.008;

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
    return steerTan(
        timeS, wheelbaseM * state.curvaturePerM(), state.crossTrackM(), state.headingErrorRad());
  }

  @Override
  public double steerTan(double timeS, LaneState state, LaneAhead lane) {
    double speedMps = state.speedMps();
    double excessMps = speedMps - FULL_GAINS_MPS;
    if (!(excessMps > 1e-3)) {
      return steerTan(timeS, state);
    }
    double excessSquared = excessMps * (speedMps + FULL_GAINS_MPS);
    double softening = FULL_GAINS_MPS / speedMps;
    return steerTan(
        timeS,
        (wheelbaseM + UNDERSTEER_S2_PER_M * excessSquared)
            * lane.curvaturePerM((LEAD_S - EASING_S) * excessMps, (LEAD_S + EASING_S) * excessMps),
        Math.pow(softening, 2.5) * state.crossTrackM(),
        softening
            * (state.headingErrorRad() - SLIP_S2_PER_M * excessSquared * state.curvaturePerM()));
  }

  private double steerTan(double timeS, double forwardTan, double crossTrackM, double headingRad) {
    double elapsedS = Double.isNaN(lastTimeS) ? 0 : timeS - lastTimeS;
    lastTimeS = timeS;
    integralSteerTan =
        limit(
            integralSteerTan + gains.integralPerMS * crossTrackM * elapsedS,
            MAX_INTEGRAL_STEER_TAN);
    return limit(
        forwardTan
            - gains.proportionalPerM * crossTrackM
            - integralSteerTan
            - gains.derivativePerRad * headingRad,
        MAX_STEER_TAN);
  }

  private static double limit(double value, double bound) {
    return Math.max(-bound, Math.min(bound, value));
  }
}
