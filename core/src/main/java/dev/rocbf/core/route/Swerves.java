package dev.rocbf.core.route;

import dev.rocbf.core.geometry.Pose;
import dev.rocbf.core.road.LanePoint;
import dev.rocbf.core.road.RoadMap;
import java.util.ArrayList;
import java.util.List;

/**
 * Finds where a curve through waypoints jerks aside or turns a corner that the road does not have,
 * more sharply than a car can follow at its speed.
 */
final class Swerves {
  /** At 20 km/h, a radius of 9 m. */
  private static final double HARDEST_MPS2 = 3.4;

  private static final double STEP_M = 0.25;
  private static final double ON_LANE_M = 1;
  private static final double ALONG_LANE_RAD = 0.15;

  /** A jump at either end of a route bends only one way. */
  private static final double END_M = 6;

  /** The stations between which the curve should be laid anew. */
  record Stretch(double fromM, double toM) {}

  private Swerves() {}

  static List<Stretch> of(Route route, RoadMap map, double speedMps) {
    double changeM = LaneChanges.lengthM(LaneChanges.USUAL_LANE_M, speedMps);
    double marginM = 0.55 * changeM;
    double sharpPerM = HARDEST_MPS2 / (speedMps * speedMps);
    List<Stretch> found = new ArrayList<>();
    // The last sharp station of a bend to the left, and to the right.
    double[] lastSharpM = {Double.NEGATIVE_INFINITY, Double.NEGATIVE_INFINITY};
    for (double sM = 0; sM <= route.lengthM(); sM += STEP_M) {
      double curvaturePerM = route.curvatureAt(sM);
      if (Math.abs(curvaturePerM) <= sharpPerM) {
        continue;
      }
      int side = curvaturePerM > 0 ? 1 : 0;
      lastSharpM[side] = sM;
      boolean bothWays = sM - lastSharpM[1 - side] < marginM;
      boolean atEnd = !route.closed() && (sM < END_M || sM > route.lengthM() - END_M);
      double fromM = bothWays ? lastSharpM[1 - side] : sM;
      if ((bothWays || atEnd || Math.abs(curvaturePerM) > 1 / Route.TIGHTEST_RADIUS_M)
          && leavesLanes(route, map, fromM, sM, bothWays ? ALONG_LANE_RAD : 2 * ALONG_LANE_RAD)) {
        fromM -= marginM;
        if (!found.isEmpty() && found.get(found.size() - 1).toM >= fromM) {
          fromM = Math.min(fromM, found.remove(found.size() - 1).fromM);
        }
        found.add(new Stretch(fromM, sM + marginM));
      }
    }
    return found;
  }

  private static boolean leavesLanes(
      Route route, RoadMap map, double fromM, double toM, double toleranceRad) {
    for (double sM = fromM; sM <= toM; sM += 2 * STEP_M) {
      Pose pose = route.poseAt(sM);
      List<Pose> centres =
          map.lanesAt(pose.xM(), pose.yM()).stream().map(LanePoint::laneCentre).toList();
      // Off the road there is no lane to compare with, and the points are wrong in another way.
      if (!centres.isEmpty()
          && centres.stream()
              .noneMatch(
                  centre ->
                      centre.distanceTo(pose) <= ON_LANE_M
                          && Math.abs(Math.sin(centre.yawRad() - pose.yawRad())) <= toleranceRad)) {
        return true;
      }
    }
    return false;
  }
}
