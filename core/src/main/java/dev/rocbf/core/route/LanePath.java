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

  private static final double BEFORE_TURN_M = 5;

  /** Halvings of a step that find the end of a lane to a centimetre. */
  private static final int HALVINGS = 6;

  /** A greater rise or drop within a step is a wall. */
  private static final double LEDGE_M = 1;

  /** At a fork, picks the way that turns least. */
  public static LanePoint straightest(List<LanePoint> ways) {
    return Collections.min(ways, Comparator.comparingDouble(LanePath::turnRad));
  }

  /**
   * Follows a lane for up to {@code maxLengthM}; {@code fork} picks among the ways on. A lane also
   * ends where it narrows away, or where its middle jumps.
   */
  public static LanePath follow(
      RoadMap map, LanePoint start, double maxLengthM, Function<List<LanePoint>, LanePoint> fork) {
    return followBy(map::next, start, maxLengthM, fork);
  }

  /** As {@link #follow}, over only those ways on that {@code links} gives for the end of a lane. */
  public static LanePath followBy(
      Function<LanePoint, List<LanePoint>> links,
      LanePoint start,
      double maxLengthM,
      Function<List<LanePoint>, LanePoint> fork) {
    Walk walk = new Walk(start, maxLengthM);
    LanePoint entry = start;
    // Counting lanes ends a ring of lanes that have no length.
    for (int lanes = 0; lanes < 10 * maxLengthM + 100; lanes++) {
      boolean home = lanes > 0 && entry.at(start.sM()).equals(start.at(start.sM()));
      if (!walk.along(entry, home ? start.sM() : entry.exitM())) {
        break;
      }
      List<LanePoint> ways = links.apply(entry);
      if (home || ways.isEmpty()) {
        return new LanePath(walk.points, walk.lengthM, home);
      }
      entry = ways.size() == 1 ? ways.get(0) : fork.apply(ways);
    }
    return new LanePath(walk.points, walk.lengthM, false);
  }

  /** This path, or if it turns tighter than a car can, its part up to a car's length before. */
  public LanePath drivable() {
    if (lengthM < Route.MIN_LENGTH_M + STEP_M) {
      return this;
    }
    double endM =
        Route.smoothing(waypoints, closed && lengthM > BEFORE_TURN_M).firstTooTightM()
            - BEFORE_TURN_M;
    if (Double.isInfinite(endM)) {
      return this;
    }
    int count = 1;
    double keptM = 0;
    for (; count < waypoints.size(); count++) {
      double strideM = waypoints.get(count - 1).distanceTo(waypoints.get(count));
      if (keptM + strideM > endM) {
        break;
      }
      keptM += strideM;
    }
    return new LanePath(waypoints.subList(0, count), keptM, false);
  }

  /** The points gathered so far. */
  private static final class Walk {
    private final List<Waypoint> points = new ArrayList<>();
    private final double maxLengthM;
    private double lengthM;
    private Pose last;
    private double heightM;

    Walk(LanePoint start, double maxLengthM) {
      this.maxLengthM = maxLengthM;
      last = start.laneCentre();
      heightM = start.heightM();
      points.add(Waypoint.at(last));
    }

    /** Returns whether it got to {@code endM}. */
    boolean along(LanePoint entry, double endM) {
      int steps = (int) Math.ceil(Math.abs(endM - entry.sM()) / STEP_M);
      LanePoint before = entry;
      for (int step = 1; step <= steps; step++) {
        LanePoint here = entry.at(entry.sM() + (endM - entry.sM()) * step / steps);
        if (here.widthM() < LaneStep.NARROWEST_M && here.widthM() < entry.widthM()) {
          return false;
        }
        Pose centre = here.laneCentre();
        if (breaksAt(here, centre)) {
          endBetween(before, here);
          return false;
        }
        if (!add(centre, here.heightM())) {
          return false;
        }
        before = here;
      }
      return true;
    }

    private boolean breaksAt(LanePoint point, Pose centre) {
      return LaneStep.between(last, centre).breaks(STEP_M, point.tM())
          || Math.abs(point.heightM() - heightM) > LEDGE_M;
    }

    private void endBetween(LanePoint sound, LanePoint broken) {
      LanePoint end = sound;
      double stepM = broken.sM() - sound.sM();
      for (int halving = 0; halving < HALVINGS; halving++) {
        stepM /= 2;
        LanePoint further = end.at(end.sM() + stepM);
        end = breaksAt(further, further.laneCentre()) ? end : further;
      }
      if (!breaksAt(end, end.laneCentre())) {
        add(end.laneCentre(), end.heightM());
      }
    }

    /** Returns whether more is wanted. */
    private boolean add(Pose centre, double centreHeightM) {
      // Where roads overlap, the second begins behind the end of the first.
      if (LaneStep.between(last, centre).aheadM() <= 0) {
        return true;
      }
      double strideM = last.distanceTo(centre);
      if (lengthM + strideM >= maxLengthM) {
        double share = (maxLengthM - lengthM) / strideM;
        points.add(
            new Waypoint(
                last.xM() + share * (centre.xM() - last.xM()),
                last.yM() + share * (centre.yM() - last.yM())));
        lengthM = maxLengthM;
        return false;
      }
      points.add(Waypoint.at(centre));
      lengthM += strideM;
      last = centre;
      heightM = centreHeightM;
      return true;
    }
  }

  /** How far the whole road turns, since a junction's first section may be short and straight. */
  private static double turnRad(LanePoint entry) {
    Road road = entry.road();
    return Math.abs(
        Angles.wrap(road.poseAt(road.lengthM(), 0).yawRad() - road.poseAt(0, 0).yawRad()));
  }
}
