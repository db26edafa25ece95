package dev.rocbf.perception;

/**
 * What the map says of the route at the car's station. It says nothing of where the car is across
 * the road.
 *
 * @param laneCentreOffsetM how far the centre of the lane lies to the right of the route
 * @param laneMarked whether that lane has paint or a kerb along a side here
 */
public record MapHint(double laneCentreOffsetM, boolean laneMarked) {
  /** A route down the middle of a marked lane; also the hint to give when there is no map. */
  public static final MapHint CENTRED = new MapHint(0, true);
}
