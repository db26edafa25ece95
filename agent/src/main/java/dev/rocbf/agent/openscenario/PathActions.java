package dev.rocbf.agent.openscenario;

import dev.rocbf.agent.site.Track;
import dev.rocbf.agent.traffic.LaneRail;
import dev.rocbf.agent.traffic.Mover;
import dev.rocbf.agent.traffic.Rail;
import dev.rocbf.agent.traffic.Ramp;
import dev.rocbf.core.BadInputException;
import dev.rocbf.core.geometry.Pose;
import dev.rocbf.core.road.LanePoint;
import dev.rocbf.core.route.Course;
import dev.rocbf.core.route.KeyPoint;
import dev.rocbf.core.route.RoutePlanner;
import dev.rocbf.core.route.RouteTracker;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Reads the actions that set where an entity goes. */
final class PathActions {
  /** Lane changes on a route are laid for this speed at least. */
  private static final double LEAST_ROUTE_MPS = 8;

  private final Cast cast;
  private final Positions positions;

  PathActions(Cast cast, Positions positions) {
    this.cast = cast;
    this.positions = positions;
  }

  Actions.Private laneChange(Node action) {
    Dynamics dynamics = Dynamics.of(action.child("LaneChangeActionDynamics"));
    Node target = action.child("LaneChangeTarget").chosen();
    int value = target.whole("value");
    Entity other =
        target.name().equals("RelativeTargetLane") ? cast.named(target, "entityRef") : null;
    double offsetM = action.number("targetLaneOffset", 0);
    return actor -> {
      LanePoint own = Positions.laneOf(action, actor);
      int lanes =
          other == null
              ? between(own.lane().id(), value)
              : lanesTo(action, actor, other)
                  + (Positions.laneOf(action, other).forward() == own.forward() ? 1 : -1)
                      * (own.forward() ? value : -value);
      LanePoint lane = Positions.across(action, own, lanes);
      // It keeps to the new lane from now on, and is at first a lane's width beside it.
      actor.put(Place.on(lane, actor.pose()));
      double toM = own.forward() ? -offsetM : offsetM;
      return List.of(
          sideways(actor, dynamics.ramp(toM - actor.mover.rightM()), dynamics, () -> toM, false));
    };
  }

  /**
   * By how many ids the other's lane is higher, where the actor is. On another road, that goes by
   * the distance across.
   */
  private int lanesTo(Node action, Entity actor, Entity other) {
    LanePoint own = Positions.laneOf(action, actor);
    LanePoint theirs = Positions.laneOf(action, other);
    if (own.road() == theirs.road()) {
      return between(own.lane().id(), theirs.lane().id());
    }
    Place mine = Place.on(own, own.laneCentre());
    Place others = Place.on(theirs, theirs.laneCentre());
    double rightM =
        actor.pose().forwardTo(other.pose().xM(), other.pose().yM()) > 0
            ? mine.alongRoadTo(cast.map, others).yM()
            : -others.alongRoadTo(cast.map, mine).yM();
    return (int) Math.round((own.forward() ? -rightM : rightM) / own.widthM());
  }

  private static int between(int fromId, int toId) {
    return toId - fromId - (fromId * toId < 0 ? Integer.signum(toId) : 0);
  }

  Actions.Private laneOffset(Node action) {
    Node limits = action.child("LaneOffsetActionDynamics");
    Ramp.Shape shape = limits.choice("dynamicsShape", Ramp.Shape.class);
    double mostMps2 = limits.number("maxLateralAcc", Double.POSITIVE_INFINITY);
    Node target = action.child("LaneOffsetTarget").chosen();
    double value = target.number("value");
    Entity other =
        target.name().equals("RelativeTargetLaneOffset") ? cast.named(target, "entityRef") : null;
    boolean continuous = action.flag("continuous");
    return actor -> {
      LanePoint lane =
          actor.mover.rail() instanceof LaneRail rail
              ? rail.laneAt(actor.mover.sM())
              : Positions.laneOf(action, actor);
      actor.put(Place.on(lane, actor.pose()));
      DoubleSupplier toM =
          () ->
              (lane.forward() ? -1 : 1) * (value + (other == null ? 0 : Positions.offsetM(other)));
      Dynamics timed =
          new Dynamics(
              shape,
              "time",
              shape.spanAtAcceleration(toM.getAsDouble() - actor.mover.rightM(), mostMps2));
      return List.of(sideways(actor, timed.ramp(0), timed, toM, continuous));
    };
  }

