package dev.rocbf.core.barrier;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import dev.rocbf.core.model.Require;
import dev.rocbf.core.model.SingleTrack;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A lane-keeping law for the whole body, and bounds on how far anything that disturbs that law can
 * move the body. The bounds are what {@code verify} proves; see docs/guarantee.md.
 *
 * @param car the car that it was designed for
 * @param lateralMps2 the lateral acceleration to which bends are slowed
 * @param laws by rising speed; the last one's is the highest speed
 * @param safeSet null in a barrier file of version 3, whose guard keeps the steering near its law
 *     and knows no learned set
 */
public record Guard(
    SingleTrack car,
    Outline body,
    Tolerances tolerances,
    double lateralMps2,
    Evidence evidence,
    List<Law> laws,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable SafeSet safeSet) {

  /** The proof is for a loop that runs with this tick. */
  public static final double TICK_S = 0.05;

  /** The proof is for any fixed delay of the commands, up to this. */
  public static final int MOST_DELAY_TICKS = 2;

  /** A law reads the route from this share of its reach behind the rear axle. */
  public static final double BEHIND_SHARE = 0.25;

  /** The body from above, measured from the middle of the rear axle. */
  public record Outline(double noseM, double tailM, double halfWidthM) {
    /** Rejects a body that is no car's. */
    public Outline {
      Require.between("guard: nose_m", noseM, 1, 10);
      Require.between("guard: tail_m", tailM, 0, noseM);
      Require.between("guard: half_width_m", halfWidthM, 0.1, 2);
    }
  }

  /**
   * How far the real car and its sensors may be from the model.
   *
   * @param steeringGain as a share
   * @param mass as a share; it scales the slip of both axles
   * @param speed the measured speed's error, as a share
   * @param yawRateRadps the measured yaw rate's error
   * @param steeringRatePerS the wheels can change the tangent of their angle at least this fast
   */
  public record Tolerances(
      double steeringGain,
      double mass,
      double speed,
      double yawRateRadps,
      double steeringRatePerS) {
    /** Rejects numbers that make no sense. */
    public Tolerances {
      Require.between("guard: tolerances.steering_gain", steeringGain, 0, 0.5);
      Require.between("guard: tolerances.mass", mass, 0, 0.5);
      Require.between("guard: tolerances.speed", speed, 0, 0.2);
      Require.notNegative("guard: tolerances.yaw_rate_radps", yawRateRadps);
      Require.positive("guard: tolerances.steering_rate_per_s", steeringRatePerS);
    }
  }

  /**
   * How fast, and how hard sideways, the car was seen to drive as its model says.
   *
   * @param fitError the RMS error in yaw rate on held-out driving, as a share of its RMS
   */
  public record Evidence(double speedMps, double lateralMps2, double fitError) {
    /** Rejects numbers that make no sense. */
    public Evidence {
      Require.positive("guard: evidence.speed_mps", speedMps);
      Require.positive("guard: evidence.lateral_mps2", lateralMps2);
      Require.notNegative("guard: evidence.fit_error", fitError);
    }
  }

  /** One number for each of c (m), theta (rad), w (m/s), r (rad/s) and the steering (tan). */
  public record Channels(
      double crossTrack, double heading, double sideways, double yawRate, double steering) {
    /** Rejects any that is not positive. */
    public Channels {
      for (double value : new double[] {crossTrack, heading, sideways, yawRate, steering}) {
        Require.positive("guard: each of gains and start", value);
      }
    }

    /** Returns them in the order above. */
    public double[] toArray() {
      return new double[] {crossTrack, heading, sideways, yawRate, steering};
    }

    /** The inverse of {@link #toArray}. */
    public static Channels of(double[] values) {
      return new Channels(values[0], values[1], values[2], values[3], values[4]);
    }
  }

  /**
   * What is proved of one speed's loop. Each channel's disturbance has a level, in metres, and the
   * body strays from its reference by no more than the levels' sum:
   *
   * <pre>level'^2 = (1 - fade) level^2 + fade (gain disturbance)^2</pre>
   *
   * @param gains metres of level for each unit that is added to a channel on every tick
   * @param start metres of level for each unit by which the car starts off its reference
   * @param headingPerM how far the heading can stray for each metre of level
   */
  public record Claims(double fade, Channels gains, Channels start, double headingPerM) {
    /** Rejects numbers that make no sense. */
    public Claims {
      Require.between("guard: fade", fade, 1e-4, 0.9);
      Require.positive("guard: heading_per_m", headingPerM);
    }
  }

  /** The accelerations that the model may leave out, sideways at the rear axle and in yaw. */
  public record ModelError(double sidewaysMps2, @JsonProperty("yaw_radps2") double yawRadps2) {
    /** Rejects a negative one. */
    public ModelError {
      Require.notNegative("guard: sideways_mps2", sidewaysMps2);
      Require.notNegative("guard: yaw_radps2", yawRadps2);
    }
  }

  /**
   * The room that is set aside ahead of a bend, for each 1 /m of its curvature and of the change in
   * curvature. Too little leaves steps uncovered, and never makes the proof wrong.
   */
  public record Reserve(double bendM2, double changeM2) {
    /** It is found for bends up to this. In sharper ones, what is not linear takes ever more. */
    public static final double SHARPEST_PER_M = 0.075;

    /** Rejects a negative one. */
    public Reserve {
      Require.notNegative("guard: bend_m2", bendM2);
      Require.notNegative("guard: change_m2", changeM2);
    }

    /** For each 1 /m of bends that reverse at once. */
    public double reversalM2() {
      return bendM2 + 2 * changeM2;
    }
  }

  /**
   * The law at one speed. Between two speeds, every number is interpolated.
   *
   * <pre>u = sum(bendsM[i] curvature[i]) - crossTrackPerM c - headingPerRad theta - yawRateS r
   * </pre>
   *
   * @param reachM the stretch of route that it reads, in equal parts
   * @param bendsM the weight of each part's mean curvature, from the rearmost
   */
  public record Law(
      double speedMps,
      double crossTrackPerM,
      double headingPerRad,
      double yawRateS,
      double reachM,
      List<Double> bendsM,
      Reserve reserve,
      ModelError modelError,
      Claims claims) {

    /** Rejects numbers that make no sense. */
    public Law {
      bendsM = List.copyOf(bendsM);
      Require.between("guard: speed_mps", speedMps, 1.5, 70);
      Require.positive("guard: cross_track_per_m", crossTrackPerM);
      Require.positive("guard: heading_per_rad", headingPerRad);
      Require.finite("guard: yaw_rate_s", yawRateS);
      Require.positive("guard: reach_m", reachM);
      bendsM.forEach(weight -> Require.finite("guard: bends_m", weight));
    }
  }

  /** Rejects laws that cannot be interpolated. */
  public Guard {
    laws = List.copyOf(laws);
    Require.between("guard: lateral_mps2", lateralMps2, 0.1, 100);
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

  /** A guard without a safe set. */
  public Guard(
      SingleTrack car,
      Outline body,
      Tolerances tolerances,
      double lateralMps2,
      Evidence evidence,
      List<Law> laws) {
    this(car, body, tolerances, lateralMps2, evidence, laws, null);
  }

  /** Returns this guard with another safe set. */
  public Guard withSafeSet(SafeSet other) {
    return new Guard(car, body, tolerances, lateralMps2, evidence, laws, other);
  }

  /** The highest speed that it has a law for. */
  public double topSpeedMps() {
    return laws.get(laws.size() - 1).speedMps;
  }

  /** The hardest bend that the proof covers, which leaves the speed's controller some slack. */
  public double coveredLateralMps2() {
    return 1.1 * lateralMps2;
  }

  /** Returns this guard with other laws. */
  public Guard withLaws(List<Law> others) {
    return new Guard(car, body, tolerances, lateralMps2, evidence, others, safeSet);
  }
}
