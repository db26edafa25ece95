package dev.rocbf.core.route;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Widens corners that are tighter than a car can turn, as a driver would. CARLA's Town05 has right
 * turns whose lanes have a radius of 2 m.
 */
final class Corners {
  /** Somewhat wider than the tightest, since smoothing sharpens an arc a little. */
  private static final double RADIUS_M = 1.25 * Route.TIGHTEST_RADIUS_M;

  /** A corner that has to move further would leave its lane, and is left as it is. */
  private static final double FARTHEST_M = 1;

  private static final double SPACING_M = 0.5;
  private static final double SETTLED_M = 1e-4;
  private static final int MAX_PASSES = 1000;

  private Corners() {}

  /** The same list if it has no such corner, or one that cannot be widened. */
  static List<Waypoint> widened(List<Waypoint> waypoints, boolean closed) {
    Route route = Route.smoothing(waypoints, closed);
    if (Double.isInfinite(route.firstTooTightM())) {
      return waypoints;
    }
    int steps = (int) (route.lengthM() / SPACING_M);
    List<Waypoint> even =
        IntStream.rangeClosed(0, steps)
            .mapToObj(step -> Waypoint.at(route.poseAt(route.lengthM() * step / steps)))
            .toList();
    List<Waypoint> points = new ArrayList<>(even);
    boolean settled = false;
    for (int pass = 0; pass < MAX_PASSES && !settled; pass++) {
      settled = true;
      for (int i = 1; i < steps; i++) {
        Waypoint moved = flattened(points.get(i - 1), points.get(i), points.get(i + 1));
        if (!(moved.distanceTo(even.get(i)) <= FARTHEST_M)) {
          return waypoints;
        }
        settled &= moved.distanceTo(points.get(i)) < SETTLED_M;
        points.set(i, moved);
      }
    }
    return Double.isInfinite(Route.smoothing(points, closed).firstTooTightM()) ? points : waypoints;
  }

  /** The middle point, moved towards its neighbours' chord until the three lie on a wide arc. */
  private static Waypoint flattened(Waypoint before, Waypoint at, Waypoint after) {
    double chordM = before.distanceTo(after);
    double normalX = (before.yM() - after.yM()) / chordM;
    double normalY = (after.xM() - before.xM()) / chordM;
    double bulgeM = (at.xM() - before.xM()) * normalX + (at.yM() - before.yM()) * normalY;
    double allowedM = before.distanceTo(at) * at.distanceTo(after) / (2 * RADIUS_M);
    if (Math.abs(bulgeM) <= allowedM) {
      return at;
    }
    double excessM = bulgeM - Math.copySign(allowedM, bulgeM);
    return new Waypoint(at.xM() - excessM * normalX, at.yM() - excessM * normalY);
  }
}
