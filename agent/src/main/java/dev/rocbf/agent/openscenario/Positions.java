package dev.rocbf.agent.openscenario;

import dev.rocbf.agent.traffic.LaneRail;
import dev.rocbf.core.geometry.Angles;
import dev.rocbf.core.geometry.Pose;
import dev.rocbf.core.road.LanePoint;
import dev.rocbf.core.road.LaneSection;
import dev.rocbf.core.road.Road;
import java.util.Optional;
import java.util.function.Supplier;

/** Reads positions. One that is relative to an entity is worked out when it is needed. */
final class Positions {
  /**
   * With less lane than this ahead in the traffic's direction, an entity is meant to face the
   * road's own.
   */
  private static final double DEAD_END_M = 20;

  private final Cast cast;

  Positions(Cast cast) {
    this.cast = cast;
  }

  /** Takes a {@code Position} element. */
  Supplier<Place> of(Node position) {
    Node at = position.chosen();
    Optional<Node> turn = at.find("Orientation");
    Entity from = at.name().startsWith("Relative") ? cast.named(at, "entityRef") : cast.ego;
    return switch (at.name()) {
      case "WorldPosition" ->
          fixed(
              Place.inWorld(
                  cast.map,
                  new Pose(at.number("x"), -at.number("y"), -at.number("h", 0)),
                  at.number("z", 0)));
      case "RelativeWorldPosition" ->
          () ->
              beside(
                  from,
                  new Pose(
                      from.pose().xM() + at.number("dx"),
                      from.pose().yM() - at.number("dy"),
                      from.pose().yawRad()),
                  turn);
      case "RelativeObjectPosition" ->
          () -> beside(from, from.pose().moved(at.number("dx"), -at.number("dy")), turn);
      case "LanePosition" ->
          fixed(
              inLane(
                  facingOpenRoad(laneOf(at, roadOf(at), at.whole("laneId"), at.number("s"))),
                  at.number("offset", 0),
                  turn));
      case "RoadPosition" -> fixed(onRoad(roadOf(at), at.number("s"), at.number("t"), turn));
      case "RelativeLanePosition" ->
          () ->
              inLane(across(at, along(at, from), at.whole("dLane")), at.number("offset", 0), turn);
      case "RelativeRoadPosition" ->
          () -> {
            LanePoint lane = along(at, from);
            return onRoad(
                lane.road(), lane.sM(), lane.tM() + offsetM(from) + at.number("dt"), turn);
          };
      default -> throw at.unsupported();
    };
  }

  private static Supplier<Place> fixed(Place place) {
    return () -> place;
  }

  private Place beside(Entity from, Pose pose, Optional<Node> turn) {
    return Place.inWorld(cast.map, turned(pose, pose.yawRad(), turn), from.place().heightM());
  }

  /**
   * A relative heading is measured from {@code baseRad}. Before 1.3, one that does not say is
   * absolute.
   */
  private Pose turned(Pose pose, double baseRad, Optional<Node> turn) {
    return turn.map(
            node -> {
              boolean relative =
                  cast.minorVersion >= 3
                      ? node.word("type", "relative", "absolute").equals("relative")
                      : node.word("type", "absolute", "relative").equals("relative");
              return new Pose(
                  pose.xM(),
                  pose.yM(),
                  Angles.wrap((relative ? baseRad : 0) - node.number("h", 0)));
            })
        .orElse(pose);
  }

  private Place inLane(LanePoint lane, double leftM, Optional<Node> turn) {
    Pose pose = lane.laneCentre().moved(0, lane.forward() ? -leftM : leftM);
    return Place.on(lane, turned(pose, lane.road().poseAt(lane.sM(), 0).yawRad(), turn));
  }

  private Place onRoad(Road road, double sM, double tM, Optional<Node> turn) {
    Pose pose = road.poseAt(sM, tM);
    LanePoint lane =
        cast.map.lanesAt(pose.xM(), pose.yM()).stream()
            .filter(point -> point.road() == road)
            .findFirst()
            .orElse(null);
    if (lane == null) {
      return new Place(turned(pose, pose.yawRad(), turn), road.elevationM(sM), null);
    }
    return Place.on(
        lane,
        turned(pose.turned(facingOpenRoad(lane).forward() ? 0 : Math.PI), pose.yawRad(), turn));
  }

  private LanePoint facingOpenRoad(LanePoint lane) {
    return !lane.forward() && new LaneRail(cast.map, lane).endsBefore(DEAD_END_M)
        ? Place.reversed(lane)
        : lane;
  }

  private Road roadOf(Node at) {
    Road road =
        cast.map
            .road(at.text("roadId"))
            .orElseThrow(() -> at.mistake(cast.map.name() + " has no road " + at.text("roadId")));
    if (at.number("s") < 0 || at.number("s") > road.lengthM() + 1e-6) {
      throw at.mistake(
          "s is "
              + at.number("s")
              + ", but road "
              + road.id()
              + " is "
              + road.lengthM()
              + " m long");
    }
    return road;
  }

  private static LanePoint laneOf(Node at, Road road, int laneId, double sM) {
    LaneSection section = road.sectionAt(sM);
    if (laneId == 0 || !section.has(laneId)) {
      throw at.mistake(
          "road " + road.id() + " has no lane " + laneId + " at s = " + Math.round(sM));
    }
    return LanePoint.centreOf(road, section, laneId, sM);
  }

  /** The lane of an entity, which must be in one. */
  static LanePoint laneOf(Node at, Entity entity) {
    LanePoint lane = entity.lane();
    if (lane == null) {
      throw at.mistake(entity.name + " is on no lane");
    }
    return lane;
  }

  /** How far an entity is to the left of its lane's middle, as the road runs. */
  static double offsetM(Entity entity) {
    LanePoint lane = entity.lane();
    return lane == null
        ? 0
        : (lane.forward() ? -1 : 1)
            * lane.laneCentre().rightTo(entity.pose().xM(), entity.pose().yM());
  }

  /**
   * The middle of an entity's lane, {@code ds} along the road or {@code dsLane} along its own way.
   */
  private LanePoint along(Node at, Entity from) {
    LanePoint lane = laneOf(at, from);
    double aheadM =
        at.has("dsLane") ? at.number("dsLane") : (lane.forward() ? 1 : -1) * at.number("ds");
    double sM = lane.sM() + (lane.forward() ? aheadM : -aheadM);
    LaneRail rail = new LaneRail(cast.map, lane);
    if (aheadM >= 0 && !rail.endsBefore(aheadM)) {
      return rail.laneAt(aheadM);
    }
    if (sM >= 0 && sM <= lane.road().lengthM()) {
      return facingAs(lane, laneOf(at, lane.road(), lane.lane().id(), sM));
    }
    Pose beyond = rail.poseAt(aheadM);
    LanePoint found = Place.inWorld(cast.map, beyond, lane.heightM()).lane();
    if (found == null) {
      throw at.mistake("the lane of " + from.name + " does not reach that far");
    }
    return found.at(found.sM());
  }

  /** The lane whose id is so much higher; the centre line does not count. */
  static LanePoint across(Node at, LanePoint lane, int lanes) {
    int id = lane.lane().id() + lanes;
    return facingAs(
        lane,
        laneOf(
            at,
            lane.road(),
            id * lane.lane().id() > 0 ? id : id + Integer.signum(lanes),
            lane.sM()));
  }

  /** Beside an entity that drives against its lane, others do too. */
  private static LanePoint facingAs(LanePoint own, LanePoint other) {
    return own.contraflow() ? Place.reversed(other) : other;
  }
}
