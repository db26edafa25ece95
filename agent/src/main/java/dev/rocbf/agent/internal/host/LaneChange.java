package dev.rocbf.agent.internal.host;

import dev.rocbf.agent.site.Track;
import dev.rocbf.agent.traffic.LaneRail;
import dev.rocbf.bridge.Observation;
import dev.rocbf.bridge.VehicleInfo;
import dev.rocbf.core.following.Obstacle;
import dev.rocbf.core.geometry.Pose;
import dev.rocbf.core.road.LanePoint;
import dev.rocbf.core.road.RoadMap;
import dev.rocbf.core.route.LanePath;
import dev.rocbf.core.route.Route;
import dev.rocbf.core.route.RouteTracker;
import dev.rocbf.core.route.Waypoint;
import dev.rocbf.core.traffic.RoadUser;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * Decides whether a shielded car may move to the next lane, and lays the route that takes it there.
 */
final class LaneChange {
  /** A change takes the first time at ease, and no less than the second to get round something. */
  private static final double EASY_S = 3.7;

  private static final double QUICKEST_S = 2.6;
  private static final double EASY_LEAST_M = 15;
  private static final double SHORTEST_M = 8.5;

  /** By this share of the way, the route is clear of what stands in the old lane. */
  private static final double CLEAR_SHARE = 0.72;

  private static final double LEAD_IN_M = 6;
  private static final double STEP_M = 0.5;
  private static final double LONGEST_LANE_M = 10_000;

  /**
   * A lane is free if whoever follows there keeps this gap, reacts in that time and then brakes so
   * gently.
   */
  private static final double LEAST_GAP_M = 3;

  private static final double REACTION_S = 1;
  private static final double BRAKING_MPS2 = 3;

  /**
   * A route into the next lane, or else the reason that there is none.
   *
   * @param endsM the station at which the change is over
   * @param roundSide the side on which it passes something with little to spare; 0 if it does not
   */
  record Outcome(@Nullable Track track, double endsM, int roundSide, ShieldReason reason) {
    static Outcome refused(ShieldReason reason) {
      return new Outcome(null, 0, 0, reason);
    }
  }

  private final RoadMap map;
  private final VehicleInfo vehicle;
  private final Observation seen;
  private final LanePoint own;

  /** For a car in that lane. */
  LaneChange(RoadMap map, VehicleInfo vehicle, Observation seen, LanePoint own) {
    this.map = map;
    this.vehicle = vehicle;
    this.seen = seen;
    this.own = own;
  }

  /**
   * @param side 1 for the right, and -1 for the left
   * @param lead what is ahead in the car's own lane; null if nothing is
   */
  Outcome towards(int side, @Nullable Obstacle lead, List<RoadUser> others) {
    double speedMps = Math.max(0, seen.speedMps());
    double roundM =
        lead == null
            ? Double.POSITIVE_INFINITY
            : (vehicle.noseM() + lead.gapM() + REACTION_S * Math.max(0, lead.speedMps()))
                / CLEAR_SHARE;
    double lengthM =
        Math.max(
            Math.max(SHORTEST_M, QUICKEST_S * speedMps),
            Math.min(roundM, Math.max(EASY_LEAST_M, EASY_S * speedMps)));
    LanePoint next = own.beside(own.forward() ? -side : side).orElse(null);
    if (next == null || !isOpen(side, lengthM)) {
      return Outcome.refused(ShieldReason.NO_CROSSING);
    }
    LanePath path = LanePath.follow(map, next, LONGEST_LANE_M, LanePath::straightest).drivable();
    if (path.lengthM() < lengthM + 2 * vehicle.lengthM()) {
      return Outcome.refused(ShieldReason.NO_CROSSING);
    }
    Route lane = Route.through(path.waypoints(), false);
    if (others.stream().anyMatch(other -> isInTheWay(other, lane, next))) {
      return Outcome.refused(ShieldReason.LANE_TAKEN);
    }
    return new Outcome(
        Track.of(map, waypoints(lane, lengthM), false, own.heightM()),
        LEAD_IN_M + lengthM,
        roundM < 2 * lengthM ? side : 0,
        ShieldReason.CHANGING_LANE);
  }

