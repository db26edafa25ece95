package dev.rocbf.training.verify;

import dev.rocbf.training.verify.SafeInputBounds.Inputs;

/**
 * What is known over one stretch of cross-track error in a column of states.
 *
 * @param value an enclosure of h
 * @param leftBend inputs certain to be accepted at the envelope's least curvature
 * @param rightBend the same at its greatest
 * @param inherited whether these come from a larger column, so that bounding again may do better
 */
record Cell(
    Interval crossTrack, Interval value, Inputs leftBend, Inputs rightBend, boolean inherited) {
  Inputs inputs(boolean right) {
    return right ? rightBend : leftBend;
  }

  boolean mayBeSafe(double limitM) {
    return !(value.high() < 0) && crossTrack.leastMagnitude() <= limitM;
  }

  boolean isSafe() {
    return value.low() >= 0;
  }

  Cell handedDown() {
    return new Cell(crossTrack, value, leftBend, rightBend, true);
  }
}
