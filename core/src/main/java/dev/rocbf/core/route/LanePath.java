package dev.rocbf.core.route;

import dev.rocbf.core.geometry.Angles;
import dev.rocbf.core.geometry.Pose;
import dev.rocbf.core.road.LanePoint;
import dev.rocbf.core.road.Road;
import dev.rocbf.core.road.RoadMap;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;

/**
 * The middle of a lane, followed from road to road as traffic would.
 *
 * @param lengthM how far it got, which is short of what was asked where the lane ends
 * @param closed whether it came back to where it began
 */
public record LanePath(List<Waypoint> waypoints, double lengthM, boolean closed) {
  private static final double STEP_M = 0.5;

  /** A lane narrower than this is merging into another, and no car fits in it. */
  private static final double NARROWEST_M = 2.2;

  /** At a fork, picks the way that turns least. */
  public static LanePoint straightest(List<LanePoint> ways) {
    return Collections.min(ways, Comparator.comparingDouble(LanePath::turnRad));
  }

  /** Follows a lane for up to {@code maxLengthM}; {@code fork} picks among the ways on. */
  public static LanePath follow(
      RoadMap map, LanePoint start, double maxLengthM, Function<List<LanePoint>, LanePoint> fork) {
    Pose first = start.laneCentre();
    List<Waypoint> points = new ArrayList<>(List.of(new Waypoint(first.xM(), first.yM())));
    double lengthM = 0;
    LanePoint entry = start;
    // Counting lanes ends a ring of lanes that have no length.
    for (int lanes = 0; lanes < 10 * maxLengthM + 100; lanes++) {
      boolean home = lanes > 0 && entry.lane() == start.lane();
      double endM = home ? start.sM() : exitOf(entry.road(), entry);
      int steps = (int) Math.ceil(Math.abs(endM - entry.sM()) / STEP_M);
      for (int step = 1; step <= steps; step++) {
        double sM = entry.sM() + (endM - entry.sM()) * step / steps;
        LanePoint here = LanePoint.centreOf(entry.road(), entry.section(), entry.lane().id(), sM);
        if (here.widthM() < NARROWEST_M && here.widthM() < entry.widthM()) {
          return new LanePath(points, lengthM, false);
        }
        Pose centre = here.laneCentre();
        Waypoint last = points.get(points.size() - 1);
        Waypoint next = new Waypoint(centre.xM(), centre.yM());
        double strideM = last.distanceTo(next);
        if (lengthM + strideM >= maxLengthM) {
          double share = (maxLengthM - lengthM) / strideM;
          points.add(
              new Waypoint(
                  last.xM() + share * (next.xM() - last.xM()),
                  last.yM() + share * (next.yM() - last.yM())));
          return new LanePath(points, maxLengthM, false);
        }
        points.add(next);
        lengthM += strideM;
      }
      List<LanePoint> ways = map.next(entry);
      if (home || ways.isEmpty()) {
        return new LanePath(points, lengthM, home);
      }
      entry = ways.size() == 1 ? ways.get(0) : fork.apply(ways);
    }
    return new LanePath(points, lengthM, false);
  }

  private static double exitOf(Road road, LanePoint entry) {
    return road.runsForward(entry.lane().id()) ? entry.section().endM() : entry.section().startM();
  }

  /** How far the whole road turns, since a junction's first section may be short and straight. */
  private static double turnRad(LanePoint entry) {
    Road road = entry.road();
    return Math.abs(
        Angles.wrap(road.poseAt(road.lengthM(), 0).yawRad() - road.poseAt(0, 0).yawRad()));
  }
}
