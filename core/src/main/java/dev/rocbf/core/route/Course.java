package dev.rocbf.core.route;

import dev.rocbf.core.BadInputException;
import dev.rocbf.core.geometry.Angles;
import dev.rocbf.core.geometry.Pose;
import dev.rocbf.core.road.LanePoint;
import dev.rocbf.core.road.RoadMap;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A route laid on a map: what lane, height and paint there is at each of its stations. */
public final class Course {
  private static final double SURVEY_STEP_M = 0.5;
  private static final double STRETCH_M = 50;

  /** The longest piece of a route that may miss every lane, as at a crack between roads. */
  static final double MAX_GAP_M = 3;

  /** From a car's rear axle to its nose, with a tick of driving to spare. */
  private static final double CAR_REACH_M = 5;

  /**
   * Where the nearest lane's middle jumps across the route by this much, the route changes lane.
   */
  private static final double CROSSING_M = 1;

  /** A lane change lasts while the route is further than this from a lane's middle. */
  private static final double SETTLED_M = 0.1;

  /** It is given this many stations on each side at most, as for a route that stays off centre. */
  private static final int LONGEST_HALF_CHANGE = 200;

  /**
   * What the map says of one station.
   *
   * @param laneCentreOffsetM how far right of the route the middle of the map's lane is
   * @param marked whether the map paints or kerbs an edge of that lane
   * @param stretch names the map, the road and the 50 m piece of it
   * @param leftRoomM from the route to the left edge of its lane, or in a lane change of both lanes
   * @param rightRoomM the same to the right
   */
  public record Ground(
      double heightM,
      double laneCentreOffsetM,
      double laneWidthM,
      boolean marked,
      String stretch,
      double leftRoomM,
      double rightRoomM) {
    /** Ground where the route keeps to one lane. */
    public Ground(
        double heightM,
        double laneCentreOffsetM,
        double laneWidthM,
        boolean marked,
        String stretch) {
      this(
          heightM,
          laneCentreOffsetM,
          laneWidthM,
          marked,
          stretch,
          laneWidthM / 2 - laneCentreOffsetM,
          laneWidthM / 2 + laneCentreOffsetM);
    }

    /** This ground with the room of a lane whose middle is {@code rightM} from its lane's. */
    private Ground withLaneAt(double rightM) {
      double otherM = laneCentreOffsetM + rightM;
      return withRoom(laneWidthM / 2 - otherM, laneWidthM / 2 + otherM);
    }

    private Ground withRoom(double leastLeftM, double leastRightM) {
      return new Ground(
          heightM,
          laneCentreOffsetM,
          laneWidthM,
          marked,
          stretch,
          Math.max(leftRoomM, leastLeftM),
          Math.max(rightRoomM, leastRightM));
    }
  }

  private final RoadMap map;
  private final Route route;
  private final double finishM;
  private final List<Ground> survey = new ArrayList<>();
  private final BitSet inJunction = new BitSet();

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
    BitSet withTraffic = new BitSet();
    for (int station = 0; station < stations; station++) {
      Pose pose = route.poseAt(Math.min(route.lengthM(), station * SURVEY_STEP_M));
      LanePoint lane = bestLane(map, pose, heightM);
      if (lane != null) {
        heightM = lane.heightM();
        inJunction.set(station, lane.road().inJunction());
        withTraffic.set(station, goesWithTraffic(lane, pose));
        survey.addAll(Collections.nCopies(station + 1 - survey.size(), groundOf(map, lane, pose)));
      } else if ((station - survey.size()) * SURVEY_STEP_M > MAX_GAP_M
          || (station == stations - 1 && survey.isEmpty())) {
        throw offTheMap(map, route, survey.size() * SURVEY_STEP_M);
      }
    }
    for (int station = 1; station < survey.size(); station++) {
      if (withTraffic.get(station - 1) && withTraffic.get(station)) {
        allowChangeBefore(station);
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
        near.stretch,
        before.leftRoomM + share * (after.leftRoomM - before.leftRoomM),
        before.rightRoomM + share * (after.rightRoomM - before.rightRoomM));
  }

