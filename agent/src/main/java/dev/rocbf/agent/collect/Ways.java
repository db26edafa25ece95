package dev.rocbf.agent.collect;

import dev.rocbf.core.geometry.Angles;
import dev.rocbf.core.road.LanePoint;
import dev.rocbf.core.road.Road;
import dev.rocbf.perception.LaneCurve;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Tells apart the ways on from the end of a lane, as a driver would name them. */
final class Ways {
  /** A way through a junction that turns more than this does not run on. */
  private static final double STRAIGHT_RAD = 0.6;

  private Ways() {}

  /** The one of some ways that runs on, or turns off to that side; empty if there is none. */
  static List<LanePoint> pick(List<LanePoint> ways, LaneCurve.Way wanted) {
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

  /** How far the whole road turns to the right, since its first section may be short. */
  private static double turnRad(LanePoint entry) {
    Road road = entry.road();
    double turnRad =
        Angles.wrap(road.poseAt(road.lengthM(), 0).yawRad() - road.poseAt(0, 0).yawRad());
    return entry.forward() ? turnRad : -turnRad;
  }
}
