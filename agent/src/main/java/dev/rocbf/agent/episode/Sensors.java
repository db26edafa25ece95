package dev.rocbf.agent.episode;

import dev.rocbf.agent.scenario.SensorSpec;
import dev.rocbf.agent.scenario.Span;
import dev.rocbf.agent.site.Draws;
import dev.rocbf.bridge.Observation;
import dev.rocbf.core.geometry.Angles;
import dev.rocbf.core.geometry.Pose;
import dev.rocbf.core.route.Route;
import dev.rocbf.core.route.RouteTracker;
import dev.rocbf.perception.internal.estimator.DataSheet;
import dev.rocbf.perception.internal.estimator.Navigation;
import dev.rocbf.perception.internal.estimator.OnBoard;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * The one place that turns the truth of an episode into what is sensed, for any simulator. Each
 * sensor has a random stream of its own, so that reading one never disturbs another.
 */
final class Sensors {
  /** Below this speed the direction of travel is noise. */
  private static final double LEAST_SLIP_SPEED_MPS = 0.5;

  /** Wheels that do not turn give no pulses, and so no noise. */
  private static final double STANDING_MPS = 0.001;

  private record Fault(double bias, double noise, SplittableRandom random) {
    double nextNoise() {
      return noise == 0 ? 0 : noise * random.nextGaussian();
    }

    double next() {
      return bias + nextNoise();
    }
  }

  private final SensorSpec spec;
  private final Fault compass;
  private final Fault gyro;
  private final Fault wheels;
  private final Fault station;
  private final Fault pitch;
  private final Fault position;
  private final double positionErrorRad;
  private @Nullable RouteTracker fixOnRoute;
  private double pitchErrorDeg;

  Sensors(SensorSpec spec, long seed) {
    this.spec = spec;
    SplittableRandom random = Draws.SENSORS.of(seed);
    compass = drawn(spec.headingBiasRad(), spec.headingNoiseRad(), random.split());
    gyro = drawn(spec.gyroBiasRadps(), spec.gyroNoiseRadps(), random.split());
    wheels = drawn(spec.speedScaleError(), spec.speedNoiseMps(), random.split());
    station = drawn(spec.stationErrorM(), spec.stationNoiseM(), random.split());
    pitch = drawn(spec.cameraPitchErrorDeg(), spec.cameraPitchNoiseDeg(), random.split());
    position = drawn(spec.positionErrorM(), spec.positionNoiseM(), random.split());
    positionErrorRad = random.nextDouble(2 * Math.PI);
  }

  private Fault drawn(@Nullable Span bias, @Nullable Span noise, SplittableRandom random) {
    double factor = Objects.requireNonNullElse(spec.beyondDataSheet(), 1.0);
    return new Fault(
        bias == null ? 0 : factor * bias.draw(random),
        noise == null ? 0 : factor * noise.draw(random),
        random);
  }

  /** Call it once for each step. */
  OnBoard onBoard(Observation truth) {
    pitchErrorDeg = pitch.next();
    double noiseMps = wheels.nextNoise();
    return new OnBoard(
        truth.timeS(),
        truth.speedMps() * (1 + wheels.bias)
            + (Math.abs(truth.speedMps()) < STANDING_MPS ? 0 : noiseMps),
        truth.yawRateRadps() + gyro.next(),
        truth.frame());
  }

  /**
   * With a position fix, the true station only tells on the first step which pass of a route it is.
   */
  Navigation navigation(Observation truth, Route route, double sM) {
    double stationM = sM + station.next();
    Navigation.Fix fix = null;
    if (spec.positionErrorM() != null || spec.positionNoiseM() != null) {
      Pose told =
          new Pose(truth.rearAxle().xM(), truth.rearAxle().yM(), positionErrorRad)
              .moved(position.next(), position.nextNoise());
      fix = new Navigation.Fix(told.xM(), told.yM());
      if (largest(spec.stationErrorM()) + largest(spec.stationNoiseM()) == 0) {
        fixOnRoute = fixOnRoute == null ? new RouteTracker(route, sM) : fixOnRoute;
        stationM = fixOnRoute.update(told).sM();
      }
    }
    return new Navigation(
        stationM,
        Angles.wrap(truth.rearAxle().yawRad() + compass.next()),
        spec.slip() ? slipRad(truth) : Double.NaN,
        fix);
  }

  private static double slipRad(Observation truth) {
    return Math.atan2(truth.lateralSpeedMps(), Math.max(LEAST_SLIP_SPEED_MPS, truth.speedMps()));
  }

  /**
   * How much higher the camera looks on this step than the agent's figure for it. The camera stays
   * as it is mounted and the figure is falsified, which needs nothing of a simulator.
   */
  double pitchErrorRad() {
    return Math.toRadians(pitchErrorDeg);
  }

  /** The errors that were drawn for the whole episode, by their keys in a scenario. */
  Map<String, Double> drawn() {
    Map<String, Double> drawn = new LinkedHashMap<>();
    drawn.put("heading_bias_rad", compass.bias);
    drawn.put("gyro_bias_radps", gyro.bias);
    drawn.put("speed_scale_error", wheels.bias);
    drawn.put("station_error_m", station.bias);
    drawn.put("camera_pitch_error_deg", pitch.bias);
    drawn.put("position_error_m", position.bias);
    drawn.put("position_error_direction_rad", positionErrorRad);
    return drawn;
  }

  /** The sizes that the errors are said to reach. */
  DataSheet dataSheet() {
    return new DataSheet(
        largest(spec.headingBiasRad()),
        largest(spec.headingNoiseRad()),
        largest(spec.gyroBiasRadps()),
        largest(spec.gyroNoiseRadps()),
        largest(spec.speedScaleError()),
        largest(spec.speedNoiseMps()),
        largest(spec.stationErrorM()),
        largest(spec.stationNoiseM()),
        largest(spec.positionErrorM()),
        largest(spec.positionNoiseM()));
  }

  private static double largest(@Nullable Span span) {
    return span == null ? 0 : Math.max(-span.low(), span.high());
  }
}
