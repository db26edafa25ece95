package dev.rocbf.core.model;

/**
 * One number for each axis of the state (v, d, c, theta). The user of it states the units.
 *
 * @param speed along v
 * @param speedIntegral along d
 * @param crossTrack along c
 * @param headingError along theta
 */
public record Axes(double speed, double speedIntegral, double crossTrack, double headingError) {
  /** Index of v in an array of state components. */
  public static final int SPEED = 0;

  /** Index of d. */
  public static final int SPEED_INTEGRAL = 1;

  /** Index of c. */
  public static final int CROSS_TRACK = 2;

  /** Index of theta. */
  public static final int HEADING = 3;

  /** The state's dimension. */
  public static final int COUNT = 4;

  /** Zero on every axis. */
  public static final Axes ZERO = new Axes(0, 0, 0, 0);

  /** Reads the first four entries of an array, in the order of the index constants. */
  public static Axes of(double[] values) {
    return new Axes(values[SPEED], values[SPEED_INTEGRAL], values[CROSS_TRACK], values[HEADING]);
  }

  /** Returns the components in the order of the index constants. */
  public double[] toArray() {
    return new double[] {speed, speedIntegral, crossTrack, headingError};
  }
}
