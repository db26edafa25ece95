package dev.rocbf.agent.internal.host;

import dev.rocbf.agent.site.EpisodePlan;
import dev.rocbf.agent.site.Track;
import dev.rocbf.bridge.Observation;
import dev.rocbf.bridge.VehicleInfo;
import dev.rocbf.core.BadInputException;
import dev.rocbf.core.following.Obstacle;
import dev.rocbf.core.geometry.Angles;
import dev.rocbf.core.geometry.Pose;
import dev.rocbf.core.road.LanePoint;
import dev.rocbf.core.road.RoadMap;
import dev.rocbf.core.route.KeyPoint;
import dev.rocbf.core.route.LanePath;
import dev.rocbf.core.route.Route;
import dev.rocbf.core.route.RoutePlanner;
import dev.rocbf.core.route.RouteTracker;
import dev.rocbf.core.route.Waypoint;
import dev.rocbf.core.traffic.RoadUser;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Finds what a shielded car is to keep to: the script's route, or else the lane that it is in. */
final class ShieldRoutes {
  private static final double LONGEST_LANE_M = 10_000;

  /** Further from its route than this, a car is in another lane. */
  private static final double ON_ROUTE_M = 2.5;

  /** A planner's first waypoint may lie this far ahead of the rear axle. */
  private static final double LEAD_IN_M = 10;

  /** Where a route passes a place twice, the earlier pass wins unless it is this much further. */
  private static final double TIE_M = 0.75;

  private static final double OTHER_LEVEL_M = 3;

  private final RoadMap map;
  private final RoutePlanner planner;
  private final double speedIntegral;
  private final Consumer<String> warnings;
  private @Nullable Track planned;
  private @Nullable KeyPoint destination;
  private boolean joined;

  ShieldRoutes(RoadMap map, double speedMps, double speedIntegral, Consumer<String> warnings) {
    this.map = map;
    this.planner = new RoutePlanner(map, speedMps);
    this.speedIntegral = speedIntegral;
    this.warnings = warnings;
  }

  /** Takes the points of a route, one point as a destination, or none to follow the lane. */
  void follow(List<KeyPoint> points) {
    planned = points.size() < 2 ? null : along(points);
    destination = points.size() == 1 ? points.get(0) : null;
    joined = false;
  }

  private Track along(List<KeyPoint> points) {
    List<Waypoint> waypoints = points.stream().map(at -> new Waypoint(at.xM(), at.yM())).toList();
    return track(planner.along(waypoints, null), points.get(0).heightM());
  }

  private Track track(RoutePlanner.Plan plan, double heightM) {
    plan.warnings().forEach(warnings);
    return Track.of(map, plan.waypoints(), plan.closed(), heightM);
  }

  /**
   * The way on from where the car is; null if there is none.
   *
   * @throws BadInputException if the car has never been on the script's route, and is not now
   */
  @Nullable EpisodePlan from(Observation seen, double heightM) {
    Pose car = seen.rearAxle();
    KeyPoint here = new KeyPoint(car.xM(), car.yM(), heightM, car.yawRad());
    if (destination != null) {
      RoutePlanner.Plan plan =
          planner.through(
              List.of(here, destination), at -> at == 0 ? "the car" : "the destination");
      planned = track(plan, plan.startHeightM());
      destination = null;
    }
    if (planned != null) {
      RouteTracker.Fix fix = nearest(planned, car, heightM);
      double awayM = planned.route().poseAt(fix.sM()).distanceTo(car);
      boolean near = fix.sM() >= -LEAD_IN_M && awayM <= ON_ROUTE_M;
      if (near && leadsOn(planned, fix)) {
        joined = true;
        return plan(planned, fix, seen);
      }
      if (!joined) {
        throw new BadInputException(
            String.format(
                Locale.ROOT,
                "the car, at x = %.1f, y = %.1f, is not on the route, or faces against it; begin the route in the car's lane, or give only a destination",
                car.xM(),
                car.yM()));
      }
    }
    Track lane = laneFrom(here);
    if (lane == null) {
      return null;
    }
    RouteTracker.Fix fix = new RouteTracker(lane.route(), 0).update(car);
    return leadsOn(lane, fix) ? plan(lane, fix, seen) : null;
  }

  /** A change to the next lane on that side, if the car may make it. */
  LaneChange.Outcome change(
      VehicleInfo vehicle,
      Observation seen,
      double heightM,
      int side,
      @Nullable Obstacle lead,
      List<RoadUser> others) {
    Pose car = seen.rearAxle();
    try {
      LanePoint own =
          planner.laneAt(new KeyPoint(car.xM(), car.yM(), heightM, car.yawRad()), "the car");
      return new LaneChange(map, vehicle, seen, own).towards(side, lead, others);
    } catch (BadInputException offTheLanes) {
      return LaneChange.Outcome.refused(ShieldReason.NO_CROSSING);
    }
  }

  /** The way on along a track that begins just behind the car. */
  EpisodePlan on(Track track, Observation seen) {
    return plan(track, new RouteTracker(track.route(), 0).update(seen.rearAxle()), seen);
  }

  /** Whether a lane change has brought the car into the lane of the script's route. */
  boolean isBackOnRoute(Observation seen, double heightM) {
    return planned != null
        && Math.abs(nearest(planned, seen.rearAxle(), heightM).crossTrackM()) < ON_ROUTE_M / 2;
  }

  private @Nullable Track laneFrom(KeyPoint here) {
    try {
      LanePoint start = planner.laneAt(here, "the car");
      if (Math.cos(start.laneCentre().yawRad() - here.yawRad()) <= 0) {
        return null;
      }
      LanePath path = LanePath.follow(map, start, LONGEST_LANE_M, LanePath::straightest).drivable();
      return Track.of(map, path.waypoints(), path.closed(), start.heightM());
    } catch (BadInputException offTheLanesOrAtTheirEnd) {
      return null;
    }
  }

  private static boolean leadsOn(Track track, RouteTracker.Fix fix) {
    return Math.abs(fix.headingErrorRad()) < Math.PI / 2 && fix.sM() < track.course().finishM();
  }

  private static RouteTracker.Fix nearest(Track track, Pose car, double heightM) {
    Route route = track.route();
    double bestM = 0;
    double leastCostM = Double.POSITIVE_INFINITY;
    for (double sM = 0; sM <= route.lengthM(); sM++) {
      Pose at = route.poseAt(sM);
      double costM = at.distanceTo(car) + 3 * Math.abs(Angles.wrap(at.yawRad() - car.yawRad()));
      if (costM < leastCostM - TIE_M
          && Math.abs(track.course().groundAt(sM).heightM() - heightM) < OTHER_LEVEL_M) {
        bestM = sM;
        leastCostM = costM;
      }
    }
    return new RouteTracker(route, bestM).update(car);
  }

  private EpisodePlan plan(Track track, RouteTracker.Fix fix, Observation seen) {
    return new EpisodePlan(
        track,
        new EpisodePlan.Start(
            0,
            fix.sM(),
            fix.crossTrackM(),
            fix.headingErrorRad(),
            seen.speedMps(),
            speedIntegral,
            "unknown"));
  }
}
