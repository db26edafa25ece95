package dev.rocbf.core.geometry;

/** Arithmetic on angles. */
public final class Angles {
  private Angles() {}

  /** The same direction within [-pi, pi]. */
  public static double wrap(double angleRad) {
    return angleRad - 2 * Math.PI * Math.rint(angleRad / (2 * Math.PI));
  }
}
