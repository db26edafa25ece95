package dev.rocbf.agent.internal;

import dev.rocbf.core.geometry.Angles;
import dev.rocbf.core.geometry.Pose;
import dev.rocbf.core.road.LanePoint;
import dev.rocbf.core.road.LaneSection;
import dev.rocbf.core.road.Road;
import dev.rocbf.core.road.RoadMap;
import dev.rocbf.perception.LaneCurve;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Tells apart the ways on from the end of a lane, as a driver would name them. */
public final class Ways {
  /** A way through a junction that turns more than this does not run on. */
  private static final double STRAIGHT_RAD = 0.6;

  private Ways() {}

  /** The one of some ways that runs on, or turns off to that side; empty if there is none. */
  public static List<LanePoint> pick(List<LanePoint> ways, LaneCurve.Way wanted) {
    Optional<LanePoint> through =
        ways.stream()
            .filter(way -> !way.road().inJunction() || Math.abs(turnRad(way)) < STRAIGHT_RAD)
            .min(Comparator.comparingDouble(way -> Math.abs(turnRad(way))));
    if (wanted == LaneCurve.Way.THROUGH) {
      return through.stream().toList();
    }
    double throughRad = through.map(Ways::turnRad).orElse(0.0);
    int side = wanted == LaneCurve.Way.RIGHT ? 1 : -1;
    return ways.stream()
        .filter(way -> side * (turnRad(way) - throughRad) > 0)
        .min(Comparator.comparingDouble(way -> side * turnRad(way)))
        .stream()
        .toList();
  }

  /** Whether a lane of a junction is the way that runs on, for the traffic that takes it. */
  public static boolean runsOn(RoadMap map, LanePoint lane) {
    LanePoint before = laneBefore(map, lane);
    return pick(before == null ? List.of(lane) : map.next(before), LaneCurve.Way.THROUGH).stream()
        .anyMatch(way -> way.road().equals(lane.road()));
  }

  /** The lane from which traffic enters the junction that this lane crosses. */
  public static @Nullable LanePoint laneBefore(RoadMap map, LanePoint inJunction) {
    Road road = inJunction.road();
    double entryM = inJunction.forward() ? 0 : road.lengthM();
    LaneSection first = road.sectionAt(entryM);
    int id = inJunction.lane().id();
    if (!first.has(id)) {
      return null;
    }
    LanePoint entry = LanePoint.centreOf(road, first, id, entryM);
    return laneAt(
        map, entry.laneCentre().moved(-0.2, 0), entry.heightM(), lane -> !lane.road().inJunction());
  }

  /** Of the wanted driving lanes on that level, the one that a pose follows best. */
  public static @Nullable LanePoint laneAt(
      RoadMap map, Pose pose, double levelM, Predicate<LanePoint> wanted) {
    return map.lanesAt(pose.xM(), pose.yM()).stream()
        .filter(point -> point.lane().driving() && Math.abs(point.heightM() - levelM) < 1)
        .filter(point -> Math.cos(point.laneCentre().yawRad() - pose.yawRad()) > 0)
        .filter(wanted)
        .min(
            Comparator.comparingDouble(
                point ->
                    point.laneCentre().distanceTo(pose)
                        + 3 * Math.abs(Angles.wrap(point.laneCentre().yawRad() - pose.yawRad()))))
        .orElse(null);
  }

  /** How far the whole road turns to the right, since its first section may be short. */
  private static double turnRad(LanePoint entry) {
    Road road = entry.road();
    double turnRad =
        Angles.wrap(road.poseAt(road.lengthM(), 0).yawRad() - road.poseAt(0, 0).yawRad());
    return entry.forward() ? turnRad : -turnRad;
  }
}
