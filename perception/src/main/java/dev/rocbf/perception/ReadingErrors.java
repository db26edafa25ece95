package dev.rocbf.perception;

import dev.rocbf.core.BadInputException;

/**
 * How a network's errors hang together along a drive. Frames that are close together err alike, so
 * an estimator that took them as independent would soon claim a certainty that it does not have.
 *
 * @param offsetM standard deviation of a lasting sideways shift of every lane
 * @param yawRad the same for a lasting turn about the rear axle
 * @param rangeShare the same for the share by which distances are overstated
 * @param lastingShare of a reading's variance, the share that lasts too
 * @param lastingM how far the lasting errors last
 * @param freshShare the share that is new on each metre of road; the rest is passing
 * @param passingM how far the passing errors last
 */
public record ReadingErrors(
    double offsetM,
    double yawRad,
    double rangeShare,
    double lastingShare,
    double lastingM,
    double freshShare,
    double passingM) {

  /** For a network that has not been calibrated on drives: most of each error lasts. */
  public static final ReadingErrors CAUTIOUS =
      new ReadingErrors(0.04, 0.003, 0.03, 0.5, 150, 0.2, 12);

  /** Checks the numbers. */
  public ReadingErrors {
    if (!(Math.min(offsetM, Math.min(yawRad, rangeShare)) >= 0 && lastingM > 0 && passingM > 0)) {
      throw new BadInputException(
          "the errors' sizes must be at least 0, and their lengths above 0");
    }
    if (!(lastingShare >= 0 && freshShare > 0 && lastingShare + freshShare <= 1)) {
      throw new BadInputException("fresh_share must be above 0, and with lasting_share at most 1");
    }
  }
}
