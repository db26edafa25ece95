package dev.rocbf.training.identify;

import dev.rocbf.core.model.Require;
import dev.rocbf.training.demonstration.Demonstrations;

/**
 * What can be set about identification.
 *
 * @param coverage the share of steps that the error bound of each axis must cover
 * @param gainTolerance how far the steering gain may differ from the recorded car's; it adds to dG
 * @param steerRatePerS dF covers the lag of steering that moves up to this fast, in u a second
 * @param maxSteerTan steps at and just after a greater |u| are left out, since sliding tyres follow
 *     no linear model
 * @param lockDeg the wheel angle at a normalised steer of 1, for logs that have only that
 * @param wheelbaseM if known, the gain is also given as a share of an ideal bicycle's; else zero
 * @param tickS the time between the rows of a table without a time column; zero to infer it
 * @param actor the vehicle to read from a file of CARLA's recorder; zero for its hero or only one
 */
public record IdentifyOptions(
    double coverage,
    double gainTolerance,
    double steerRatePerS,
    double maxSteerTan,
    double lockDeg,
    double wheelbaseM,
    double tickS,
    long actor) {
  /** The settings of the bundled barrier's model. */
  public static final IdentifyOptions DEFAULT = new IdentifyOptions(0.99, 0.1, 0.25, 0.6, 70, 0, 0);

  /** Rejects values out of range. */
  public IdentifyOptions {
    Require.between("coverage", coverage, 0.5, 1);
    Require.between("gain_tolerance", gainTolerance, 0, 0.9);
    Require.between("steer_rate_per_s", steerRatePerS, 0, 100);
    Require.positive("max_steer_tan", maxSteerTan);
    Require.between("lock_deg", lockDeg, 1, 85);
    Require.between("wheelbase_m", wheelbaseM, 0, 20);
    Require.between("tick_s", tickS, 0, Demonstrations.LONGEST_STEP_S);
    if (actor < 0) {
      throw new IllegalArgumentException("actor must not be negative");
    }
  }

  /** Options that leave the choice of a recording's vehicle to its roles. */
  public IdentifyOptions(
      double coverage,
      double gainTolerance,
      double steerRatePerS,
      double maxSteerTan,
      double lockDeg,
      double wheelbaseM,
      double tickS) {
    this(coverage, gainTolerance, steerRatePerS, maxSteerTan, lockDeg, wheelbaseM, tickS, 0);
  }
}
