package dev.rocbf.core.model;

import com.fasterxml.jackson.annotation.JsonProperty;

/**
 * A linear single-track car with steering lag and tyre slip. With w the rear axle's sideways speed,
 * r the yaw rate and delta the wheels' angle:
 *
 * <pre>
 * F = (delta - (w + L r) / v) / frontSlip      w' + v r         = R - coupling (F - R)
 * R = -(w / v) / rearSlip                      w' + v r + L r'  = F + coupling (F - R)
 * delta' = (gain u - delta) / lag
 * </pre>
 *
 * @param frontSlipS2PerM the front tyres' slip angle for each m/s2 of lateral acceleration
 * @param coupling how much one axle's force moves the other; 0 if the mass sits on the axles
 */
public record SingleTrack(
    double wheelbaseM,
    double steeringGain,
    double steeringLagS,
    @JsonProperty("front_slip_s2_per_m") double frontSlipS2PerM,
    @JsonProperty("rear_slip_s2_per_m") double rearSlipS2PerM,
    double coupling) {

  /** Rejects a car that cannot exist. */
  public SingleTrack {
    Require.positive("wheelbase_m", wheelbaseM);
    Require.positive("steering_gain", steeringGain);
    Require.notNegative("steering_lag_s", steeringLagS);
    Require.positive("front_slip_s2_per_m", frontSlipS2PerM);
    Require.positive("rear_slip_s2_per_m", rearSlipS2PerM);
    Require.between("coupling", coupling, -0.4, 1);
  }

  /** The input u that holds a bend of curvature 1 /m at a speed. */
  public double steerPerCurvatureM(double speedMps) {
    return (wheelbaseM + (frontSlipS2PerM - rearSlipS2PerM) * speedMps * speedMps) / steeringGain;
  }
}
