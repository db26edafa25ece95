package dev.rocbf.perception;

import dev.rocbf.core.BadInputException;
import org.jspecify.annotations.Nullable;

/**
 * A network's error bound, found on stretches of road that training never saw.
 *
 * @param level the share of accepted frames that the bounds are to cover
 * @param errorBoundM the bound on the cross-track error of an accepted frame
 * @param headingBoundRad the same for heading; null if the network does not measure it
 * @param maxSpreadM a frame is declined if the network expects a larger error than this
 * @param withinM the frames were of marked lanes, at most this far from the centre
 * @param frames how many accepted frames the bound rests on
 * @param stretches how many stretches of road those came from
 */
public record Calibration(
    double level,
    double errorBoundM,
    @Nullable Double headingBoundRad,
    double maxSpreadM,
    double withinM,
    int frames,
    int stretches) {
  private static final double LEAST_SPREAD_M = 0.005;

  /** Checks the numbers. */
  public Calibration {
    if (!(level > 0 && level < 1 && errorBoundM > 0 && maxSpreadM >= 0)) {
      throw new BadInputException("level must be between 0 and 1, and error_bound_m above 0");
    }
  }

  /** Accepts or declines a prediction. */
  public Measurement judge(Prediction prediction) {
    if (!(prediction.spreadM() <= maxSpreadM) || !Double.isFinite(prediction.crossTrackM())) {
      return new Measurement.Declined(LaneStatus.NO_LANE);
    }
    double spreadM =
        prediction.spreadM() > 0
            ? prediction.spreadM()
            : errorBoundM / -Math.log(1 - level); // the Laplace law that has this bound
    return new Measurement.Lane(
        prediction.crossTrackM(),
        errorBoundM,
        Math.max(LEAST_SPREAD_M, spreadM),
        prediction.headingErrorRad(),
        headingBoundRad == null ? Double.POSITIVE_INFINITY : headingBoundRad);
  }
}
