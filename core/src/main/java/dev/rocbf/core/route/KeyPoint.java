package dev.rocbf.core.route;

/**
 * A place that a planned route passes, in CARLA's axes.
 *
 * @param heightM tells levels apart at an overpass; NaN if unknown
 * @param yawRad the direction of travel, which tells lanes apart in a junction; NaN if unknown
 */
public record KeyPoint(double xM, double yM, double heightM, double yawRad) {
  /** A place of which only the position is known. */
  public KeyPoint(double xM, double yM) {
    this(xM, yM, Double.NaN, Double.NaN);
  }
}
