package dev.rocbf.perception;

/**
 * The cross-track error as a weighted mean of past measurements, each moved along by dead
 * reckoning.
 *
 * <p>A Kalman filter chooses the weights, but the bound owes nothing to its assumptions. If the
 * estimate is within B and a measurement within b, their mean with gain g is within {@code (1 - g)
 * B + g b}, however the errors are correlated.
 */
final class Track {
  /** Frames closer together than this show much the same road and make much the same error. */
  private static final double CORRELATION_M = 2;

  /** Sets the memory: about 10 m of road at a typical spread of 3 cm. */
  private static final double VARIANCE_PER_M = 2e-5;

  private double crossTrackM;
  private double boundM;
  private double variance;

  Track(double crossTrackM, Measurement.Lane first) {
    this.crossTrackM = crossTrackM;
    boundM = first.boundM();
    variance = first.spreadM() * first.spreadM();
  }

  void carry(double sidewaysM, double distanceM, double driftPerM) {
    crossTrackM += sidewaysM;
    boundM += driftPerM * distanceM;
    variance += VARIANCE_PER_M * distanceM;
  }

  /** Whether the measurement and this track can both be within their bounds. */
  boolean admits(double measuredM, Measurement.Lane lane) {
    return Math.abs(measuredM - crossTrackM) <= boundM + lane.boundM();
  }

  /** Takes in a measurement that stands for {@code distanceM} of new road, which is above 0. */
  void correct(double measuredM, Measurement.Lane lane, double distanceM) {
    double noise = lane.spreadM() * lane.spreadM() * Math.max(1, CORRELATION_M / distanceM);
    double gain = variance / (variance + noise);
    crossTrackM += gain * (measuredM - crossTrackM);
    boundM += gain * (lane.boundM() - boundM);
    variance *= 1 - gain;
  }

  double crossTrackM() {
    return crossTrackM;
  }

  double boundM() {
    return boundM;
  }
}
