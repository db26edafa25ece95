package dev.rocbf.perception.internal.estimator;

/**
 * What the estimator is told of its sensors: the largest size of each constant error, and the
 * standard deviation of each noise. It is never told the errors themselves.
 */
public record DataSheet(
    double compassBiasRad,
    double compassNoiseRad,
    double gyroBiasRadps,
    double gyroNoiseRadps,
    double speedScaleError,
    double speedNoiseMps,
    double stationErrorM,
    double stationNoiseM,
    double positionErrorM,
    double positionNoiseM) {

  /** The variance that stands for an error of up to this size. */
  static double varianceWithin(double size) {
    return size * size / 3;
  }

  boolean givesFix() {
    return positionErrorM + positionNoiseM > 0;
  }
}
