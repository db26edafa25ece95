package dev.rocbf.training.verify;

import dev.rocbf.core.model.LaneState;
import java.util.Locale;

/**
 * A place where a claim is false or could not be decided.
 *
 * @param state the true state
 * @param estimateM the cross-track error that the filter is given there
 * @param description the place and the trouble, in words
 */
public record Witness(LaneState state, double estimateM, String description) {
  static Witness at(LaneState state, double estimateM, String trouble) {
    return new Witness(
        state,
        estimateM,
        String.format(
            Locale.ROOT,
            "at v = %.6g m/s, d = %.6g, c = %.6g m, theta = %.6g rad: %s",
            state.speedMps(),
            state.speedIntegral(),
            state.crossTrackM(),
            state.headingErrorRad(),
            trouble));
  }

  static Witness in(Box box) {
    return new Witness(box.centreState(), box.crossTrack().middle(), "in " + box.describe());
  }
}
