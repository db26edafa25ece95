package dev.rocbf.bridge.internal;

import dev.rocbf.core.camera.Weather;

/** When a car's lamps are switched on, and CARLA's flags for them. */
public final class Headlamps {
  /** The flag of the position lamps. */
  public static final int POSITION = 1;

  /** The flag of the low beam. */
  public static final int LOW_BEAM = 2;

  /** The flag of the high beam. */
  public static final int HIGH_BEAM = 4;

  /** The attribute by which a blueprint says whether it has lamps, in the releases that say. */
  public static final String ATTRIBUTE = "has_lights";

  private static final double DUSK_SUN_DEG = 5;

  private Headlamps() {}

  /** Returns whether it is dark enough to drive with the low beam. */
  public static boolean neededIn(Weather weather) {
    return weather.sunAltitudeDeg() < DUSK_SUN_DEG;
  }
}
