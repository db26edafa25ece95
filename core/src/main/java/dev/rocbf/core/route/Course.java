package dev.rocbf.core.route;

import dev.rocbf.core.BadInputException;
import dev.rocbf.core.geometry.Angles;
import dev.rocbf.core.geometry.Pose;
import dev.rocbf.core.road.LanePoint;
import dev.rocbf.core.road.RoadMap;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A route laid on a map: what lane, height and paint there is at each of its stations. */
public final class Course {
  private static final double SURVEY_STEP_M = 0.5;
  private static final double STRETCH_M = 50;

  /** The longest piece of a route that may miss every lane, as at a crack between roads. */
  private static final double MAX_GAP_M = 3;

  /** From a car's rear axle to its nose, with a tick of driving to spare. */
  private static final double CAR_REACH_M = 5;

  /**
   * What the map says of one station.
   *
   * @param laneCentreOffsetM how far right of the route the middle of the map's lane is
   * @param marked whether the map paints or kerbs an edge of that lane
   * @param stretch names the map, the road and the 50 m piece of it
   */
  public record Ground(
      double heightM,
      double laneCentreOffsetM,
      double laneWidthM,
      boolean marked,
      String stretch) {}

  private final RoadMap map;
  private final Route route;
  private final double finishM;
  private final List<Ground> survey = new ArrayList<>();

  /**
   * Lays a route on a map, and refuses one that leaves the road.
   *
   * @param startHeightM tells levels apart at an overpass; NaN to go by direction alone
   */
  public Course(RoadMap map, Route route, double startHeightM) {
    this.map = map;
    this.route = route;
    int stations = (int) Math.ceil(route.lengthM() / SURVEY_STEP_M) + 1;
    double heightM = startHeightM;
    for (int station = 0; station < stations; station++) {
      Pose pose = route.poseAt(Math.min(route.lengthM(), station * SURVEY_STEP_M));
      LanePoint lane = bestLane(map, pose, heightM);
      if (lane != null) {
        heightM = lane.heightM();
        survey.addAll(Collections.nCopies(station + 1 - survey.size(), groundOf(map, lane, pose)));
      } else if ((station - survey.size()) * SURVEY_STEP_M > MAX_GAP_M
          || (station == stations - 1 && survey.isEmpty())) {
        throw offTheMap(map, route, survey.size() * SURVEY_STEP_M);
      }
    }
    boolean roadGoesOn =
        bestLane(map, route.poseAt(route.lengthM() + CAR_REACH_M), heightM) != null;
    finishM =
        route.closed()
            ? Double.POSITIVE_INFINITY
            : route.lengthM() - (roadGoesOn ? 0 : CAR_REACH_M);
  }

  /**
   * The station at which a car has finished: the route's end, or a car's length before it where the
   * road ends too.
   */
  public double finishM() {
    return finishM;
  }

  /** The map. */
  public RoadMap map() {
    return map;
  }

  /** The route. */
  public Route route() {
    return route;
  }

  /** The ground at a station of the route. */
  public Ground groundAt(double sM) {
    double position = Math.min(survey.size() - 1, route.within(sM) / SURVEY_STEP_M);
    Ground near = survey.get((int) Math.round(position));
    Ground before = survey.get((int) position);
    Ground after = survey.get((int) Math.ceil(position));
    double share = position - Math.floor(position);
    return new Ground(
        before.heightM + share * (after.heightM - before.heightM),
        before.laneCentreOffsetM + share * (after.laneCentreOffsetM - before.laneCentreOffsetM),
        near.laneWidthM,
        near.marked,
        near.stretch);
  }

  /** Of the lanes that overlap here, the one that the route is following. */
  private static @Nullable LanePoint bestLane(RoadMap map, Pose pose, double heightM) {
    LanePoint best = null;
    double lowestCost = Double.POSITIVE_INFINITY;
    for (LanePoint point : map.lanesAt(pose.xM(), pose.yM())) {
      Pose centre = point.laneCentre();
      double cost =
          centre.distanceTo(pose)
              + 3 * Math.abs(Angles.wrap(centre.yawRad() - pose.yawRad()))
              + (point.lane().driving() ? 0 : 10)
              + (Math.abs(point.heightM() - heightM) > 1 ? 100 : 0);
      if (point.lane().paved() && cost < lowestCost) {
        best = point;
        lowestCost = cost;
      }
    }
    return best;
  }

  private static Ground groundOf(RoadMap map, LanePoint lane, Pose pose) {
    Pose centre = lane.laneCentre();
    String stretch = map.name() + "/" + lane.road().id() + "/" + (int) (lane.sM() / STRETCH_M);
    return new Ground(
        lane.heightM(),
        pose.rightTo(centre.xM(), centre.yM()),
        lane.widthM(),
        lane.marked(),
        stretch);
  }

  private static BadInputException offTheMap(RoadMap map, Route route, double sM) {
    Pose pose = route.poseAt(sM);
    return new BadInputException(
        String.format(
            Locale.ROOT,
            "the route leaves the roads of %s after %.0f m, at x = %.1f, y = %.1f; %s",
            map.name(),
            sM,
            pose.xM(),
            pose.yM(),
            likelyCause(map, route)));
  }

  /** Tries the usual mistakes on a sample of the route's points. */
  private static String likelyCause(RoadMap map, Route route) {
    Predicate<Function<Pose, Waypoint>> fits =
        change ->
            IntStream.range(0, 20)
                .mapToObj(i -> change.apply(route.poseAt(route.lengthM() * (i + 0.5) / 20)))
                .allMatch(point -> !map.lanesAt(point.xM(), point.yM()).isEmpty());
    if (fits.test(pose -> new Waypoint(pose.xM(), pose.yM()))) {
      return "most of it is on the map, so check the waypoints there";
    }
    if (fits.test(pose -> new Waypoint(pose.xM(), -pose.yM()))) {
      return "it fits with y negated, so negate y: waypoints are in CARLA's axes, not OpenDRIVE's";
    }
    if (fits.test(pose -> new Waypoint(pose.yM(), pose.xM()))) {
      return "it fits with x and y swapped, so check the columns' names";
    }
    if (fits.test(pose -> new Waypoint(pose.xM() / 100, pose.yM() / 100))) {
      return "check that it belongs to this map; if its coordinates are Unreal's centimetres, divide them by 100";
    }
    return "check that it belongs to this map and is in metres, in CARLA's axes";
  }
}
