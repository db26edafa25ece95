package dev.rocbf.training.identify;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;

/**
 * How the car's yaw rate answers its steering.
 *
 * <pre>
 *   wheel angle: atan(u), so many rows late, through a first-order lag
 *   yaw rate:    v gain tan(wheel angle) / (1 + understeer v^2), through a lag of tyreLag v
 * </pre>
 *
 * @param curvaturePerSteer the gain at low speed, in 1/m
 * @param lagS the wheels' time constant
 * @param tyreLagS2PerM the time constant of the tyres, for each m/s of speed
 */
public record SteeringResponse(
    double curvaturePerSteer,
    double lagS,
    @JsonProperty("tyre_lag_s2_per_m") double tyreLagS2PerM,
    @JsonProperty("understeer_s2_per_m2") double understeerS2PerM2,
    int delayRows) {
  private static final int SUBSTEPS = 3;

  /** The yaw rate on each step, averaged over it. */
  double[] turnsRadps(List<Step> steps) {
    double[] turns = new double[steps.size()];
    double wheelRad = 0;
    double steerTan = 0;
    int start = 0;
    for (int i = 0; i < turns.length; i++) {
      Step step = steps.get(i);
      if (step.ageS() == 0) {
        start = i;
        steerTan = step.steerTan();
        wheelRad = Math.atan(steerTan);
      }
      double wantedRad = Math.atan(steps.get(Math.max(start, i - delayRows)).steerTan());
      double v = step.speedMps();
      Lag wheels = Lag.over(step.durationS() / SUBSTEPS, lagS);
      Lag tyres = Lag.over(step.durationS() / SUBSTEPS, tyreLagS2PerM * Math.abs(v));
      double sum = 0;
      for (int substep = 0; substep < SUBSTEPS; substep++) {
        double wheelTan = Math.tan(wantedRad + (wheelRad - wantedRad) * wheels.meanLeft);
        wheelRad = wantedRad + (wheelRad - wantedRad) * wheels.left;
        sum += wheelTan + (steerTan - wheelTan) * tyres.meanLeft;
        steerTan = wheelTan + (steerTan - wheelTan) * tyres.left;
      }
      turns[i] = v * curvaturePerSteer * sum / SUBSTEPS / (1 + understeerS2PerM2 * v * v);
    }
    return turns;
  }

  /** How long the yaw rate trails a slowly moving input. */
  double totalLagS(double speedMps, double rowS) {
    return delayRows * rowS + lagS + tyreLagS2PerM * speedMps;
  }

  /** The share of a first-order lag's gap that is left after a time, and on average during it. */
  private record Lag(double left, double meanLeft) {
    static Lag over(double durationS, double lagS) {
      double left = Math.exp(-durationS / lagS);
      return new Lag(left, (1 - left) * lagS / durationS);
    }
  }
}