  /** The least room to either side of the route, over a stretch. */
  public double leastRoomM(double fromM, double toM) {
    double leastM = Math.min(roomOf(groundAt(fromM)), roomOf(groundAt(toM)));
    for (double sM = fromM; sM < toM; sM += SURVEY_STEP_M) {
      double position = route.within(sM) / SURVEY_STEP_M;
      if (sM + SURVEY_STEP_M * (Math.ceil(position) - position) < toM) {
        leastM =
            Math.min(
                leastM, roomOf(survey.get(Math.min(survey.size() - 1, (int) Math.ceil(position)))));
      }
    }
    return leastM;
  }

  private static double roomOf(Ground ground) {
    return Math.min(ground.leftRoomM, ground.rightRoomM);
  }

  /** Whether the lane at a station of the route is one of a junction's. */
  public boolean inJunction(double sM) {
    return inJunction.get((int) Math.round(route.within(sM) / SURVEY_STEP_M));
  }

  private static boolean goesWithTraffic(LanePoint lane, Pose pose) {
    boolean forward = Math.cos(lane.road().poseAt(lane.sM(), 0).yawRad() - pose.yawRad()) > 0;
    return LanePoint.facing(lane.road(), lane.section(), lane.lane().id(), lane.sM(), forward)
        .isPresent();
  }

  /** Reads lane changes from the shape alone, so a stored route needs to say nothing of them. */
  private void allowChangeBefore(int station) {
    double fromM = survey.get(station - 1).laneCentreOffsetM;
    double toM = survey.get(station).laneCentreOffsetM;
    if (fromM * toM < 0 && Math.abs(toM - fromM) >= CROSSING_M) {
      addRoom(station - 1, -1, toM - fromM);
      addRoom(station, 1, fromM - toM);
    }
  }

  private void addRoom(int first, int direction, double otherLaneM) {
    for (int count = 0; count < LONGEST_HALF_CHANGE; count++) {
      int station = first + direction * count;
      if (station < 0 || station >= survey.size()) {
        return;
      }
      if (-Math.signum(otherLaneM) * survey.get(station).laneCentreOffsetM < SETTLED_M) {
        if (inJunction.get(station)) {
          addRoomThroughJunction(station, direction);
        }
        return;
      }
      survey.set(station, survey.get(station).withLaneAt(otherLaneM));
    }
  }

  /**
   * A change that runs on through a junction passes over other ways' lanes, whose edges are not its
   * own. Until it has settled beyond, it has a lane's width about the route, if that is road.
   */
  private void addRoomThroughJunction(int first, int direction) {
    for (int count = 0; count < LONGEST_HALF_CHANGE; count++) {
      int station = first + direction * count;
      if (station < 0 || station >= survey.size()) {
        return;
      }
      Ground ground = survey.get(station);
      if (!inJunction.get(station) && Math.abs(ground.laneCentreOffsetM) < SETTLED_M) {
        return;
      }
      Pose pose = route.poseAt(station * SURVEY_STEP_M);
      double halfM = ground.laneWidthM / 2;
      boolean open = inJunction.get(station);
      survey.set(
          station,
          ground.withRoom(
              drivable(pose.moved(0, -halfM), open) ? halfM : 0,
              drivable(pose.moved(0, halfM), open) ? halfM : 0));
    }
  }

  private boolean drivable(Pose pose, boolean anyWay) {
    return map.lanesAt(pose.xM(), pose.yM()).stream()
        .anyMatch(point -> point.lane().driving() && (anyWay || goesWithTraffic(point, pose)));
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
    List<Waypoint> sample =
        IntStream.range(0, 20)
            .mapToObj(i -> Waypoint.at(route.poseAt(route.lengthM() * (i + 0.5) / 20)))
            .toList();
    return new BadInputException(
        String.format(
            Locale.ROOT,
            "the route leaves the roads of %s after %.0f m, at %s; %s",
            map.name(),
            sM,
            Waypoint.at(route.poseAt(sM)).describe(),
            Misplacement.advice(sample, point -> !map.lanesAt(point.xM(), point.yM()).isEmpty())));
  }
}
