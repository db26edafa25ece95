package dev.rocbf.perception.internal.estimator;

import dev.rocbf.perception.LaneSlice;
import java.util.List;

/**
 * What the estimator gives besides the cross-track error.
 *
 * @param driftPerM bounds how fast the cross-track error's own error can grow on a straight road
 * @param bend the lane's curvature just ahead
 * @param sightM how far ahead of the rear axle the lane is known; infinite with a map
 * @param pitchErrorRad how much higher than stated the camera has been found to look
 * @param read the lane ahead as the network read it in this step's frame
 */
public record Outlook(
    double headingBoundRad,
    double driftPerM,
    Bend bend,
    double sightM,
    double pitchErrorRad,
    List<LaneSlice> read) {

  /** The mean curvature from the rear axle to {@code reachM} ahead of it, and its bound. */
  public record Bend(double reachM, double curvaturePerM, double boundPerM) {}
}
