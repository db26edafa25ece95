package dev.rocbf.core.route;

import dev.rocbf.core.geometry.Angles;
import dev.rocbf.core.geometry.Pose;
import dev.rocbf.core.road.Lane;
import dev.rocbf.core.road.LanePoint;
import dev.rocbf.core.road.RoadMap;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Finds the driving lanes that a key point could mean. */
final class NearbyLanes {
  /** From a parking bay or the pavement to the middle of the lane beside it. */
  static final double REACH_M = 6;

  /** Between two lanes a point may mean either. */
  private static final double TIE_M = 0.5;

  private static final double LEVEL_M = 2.5;
  private static final double COST_PER_M = 4;
  private static final double COST_PER_RAD = 10;
  private static final int DIRECTIONS = 8;

  /**
   * The middle of a lane, level with the key point.
   *
   * @param offsetM how far right of it the key point is
   * @param cost how badly it fits, in metres of driving
   */
  record Match(LanePoint point, double distanceM, double offsetM, double cost) {}

  private NearbyLanes() {}

  /** The best first; none if no driving lane is within reach. */
  static List<Match> of(RoadMap map, KeyPoint key) {
    Map<LanePoint, Match> found = new LinkedHashMap<>();
    addLanesAcross(map.lanesAt(key.xM(), key.yM()), key, found);
    for (double radiusM = 0.5; found.isEmpty() && radiusM < REACH_M; radiusM *= 2) {
      for (int i = 0; i < DIRECTIONS; i++) {
        double angleRad = 2 * Math.PI * i / DIRECTIONS;
        addLanesAcross(
            map.lanesAt(
                key.xM() + radiusM * Math.cos(angleRad), key.yM() + radiusM * Math.sin(angleRad)),
            key,
            found);
      }
    }
    List<Match> matches = new ArrayList<>(found.values());
    if (matches.stream().anyMatch(match -> onLevel(match, key))) {
      matches.removeIf(match -> !onLevel(match, key));
    }
    double nearestM = matches.stream().mapToDouble(Match::distanceM).min().orElse(0);
    matches.removeIf(
        match -> match.distanceM > Math.max(nearestM + TIE_M, match.point.widthM() / 2));
    matches.sort(Comparator.comparingDouble(Match::cost));
    return matches;
  }

  private static boolean onLevel(Match match, KeyPoint key) {
    return Math.abs(match.point.heightM() - key.heightM()) < LEVEL_M;
  }

  private static void addLanesAcross(
      List<LanePoint> surfaces, KeyPoint key, Map<LanePoint, Match> found) {
    for (LanePoint surface : surfaces) {
      double aheadM = surface.road().poseAt(surface.sM(), 0).forwardTo(key.xM(), key.yM());
      double sM =
          Math.max(
              surface.section().startM(),
              Math.min(surface.section().endM(), surface.sM() + aheadM));
      for (Lane lane : surface.section().lanes()) {
        for (boolean forward : new boolean[] {true, false}) {
          LanePoint.facing(surface.road(), surface.section(), lane.id(), sM, forward)
              .map(point -> match(point, key))
              .filter(match -> match.distanceM <= REACH_M)
              .ifPresent(match -> found.putIfAbsent(match.point.at(match.point.entryM()), match));
        }
      }
    }
  }

  private static Match match(LanePoint point, KeyPoint key) {
    Pose centre = point.laneCentre();
    double distanceM = Math.hypot(key.xM() - centre.xM(), key.yM() - centre.yM());
    double turnRad =
        Double.isNaN(key.yawRad()) ? 0 : Math.abs(Angles.wrap(key.yawRad() - centre.yawRad()));
    double missingWidthM = Math.max(0, LaneStep.NARROWEST_M - point.widthM());
    return new Match(
        point,
        distanceM + missingWidthM,
        centre.rightTo(key.xM(), key.yM()),
        COST_PER_M * (distanceM + missingWidthM) + COST_PER_RAD * turnRad);
  }
}
