package dev.rocbf.core.barrier;

import dev.rocbf.core.model.Require;
import dev.rocbf.core.model.SingleTrack;
import java.util.List;

/**
 * A lane-keeping law for the whole body, and how far another controller may steer from it. It is
 * designed against the worst case of a linear model at each speed, and has no proof.
 *
 * @param car the car that it was designed for
 * @param lateralMps2 the lateral acceleration to which bends are slowed
 * @param laws by rising speed; the last one's is the highest speed
 */
public record Guard(SingleTrack car, double lateralMps2, List<Law> laws) {
  /** A law reads the route from this share of its reach behind the rear axle. */
  public static final double BEHIND_SHARE = 0.25;

  /**
   * The law at one speed.
   *
   * <pre>u = sum(bendsM[i] curvature[i]) - crossTrackPerM c - headingPerRad theta - yawRateS r
   * </pre>
   *
   * @param reachM the stretch of route that it reads, in equal parts
   * @param bendsM the weight of each part's mean curvature, from the rearmost
   * @param offsetGain how far a corner can stray for each metre of error in c or of leeway
   * @param bendGainM2 how far bends of curvature 1 /m, in any order, can move a corner
   */
  public record Law(
      double speedMps,
      double crossTrackPerM,
      double headingPerRad,
      double yawRateS,
      double reachM,
      List<Double> bendsM,
      double offsetGain,
      double bendGainM2) {

    /** Rejects numbers that make no sense. */
    public Law {
      bendsM = List.copyOf(bendsM);
      Require.positive("guard: speed_mps", speedMps);
      Require.positive("guard: cross_track_per_m", crossTrackPerM);
      Require.positive("guard: heading_per_rad", headingPerRad);
      Require.finite("guard: yaw_rate_s", yawRateS);
      Require.positive("guard: reach_m", reachM);
      bendsM.forEach(weight -> Require.finite("guard: bends_m", weight));
      Require.positive("guard: offset_gain", offsetGain);
      Require.notNegative("guard: bend_gain_m2", bendGainM2);
    }
  }

  /** Rejects laws that cannot be interpolated. */
  public Guard {
    laws = List.copyOf(laws);
    Require.between("guard: lateral_mps2", lateralMps2, 0.1, 10);
    if (laws.size() < 2) {
      throw new IllegalArgumentException("guard: laws needs at least two speeds");
    }
    for (int i = 1; i < laws.size(); i++) {
      if (laws.get(i).speedMps <= laws.get(i - 1).speedMps
          || laws.get(i).bendsM.size() != laws.get(0).bendsM.size()) {
        throw new IllegalArgumentException(
            "guard: laws must be in order of rising speed, each with as many bends_m");
      }
    }
    Require.positive(
        "guard: the steering that a bend needs at the highest speed",
        car.steerPerCurvatureM(laws.get(laws.size() - 1).speedMps));
  }

  /** The highest speed that it has a law for. */
  public double topSpeedMps() {
    return laws.get(laws.size() - 1).speedMps;
  }
}
