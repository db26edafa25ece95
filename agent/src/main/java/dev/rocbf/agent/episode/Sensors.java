package dev.rocbf.agent.episode;

import dev.rocbf.agent.scenario.SensorSpec;
import dev.rocbf.agent.scenario.Span;
import dev.rocbf.agent.site.Draws;
import dev.rocbf.bridge.Observation;
import dev.rocbf.core.geometry.Angles;
import dev.rocbf.perception.internal.estimator.DataSheet;
import dev.rocbf.perception.internal.estimator.Navigation;
import dev.rocbf.perception.internal.estimator.OnBoard;
import java.util.SplittableRandom;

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
    static Fault drawn(Span bias, Span noise, SplittableRandom random) {
      return new Fault(bias.draw(random), noise.draw(random), random);
    }

    double nextNoise() {
      return noise * random.nextGaussian();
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
  private double pitchErrorDeg;

  Sensors(SensorSpec spec, long seed) {
    this.spec = spec;
    SplittableRandom random = Draws.SENSORS.of(seed);
    compass = Fault.drawn(spec.headingBiasRad(), spec.headingNoiseRad(), random.split());
    gyro = Fault.drawn(spec.gyroBiasRadps(), spec.gyroNoiseRadps(), random.split());
    wheels = Fault.drawn(spec.speedScaleError(), spec.speedNoiseMps(), random.split());
    station = Fault.drawn(spec.stationErrorM(), spec.stationNoiseM(), random.split());
    pitch = Fault.drawn(spec.cameraPitchErrorDeg(), spec.cameraPitchNoiseDeg(), random.split());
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

  Navigation navigation(Observation truth, double sM) {
    return new Navigation(
        sM + station.next(),
        Angles.wrap(truth.rearAxle().yawRad() + compass.next()),
        spec.slip() ? slipRad(truth) : Double.NaN);
  }

  static double slipRad(Observation truth) {
    return Math.atan2(truth.lateralSpeedMps(), Math.max(LEAST_SLIP_SPEED_MPS, truth.speedMps()));
  }

  /**
   * How much higher the camera looks on this step than the agent's figure for it. The camera stays
   * as it is mounted and the figure is falsified, which needs nothing of a simulator.
   */
  double pitchErrorRad() {
    return Math.toRadians(pitchErrorDeg);
  }

  /** The sizes that the errors can reach. */
  DataSheet dataSheet() {
    return new DataSheet(
        largest(spec.headingBiasRad()),
        largest(spec.headingNoiseRad()),
        largest(spec.gyroBiasRadps()),
        largest(spec.gyroNoiseRadps()),
        largest(spec.speedScaleError()),
        largest(spec.speedNoiseMps()),
        largest(spec.stationErrorM()),
        largest(spec.stationNoiseM()));
  }

  private static double largest(Span span) {
    return Math.max(-span.low(), span.high());
  }
}
