package dev.rocbf.agent.openscenario;

import dev.rocbf.agent.traffic.Mover;
import dev.rocbf.core.geometry.Pose;
import dev.rocbf.core.road.RoadMap;
import dev.rocbf.core.traffic.RoadUser;

/**
 * One of OpenSCENARIO's ways to measure from an entity to another, or to a place.
 *
 * @param axis {@code longitudinal}, {@code lateral}, or else in a straight line
 * @param onRoad whether it is measured along and across the road, and not in the first entity's
 *     axes
 * @param freespace whether it is between the boxes, and not the reference points
 */
record Distance(RoadMap map, String axis, boolean onRoad, boolean freespace) {
  static Distance of(RoadMap map, Node node) {
    boolean onRoad = isOnRoad(node);
    String axis =
        node.has("relativeDistanceType")
            ? node.word(
                "relativeDistanceType",
                "euclidianDistance",
                "cartesianDistance",
                "longitudinal",
                "lateral")
            : node.flag("alongRoute") ? "longitudinal" : "";
    return new Distance(map, axis, onRoad, node.flag("freespace"));
  }

  static Distance along(RoadMap map, Node node) {
    return new Distance(map, "longitudinal", isOnRoad(node), node.flag("freespace"));
  }

  private static boolean isOnRoad(Node node) {
    return node.flag("alongRoute")
        || !node.word("coordinateSystem", "entity", "road", "lane").equals("entity");
  }

  /** Along an axis, it is negative where the boxes overlap. */
  double between(Entity from, Entity to) {
    if (!isAxial()) {
      return freespace ? from.box().gapM(to.box()) : from.pose().distanceTo(to.pose());
    }
    return Math.abs(aheadM(from, to)) - bodiesM(from, to);
  }

  double between(Entity from, Place to) {
    Entity point =
        new Entity(
            "",
            map,
            new Mover("", RoadUser.Kind.OBSTACLE, new RoadUser.Size(0, 0, 0), new Pose(0, 0, 0)));
    point.put(to);
    return between(from, point);
  }

  /**
   * How far the second is ahead of the first, or to its right: between the boxes' middles for free
   * space.
   */
  double aheadM(Entity from, Entity to) {
    Pose offset = offset(from, to);
    return axis.equals("lateral") ? offset.yM() : offset.xM();
  }

  /** How much of that the two boxes take up. */
  double bodiesM(Entity from, Entity to) {
    if (!freespace) {
      return 0;
    }
    double turnRad = axis.equals("lateral") ? Math.PI / 2 : 0;
    return from.box().reachM(from.pose().yawRad() + turnRad)
        + to.box().reachM(offset(from, to).yawRad() + turnRad);
  }

  private boolean isAxial() {
    return axis.equals("longitudinal") || axis.equals("lateral");
  }

  /** Its angle is that of the axes at the second entity. */
  private Pose offset(Entity from, Entity to) {
    Pose here = freespace ? from.box().centre() : from.pose();
    Pose there = freespace ? to.box().centre() : to.pose();
    return onRoad
        ? Place.inWorld(map, here, from.box().zM())
            .alongRoadTo(map, Place.inWorld(map, there, to.box().zM()))
        : new Pose(
            here.forwardTo(there.xM(), there.yM()),
            here.rightTo(there.xM(), there.yM()),
            here.yawRad());
  }
}
