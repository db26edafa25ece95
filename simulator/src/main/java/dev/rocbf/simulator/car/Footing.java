package dev.rocbf.simulator.car;

/** What there is for a car to stand on. */
public enum Footing {
  /** The road, and level ground beside it. */
  ANYWHERE,
  /** The road alone: a car that comes down with an axle beside it falls. */
  ROAD_ONLY,
  /** Nothing, as while a road's collision shape is being prepared. */
  NONE
}
