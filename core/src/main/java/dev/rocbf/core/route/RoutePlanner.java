package dev.rocbf.core.route;

import dev.rocbf.core.BadInputException;
import dev.rocbf.core.geometry.Angles;
import dev.rocbf.core.geometry.Pose;
import dev.rocbf.core.road.LanePoint;
import dev.rocbf.core.road.RoadMap;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Lays routes over a map's lanes, for a car at a given speed. Use it from one thread. */
public final class RoutePlanner {
  /**
   * A route as points for {@link Route#through}.
   *
   * @param closed null if its ends should decide
   * @param startHeightM the road's height where it begins; NaN if that is not known
   * @param warnings what its user should know, a sentence each
   */
  public record Plan(
      List<Waypoint> waypoints,
      @Nullable Boolean closed,
      double startHeightM,
      List<String> warnings) {}

  private static final double MOST_ASKEW_RAD = 0.3;

  private final RoadMap map;
  private final LaneGraph graph;
  private final double speedMps;

  /** Lane changes are made long enough for {@code speedMps}. */
  public RoutePlanner(RoadMap map, double speedMps) {
    this.map = map;
    this.graph = new LaneGraph(map);
    this.speedMps = speedMps;
  }

  /** The middle of the driving lane at a place, which {@code name} stands for in a message. */
  public LanePoint laneAt(KeyPoint place, String name) {
    List<NearbyLanes.Match> matches = NearbyLanes.of(map, place);
    if (matches.isEmpty()) {
      throw offTheLanes(List.of(place), 0, index -> name);
    }
    return matches.get(0).point();
  }

  /**
   * The shortest way through two or more places in order, along the middles of the lanes. It
   * changes lane where the markings allow.
   *
   * @param names what a message calls the place of an index
   * @throws BadInputException if a place is off the lanes, or the car could not drive to it
   */
  public Plan through(List<KeyPoint> places, IntFunction<String> names) {
    return plan(places, names, LaneSearch.Markings.BINDING);
  }

  /**
   * The same for a route of two or more key points from a file. Those were set with CARLA's
   * planner, which takes a line that is broken in part as broken throughout, so they may ask for a
   * change across its solid part. That is granted, with a warning.
   */
  public Plan through(RouteFile route) {
    return plan(route.points(), at -> "waypoint " + (at + 1), LaneSearch.Markings.AS_CARLA);
  }

  private Plan plan(
      List<KeyPoint> places, IntFunction<String> names, LaneSearch.Markings markings) {
    if (places.size() < 2) {
      throw new IllegalArgumentException("a route needs two places, not " + places.size());
    }
    for (int i = 0; i < places.size(); i++) {
      if (NearbyLanes.of(map, places.get(i)).isEmpty()) {
        throw offTheLanes(places, i, names);
      }
    }
    LaneSearch.Found found = search(places, markings, false);
    if (found.keys() < places.size()) {
      throw noWay(places, found.keys(), names);
    }
    try {
      return drawn(found, names);
    } catch (BadInputException undrivable) {
      // The shortest way may take a U-turn that no car can, where a longer one need not.
      return drawn(search(places, markings, true), names);
    }
  }

  private Plan drawn(LaneSearch.Found found, IntFunction<String> names) {
    int last = found.keys() - 1;
    LaneLine line = new LaneLine(found.way());
    List<LaneLine.Key> ends = List.of(centred(line.keys().get(0)), centred(line.keys().get(last)));
    if (ends.get(1).sM() - ends.get(0).sM() < Route.MIN_LENGTH_M + 1) {
      throw new BadInputException(
          names.apply(0)
              + " and "
              + names.apply(last)
              + " are under 3 m apart along the lane; add a place further on");
    }
    List<Waypoint> path = Corners.widened(LaneChanges.path(map, line, ends, speedMps), false);
    requireDrivable(path, line);
    return new Plan(path, false, ends.get(0).heightM(), forbiddenChanges(line));
  }

  private static List<String> forbiddenChanges(LaneLine line) {
    List<String> places =
        line.changes().stream()
            .filter(change -> !change.allowed())
            .map(change -> Waypoint.at(line.poseAt(change.jumpM())).describe())
            .toList();
    return places.isEmpty()
        ? List.of()
        : List.of(
            "to reach its waypoints it changes lane against the marking at "
                + String.join(", and at ", places));
  }

  /**
   * Waypoints as a planner or a person wrote them, made fit to drive. Steps back are dropped, the
   * lanes are followed between far points, and sideways jumps become lane changes. Waypoints that
   * need none of this come back as they are.
   *
   * @param closed whether they form a loop; null to tell from their ends
   */
  public Plan along(List<Waypoint> waypoints, @Nullable Boolean closed) {
    return new WaypointMending(graph, speedMps).mend(waypoints, closed);
  }

