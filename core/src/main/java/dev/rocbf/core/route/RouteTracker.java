package dev.rocbf.core.route;

import dev.rocbf.core.geometry.Angles;
import dev.rocbf.core.geometry.Pose;

/**
 * Follows one car along a route. Each fix starts from the last, so it slides along the route and
 * never jumps to another stretch that happens to be nearer.
 */
public final class RouteTracker {
  private static final double MAX_STRIDE_M = 1;
  private static final int MAX_STRIDES = 50;

  /**
   * Where a pose is relative to the route, with right positive.
   *
   * @param sM the station, which goes on rising from lap to lap
   */
  public record Fix(double sM, double crossTrackM, double headingErrorRad, double curvaturePerM) {}

  private final Route route;
  private double sM;

  /** A tracker for a car that starts near the station {@code startM}. */
  public RouteTracker(Route route, double startM) {
    this.route = route;
    this.sM = startM;
  }

  /** Moves on to the car's new pose. */
  public Fix update(Pose car) {
    Pose foot = route.poseAt(sM);
    for (int stride = 0; stride < MAX_STRIDES; stride++) {
      double aheadM = foot.forwardTo(car.xM(), car.yM());
      if (Math.abs(aheadM) < 1e-7) {
        break;
      }
      // Newton's step, limited because it has no bound near the centre of a bend.
      double shrink = Math.max(0.5, 1 - route.curvatureAt(sM) * foot.rightTo(car.xM(), car.yM()));
      sM += Math.max(-MAX_STRIDE_M, Math.min(MAX_STRIDE_M, aheadM / shrink));
      foot = route.poseAt(sM);
    }
    return new Fix(
        sM,
        foot.rightTo(car.xM(), car.yM()),
        Angles.wrap(car.yawRad() - foot.yawRad()),
        route.curvatureAt(sM));
  }
}
