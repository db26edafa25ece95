package dev.rocbf.training.demonstration;

import dev.rocbf.core.barrier.Region;
import dev.rocbf.core.model.LaneState;
import dev.rocbf.core.model.Range;
import dev.rocbf.core.model.SpeedModel;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/** A kinematic bicycle with steering lag under the paper's speed model, driven by an expert. */
public record SyntheticCar(double curvaturePerSteer, double lagS) {
  public static final SyntheticCar DEFAULT = new SyntheticCar(0.37, 0.08);
  public static final String OUR_HEADER =
      "speed_mps,speed_integral,cross_track_m,heading_error_rad,path_yaw_rate_radps,steer_tan";
  public static final String PAPER_HEADER = "speed(m/s),d,cte,theta_e,dphi_t,input";
  public static final double TICK_S = 0.05;

  private static final int STEPS = 30;
  private static final int SUBSTEPS = 50;

  /** Episodes from starts spread over the region, with a dither on the expert's steering. */
  public Demonstrations demonstrate(int episodes, Region starts, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    return new Demonstrations(
        "synthetic", Stream.generate(() -> episode(starts, random)).limit(episodes).toList(), true);
  }

  /** The rows as CSV under one of the two headers, with a time column if asked for. */
  public static List<String> csv(Demonstrations demonstrations, String header, boolean timed) {
    List<String> lines = new ArrayList<>(List.of(header + (timed ? ",time_s" : "")));
    demonstrations.episodes().stream()
        .flatMap(List::stream)
        .forEach(
            sample -> {
              LaneState x = sample.state();
              lines.add(
                  String.format(
                          Locale.ROOT,
                          "%.6f,%.6f,%.6f,%.6f,%.6f,%.6f",
                          x.speedMps(),
                          x.speedIntegral(),
                          x.crossTrackM(),
                          x.headingErrorRad(),
                          x.pathYawRateRadps(),
                          sample.steerTan())
                      + (timed ? "," + sample.timeS() : ""));
            });
    return lines;
  }

  private List<Sample> episode(Region starts, SplittableRandom random) {
    double v = random.nextDouble(2.5, 7.5);
    double d = random.nextDouble(-22, 0);
    double c = starts.crossTrackM() * random.nextDouble(-1, 1);
    double theta = starts.headingErrorRad() * random.nextDouble(-1, 1);
    double curvature = random.nextDouble(-0.08, 0.08);
    double wheelRad = 0;
    double dither = 0;
    List<Sample> samples = new ArrayList<>();
    for (int step = 0; step < STEPS; step++) {
      dither = step % 5 == 0 ? random.nextDouble(-0.05, 0.05) : dither;
      double u =
          Range.symmetric(1).clamp(curvature / curvaturePerSteer - 0.5 * c - 2 * theta + dither);
      samples.add(new Sample(step * TICK_S, new LaneState(v, d, c, theta, curvature), u, true));
      double dt = TICK_S / SUBSTEPS;
      for (int substep = 0; substep < SUBSTEPS; substep++) {
        wheelRad += (Math.atan(u) - wheelRad) * -Math.expm1(-dt / lagS);
        c += v * Math.sin(theta) * dt;
        theta += v * (curvaturePerSteer * Math.tan(wheelRad) - curvature) * dt;
        d += SpeedModel.PAPER.integralRate(v) * dt;
        v += SpeedModel.PAPER.acceleration(v, d) * dt;
      }
    }
    return samples;
  }
}
