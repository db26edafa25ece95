package dev.rocbf.perception.internal.estimator;

import org.jspecify.annotations.Nullable;

/**
 * What a car with a map is also told on one step.
 *
 * @param stationM how far along the route it is; the fix's own station if no sensor tells that
 * @param compassRad its heading in the map's axes
 * @param slipRad how far its rear axle travels to the right of that heading; NaN if not sensed
 * @param fix null if it has no such sensor
 */
public record Navigation(double stationM, double compassRad, double slipRad, @Nullable Fix fix) {
  /** Where on the map the rear axle is said to be. */
  public record Fix(double xM, double yM) {}
}
