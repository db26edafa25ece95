package dev.rocbf.agent.site;

import java.util.SplittableRandom;

/** Independent random streams of one episode's seed, so that one key never disturbs another. */
public enum Draws {
  /** The random route. */
  ROUTE,
  /** The start and the weather. */
  START,
  /** The nominal controller. */
  NOMINAL,
  /** The injected estimation error. */
  ERROR,
  /** The errors of the sensors. */
  SENSORS,
  /** The spell of hard braking. */
  BRAKING,
  /** The other road users. */
  TRAFFIC,
  /** The errors of the radar. */
  RADAR;

  /** This stream for a seed. */
  public SplittableRandom of(long seed) {
    return new SplittableRandom(new SplittableRandom(seed).nextLong() + name().hashCode());
  }
}
