package dev.rocbf.core.road;

import dev.rocbf.core.geometry.Pose;

/** One piece of a reference line, in its own frame: x along its first heading and y to the left. */
sealed interface Curve permits Curve.Arc, Spiral, Polynomial {
  /** The point after {@code distanceM}, with its heading counter-clockwise. */
  Pose at(double distanceM);

  /** A circular arc; a line when the curvature is zero. */
  record Arc(double curvaturePerM) implements Curve {
    @Override
    public Pose at(double distanceM) {
      double halfTurnRad = curvaturePerM * distanceM / 2;
      if (halfTurnRad == 0) {
        return new Pose(distanceM, 0, 0);
      }
      double sin = Math.sin(halfTurnRad);
      double chordM = distanceM * sin / halfTurnRad;
      return new Pose(chordM * Math.cos(halfTurnRad), chordM * sin, 2 * halfTurnRad);
    }
  }
}
