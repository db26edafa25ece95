package dev.rocbf.agent.scenario;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * How the car's sensors err. Each range is drawn from once for an episode, and each noise is the
 * standard deviation of an error that is drawn on every step.
 *
 * @param slip whether the slip angle is sensed
 * @param headingBiasRad of the compass
 * @param speedScaleError 0.02 reads the speed 2% high
 * @param stationErrorM how far further along the route the car is told it is
 * @param cameraPitchErrorDeg how much higher the camera looks than the agent is told
 * @param positionErrorM the size of a position fix's error, whose direction is drawn too and is
 *     fixed in the world; null for no fix, unless it has a noise
 * @param beyondDataSheet how many times larger every error can be than the estimator is told; null
 *     for 1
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
    Span cameraPitchNoiseDeg,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Span positionErrorM,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Span positionNoiseM,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Double beyondDataSheet) {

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
          NONE,
          NONE,
          within(1),
          Span.of(0.1),
          new Span(0, 1),
          Span.of(0.1),
          null);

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
    Check.between("position_error_m", Objects.requireNonNullElse(positionErrorM, NONE), -20, 20);
    Check.between("position_noise_m", Objects.requireNonNullElse(positionNoiseM, NONE), 0, 5);
    Check.between("beyond_data_sheet", Objects.requireNonNullElse(beyondDataSheet, 1.0), 1, 100);
  }

  /** Sensors that give a station and no position fix. */
  public SensorSpec(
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
    this(
        slip,
        headingBiasRad,
        headingNoiseRad,
        gyroBiasRadps,
        gyroNoiseRadps,
        speedScaleError,
        speedNoiseMps,
        stationErrorM,
        stationNoiseM,
        cameraPitchErrorDeg,
        cameraPitchNoiseDeg,
        null,
        null,
        null);
  }

  private static Span within(double size) {
    return new Span(-size, size);
  }
}
