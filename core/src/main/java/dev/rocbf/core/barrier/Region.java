package dev.rocbf.core.barrier;

import dev.rocbf.core.model.Require;

/**
 * The states whose errors are both within the given magnitudes.
 *
 * @param crossTrackM the greatest |c|
 * @param headingErrorRad the greatest |theta|
 */
public record Region(double crossTrackM, double headingErrorRad) {
  /** Rejects negative sizes. */
  public Region {
    Require.notNegative("a region's size", crossTrackM, headingErrorRad);
  }

  /** Returns whether a state lies in this region, edges included. */
  public boolean contains(double stateCrossTrackM, double stateHeadingRad) {
    return Math.abs(stateCrossTrackM) <= crossTrackM
        && Math.abs(stateHeadingRad) <= headingErrorRad;
  }
}
