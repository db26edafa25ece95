package dev.rocbf.core.model;

/**
 * How far the truth may be from an estimate of the car in its lane. A filter takes a bound that is
 * negative or not a number as an unusable estimate.
 *
 * @param curvaturePerM bounds the error of the curvature that a {@link LaneAhead} gives
 */
public record EstimateBounds(double crossTrackM, double headingRad, double curvaturePerM) {
  /** No error at all. */
  public static final EstimateBounds EXACT = new EstimateBounds(0, 0, 0);

  /** For an estimate whose heading and curvature are exact. */
  public static EstimateBounds ofCrossTrack(double crossTrackM) {
    return new EstimateBounds(crossTrackM, 0, 0);
  }
}
