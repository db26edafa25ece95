package dev.rocbf.perception;

import dev.rocbf.core.geometry.Pose;

/**
 * An imagined car from which a {@link GroundView} is taken. The road is flat enough that one frame
 * can stand for many nearby poses, which is how training multiplies its data.
 *
 * @param rightM how far its rear axle is to the right of the real one
 * @param yawRad how far it is turned to the right
 * @param scale how much larger the world looks from it
 * @param mirrored whether it sees left and right exchanged
 */
public record Viewpoint(double rightM, double yawRad, double scale, boolean mirrored) {
  /** The real car. */
  public static final Viewpoint ACTUAL = new Viewpoint(0, 0, 1, false);

  /** The cross-track error of the imagined car, given the real car's errors. */
  public double crossTrackM(double actualM, double actualHeadingErrorRad) {
    return side() * scale * (actualM + rightM * Math.cos(actualHeadingErrorRad));
  }

  /** The heading error of the imagined car. */
  public double headingErrorRad(double actualRad) {
    return side() * (actualRad + yawRad);
  }

  /** The curvature of the lane as the imagined car sees it. */
  public double curvaturePerM(double actualPerM) {
    return side() * actualPerM / scale;
  }

  /** Where a point of the road that the imagined car sees lies for the real car. */
  public Pose actual(double aheadM, double asideM) {
    return new Pose(0, rightM, yawRad).moved(aheadM / scale, side() * asideM / scale);
  }

  /** Takes ground points (ahead, right) of the imagined car to those of the real car. */
  Homography toActual() {
    double cos = Math.cos(yawRad) / scale;
    double sin = Math.sin(yawRad) / scale;
    return Homography.of(cos, -side() * sin, 0, sin, side() * cos, rightM, 0, 0, 1);
  }

  private int side() {
    return mirrored ? -1 : 1;
  }
}
