package dev.rocbf.perception.internal.estimator;

/**
 * What a car with a map is also told on one step. None of it says where it is across the road.
 *
 * @param stationM how far along the route it is
 * @param compassRad its heading in the map's axes
 * @param slipRad how far its rear axle travels to the right of that heading; NaN if not sensed
 */
public record Navigation(double stationM, double compassRad, double slipRad) {}