  private LaneSearch.Found search(
      List<KeyPoint> places, LaneSearch.Markings markings, boolean shunTightTurns) {
    double changeM = LaneChanges.lengthM(LaneChanges.USUAL_LANE_M, speedMps);
    return new LaneSearch(
            graph,
            new LaneSearch.Rules(
                changeM, markings, shunTightTurns, any -> Double.POSITIVE_INFINITY))
        .through(places)
        .orElseThrow();
  }

  private static LaneLine.Key centred(LaneLine.Key key) {
    return new LaneLine.Key(key.sM(), key.laneAcrossM(), 0, key.heightM(), key.changes());
  }

  private void requireDrivable(List<Waypoint> path, LaneLine line) {
    Route route = Route.smoothing(path, false);
    // Widening turns a change with no room at either end into a straight line across the lanes.
    for (double endM : new double[] {0, route.lengthM()}) {
      Pose lane = line.poseAt(line.keys().get(endM == 0 ? 0 : line.keys().size() - 1).sM());
      if (Math.abs(Angles.wrap(route.poseAt(endM).yawRad() - lane.yawRad())) > MOST_ASKEW_RAD) {
        refuseChangeAt(endM, route, line);
      }
    }
    double tightM = route.firstTooTightM();
    boolean tight = tightM <= route.lengthM();
    double faultM = tight ? tightM : firstOffRoadM(route);
    if (Double.isFinite(faultM)) {
      refuseChangeAt(faultM, route, line);
      throw new BadInputException(
          (tight ? "the only way turns tighter than a car can" : "the only way leaves the road")
              + " at "
              + Waypoint.at(route.poseAt(faultM)).describe()
              + "; choose places that avoid that turn");
    }
  }

  /** Blames a fault at this station on a lane change, if there is one near it. */
  private void refuseChangeAt(double sM, Route route, LaneLine line) {
    double changeM = LaneChanges.lengthM(LaneChanges.USUAL_LANE_M, speedMps);
    double alongLineM = line.keys().get(0).sM() + sM;
    if (line.changes().stream().anyMatch(at -> Math.abs(at.jumpM() - alongLineM) < changeM / 2)) {
      throw new BadInputException(
          "there is too little room to change lane at "
              + Waypoint.at(route.poseAt(sM)).describe()
              + "; leave about "
              + Math.round(changeM)
              + " m for each change");
    }
  }

  /** A lane change that has no room but in a U-turn swings wide of the road. Infinite if none. */
  private double firstOffRoadM(Route route) {
    double onRoadM = 0;
    for (double sM = 0; sM < route.lengthM(); sM++) {
      Pose at = route.poseAt(sM);
      if (map.lanesAt(at.xM(), at.yM()).stream().anyMatch(point -> point.lane().paved())) {
        onRoadM = sM;
      } else if (sM - onRoadM > Course.MAX_GAP_M) {
        return onRoadM;
      }
    }
    return Double.POSITIVE_INFINITY;
  }

  private BadInputException noWay(List<KeyPoint> places, int unreached, IntFunction<String> names) {
    KeyPoint from = places.get(unreached - 1);
    KeyPoint to = places.get(unreached);
    String cause = "";
    if (search(places.subList(0, unreached + 1), LaneSearch.Markings.ADVISORY, false).keys()
        > unreached) {
      cause = " without a lane change that the markings forbid";
    } else if (search(List.of(to, from), LaneSearch.Markings.ADVISORY, false).keys() == 2) {
      cause = "; they do lead the other way, so check the order and the side of the road";
    }
    return new BadInputException(
        "no lanes of "
            + map.name()
            + " lead from "
            + describe(places, unreached - 1, names)
            + " to "
            + describe(places, unreached, names)
            + cause);
  }

  private BadInputException offTheLanes(
      List<KeyPoint> places, int index, IntFunction<String> names) {
    List<Waypoint> points =
        places.stream().map(place -> new Waypoint(place.xM(), place.yM())).toList();
    return new BadInputException(
        describe(places, index, names)
            + " is over "
            + Math.round(NearbyLanes.REACH_M)
            + " m from any driving lane of "
            + map.name()
            + "; "
            + Misplacement.advice(
                points,
                point -> !NearbyLanes.of(map, new KeyPoint(point.xM(), point.yM())).isEmpty()));
  }

  private static String describe(List<KeyPoint> places, int index, IntFunction<String> names) {
    KeyPoint place = places.get(index);
    return names.apply(index) + " (" + new Waypoint(place.xM(), place.yM()).describe() + ")";
  }
}