  private static Motion sideways(
      Entity actor, Ramp ramp, Dynamics dynamics, DoubleSupplier toM, boolean continuous) {
    Mover mover = actor.mover;
    double fromM = mover.rightM();
    double firstM = toM.getAsDouble();
    if (ramp.isDone()) {
      mover.place(mover.rail(), mover.sM(), firstM, 0);
    }
    return actor.setSideways(
        new Motion() {
          @Override
          double next(double tickS) {
            double share = ramp.advance(dynamics.step(actor, tickS));
            ended = ramp.isDone() && !continuous;
            return fromM + share * ((continuous ? toM.getAsDouble() : firstM) - fromM);
          }
        });
  }

  /** Each of {@code stops} holds a position. */
  Actions.Private route(Node action, List<Node> stops) {
    List<Supplier<Place>> places =
        stops.stream().map(stop -> positions.of(stop.child("Position"))).toList();
    return actor -> {
      List<KeyPoint> points =
          Stream.concat(
                  Stream.of(actor.place()),
                  places.stream().map(Supplier::get).dropWhile(place -> isPassed(actor, place)))
              .map(
                  place ->
                      new KeyPoint(
                          place.pose().xM(), place.pose().yM(), place.heightM(), Double.NaN))
              .toList();
      if (points.size() < 2) {
        return List.of();
      }
      if (actor == cast.ego) {
        cast.egoPlaces.clear();
        cast.egoPlaces.addAll(points);
        return List.of();
      }
      try {
        RoutePlanner.Plan plan =
            new RoutePlanner(cast.map, Math.max(LEAST_ROUTE_MPS, actor.speedMps()))
                .through(points, at -> at == 0 ? actor.name : "waypoint " + at);
        Course course =
            Track.of(cast.map, plan.waypoints(), plan.closed(), plan.startHeightM()).course();
        RouteTracker.Fix fix = new RouteTracker(course.route(), 0).update(actor.pose());
        actor.endSideways();
        actor.mover.place(Rail.of(course), fix.sM(), fix.crossTrackM(), 0);
      } catch (BadInputException e) {
        throw action.mistake(String.valueOf(e.getMessage()));
      }
      return List.of();
    };
  }

  /** A route often begins where its entity is, or a little behind. */
  private static boolean isPassed(Entity actor, Place place) {
    Pose at = place.pose();
    return actor.pose().forwardTo(at.xM(), at.yM()) < 1
        && Math.abs(actor.pose().rightTo(at.xM(), at.yM())) < 2
        && actor.pose().distanceTo(at) < 50;
  }

  Actions.Private trajectory(Node action) {
    Optional<Node> timing = action.child("TimeReference").skip("None").find("Timing");
    action.child("TrajectoryFollowingMode");
    Node holder = action.find("TrajectoryRef").orElse(action);
    Node trajectory = cast.catalogs.resolve(holder.chosen());
    if (trajectory.flag("closed") || action.number("initialDistanceOffset", 0) != 0) {
      throw trajectory.mistake("one that is closed, or entered at an offset, is not supported");
    }
    Node shape = trajectory.child("Shape").chosen();
    if (!shape.name().equals("Polyline")) {
      throw shape.unsupported();
    }
    List<Node> vertices = shape.all("Vertex");
    if (vertices.size() < 2) {
      throw shape.mistake("needs two vertices or more");
    }
    List<Supplier<Place>> places =
        vertices.stream().map(vertex -> positions.of(vertex.child("Position"))).toList();
    double[] timesS =
        timing
            .map(
                time ->
                    vertices.stream()
                        .mapToDouble(
                            vertex ->
                                time.number("offset", 0)
                                    + time.number("scale", 1) * vertex.number("time"))
                        .toArray())
            .orElse(null);
    boolean relative =
        timing
            .map(
                time ->
                    time.word("domainAbsoluteRelative", "absolute", "relative").equals("relative"))
            .orElse(false);
    return actor -> {
      Polyline line = new Polyline(places.stream().map(Supplier::get).toList());
      actor.present = true;
      return timesS == null
          ? List.of(line.follow(actor))
          : line.follow(actor, timesS, relative ? 0 : cast.timeS);
    };
  }
}
