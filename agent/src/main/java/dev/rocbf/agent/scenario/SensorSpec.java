package dev.rocbf.agent.scenario;

/**
 * How the car's sensors err. Each range is drawn from once for an episode, and each noise is the
 * standard deviation of an error that is drawn on every step.
 *
 * @param slip whether the slip angle is sensed
 * @param headingBiasRad of the compass
 * @param speedScaleError 0.02 reads the speed 2% high
 * @param stationErrorM how far further along the route the car is told it is
 * @param cameraPitchErrorDeg how much higher the camera looks than the agent is told
 */
public record SensorSpec(
    boolean slip,
    Span headingBiasRad,
    Span headingNoiseRad,
    Span gyroBiasRadps,
    Span gyroNoiseRadps,
    Span speedScaleError,
    Span speedNoiseMps,
    Span stationErrorM,
    Span stationNoiseM,
    Span cameraPitchErrorDeg,
    Span cameraPitchNoiseDeg) {

  private static final Span NONE = Span.of(0);

  /** The simulator's truth. */
  public static final SensorSpec IDEAL =
      new SensorSpec(true, NONE, NONE, NONE, NONE, NONE, NONE, NONE, NONE, NONE, NONE);

  static final SensorSpec TYPICAL =
      new SensorSpec(
          false,
          within(0.02),
          Span.of(0.005),
          within(0.003),
          Span.of(0.002),
          within(0.02),
          Span.of(0.03),
          within(1),
          Span.of(0.1),
          within(1),
          Span.of(0.1));

  /** Checks that they are errors of sensors, and not of units. */
  public SensorSpec {
    Check.between("heading_bias_rad", headingBiasRad, -0.5, 0.5);
    Check.between("heading_noise_rad", headingNoiseRad, 0, 0.5);
    Check.between("gyro_bias_radps", gyroBiasRadps, -0.2, 0.2);
    Check.between("gyro_noise_radps", gyroNoiseRadps, 0, 0.2);
    Check.between("speed_scale_error", speedScaleError, -0.5, 0.5);
    Check.between("speed_noise_mps", speedNoiseMps, 0, 2);
    Check.between("station_error_m", stationErrorM, -20, 20);
    Check.between("station_noise_m", stationNoiseM, 0, 5);
    Check.between("camera_pitch_error_deg", cameraPitchErrorDeg, -10, 10);
    Check.between("camera_pitch_noise_deg", cameraPitchNoiseDeg, 0, 2);
  }

  private static Span within(double size) {
    return new Span(-size, size);
  }
}