  /** Whether, all along the change, there is a lane there that the marking lets the car into. */
  private boolean isOpen(int side, double lengthM) {
    LaneRail rail = new LaneRail(map, own);
    return DoubleStream.iterate(0, sM -> sM < lengthM, sM -> sM + 2)
        .mapToObj(rail::laneAt)
        .allMatch(
            point -> {
              int towards = point.forward() ? -side : side;
              return point
                      .beside(towards)
                      .filter(lane -> lane.widthM() > vehicle.widthM())
                      .isPresent()
                  && point.mayCross(towards);
            });
  }

  /** Behind the lane's start, the route runs straight back. */
  private boolean isInTheWay(RoadUser other, Route lane, LanePoint next) {
    RouteTracker.Fix fix =
        new RouteTracker(lane, seen.rearAxle().forwardTo(other.centre().xM(), other.centre().yM()))
            .update(other.centre());
    double yawRad = lane.yawAt(fix.sM());
    double asideM = fix.sM() < 0 ? asideBehindM(other, next, fix.crossTrackM()) : fix.crossTrackM();
    if (Math.abs(asideM)
                - other.reachM(
                    fix.sM() < 0 ? other.centre().yawRad() + Math.PI / 2 : yawRad + Math.PI / 2)
            > next.widthM() / 2
        || Math.abs(other.zM() - own.heightM())
            > RoadUser.OTHER_LEVEL_M + 0.1 * Math.abs(fix.sM())) {
      return false;
    }
    double theirsMps = other.xMps() * Math.cos(yawRad) + other.yMps() * Math.sin(yawRad);
    double reachM = other.reachM(yawRad);
    return fix.sM() - reachM - vehicle.noseM() < neededM(seen.speedMps(), theirsMps)
        && vehicle.noseM() - vehicle.lengthM() - fix.sM() - reachM
            < neededM(theirsMps, seen.speedMps());
  }

  /** Whoever is behind is set against the new lane by following its own lane up to the car. */
  private double asideBehindM(RoadUser other, LanePoint next, double straightM) {
    Pose goal = next.laneCentre();
    for (LanePoint under : map.lanesAt(other.centre().xM(), other.centre().yM())) {
      if (under.lane().driving()) {
        Pose reached = new LaneRail(map, under).poseAt(other.centre().distanceTo(goal));
        double asideM =
            goal.rightTo(reached.xM(), reached.yM())
                + under.laneCentre().rightTo(other.centre().xM(), other.centre().yM());
        if (reached.distanceTo(goal) < 3 * next.widthM()) {
          return asideM;
        }
      }
    }
    return straightM;
  }

  private static double neededM(double followerMps, double leaderMps) {
    double closingMps = Math.max(0, followerMps - leaderMps);
    return LEAST_GAP_M
        + REACTION_S * Math.max(0, followerMps)
        + closingMps * closingMps / (2 * BRAKING_MPS2);
  }

  /** From the car's own place and heading, along a cubic, into the lane. */
  private List<Waypoint> waypoints(Route lane, double lengthM) {
    RouteTracker.Fix fix = new RouteTracker(lane, 0).update(seen.rearAxle());
    double slope = Math.tan(fix.headingErrorRad());
    List<Waypoint> points = new ArrayList<>();
    for (int step = (int) (-LEAD_IN_M / STEP_M); step < 0; step++) {
      points.add(pointAt(seen.rearAxle().moved(step * STEP_M, 0)));
    }
    for (int step = 0; fix.sM() + step * STEP_M < lane.lengthM(); step++) {
      double share = Math.min(1, step * STEP_M / lengthM);
      double rightM =
          (1 - share)
              * (1 - share)
              * (fix.crossTrackM() * (1 + 2 * share) + slope * lengthM * share);
      points.add(pointAt(lane.poseAt(fix.sM() + step * STEP_M).moved(0, rightM)));
    }
    return points;
  }

  private static Waypoint pointAt(Pose pose) {
    return new Waypoint(pose.xM(), pose.yM());
  }
}
