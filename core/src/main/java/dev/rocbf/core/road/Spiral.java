package dev.rocbf.core.road;

import dev.rocbf.core.geometry.Pose;

/** A clothoid: curvature changes linearly with distance. */
final class Spiral implements Curve {
  private final Cubic headingRad;
  private final RunningIntegral xM;
  private final RunningIntegral yM;

  Spiral(double startCurvaturePerM, double endCurvaturePerM, double lengthM) {
    Cubic heading =
        new Cubic(
            0, 0, startCurvaturePerM, (endCurvaturePerM - startCurvaturePerM) / (2 * lengthM), 0);
    headingRad = heading;
    xM = new RunningIntegral(s -> Math.cos(heading.value(s)), lengthM, lengthM);
    yM = new RunningIntegral(s -> Math.sin(heading.value(s)), lengthM, lengthM);
  }

  @Override
  public Pose at(double distanceM) {
    return new Pose(xM.upTo(distanceM), yM.upTo(distanceM), headingRad.value(distanceM));
  }
}
