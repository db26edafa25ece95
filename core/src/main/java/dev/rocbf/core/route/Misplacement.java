package dev.rocbf.core.route;

import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/** Tries the usual mistakes on points that miss a map's roads. */
final class Misplacement {
  private Misplacement() {}

  static String advice(List<Waypoint> points, Predicate<Waypoint> onRoad) {
    Predicate<UnaryOperator<Waypoint>> fits =
        change -> points.stream().map(change).allMatch(onRoad);
    boolean allFit = fits.test(point -> point);
    if (!allFit && fits.test(point -> new Waypoint(point.xM(), -point.yM()))) {
      return "it fits with y negated, so negate y: routes are in CARLA's axes, not OpenDRIVE's";
    }
    if (!allFit && fits.test(point -> new Waypoint(point.yM(), point.xM()))) {
      return "it fits with x and y swapped, so check which is which";
    }
    if (2 * points.stream().filter(onRoad).count() > points.size()) {
      return "most of it is on the map, so check the points there";
    }
    // Divided by 100, any points fall near the origin, where most maps have a road.
    if (points.stream().anyMatch(point -> Math.hypot(point.xM(), point.yM()) > 1000)
        && fits.test(point -> new Waypoint(point.xM() / 100, point.yM() / 100))) {
      return "check that it belongs to this map; if its coordinates are Unreal's centimetres, divide them by 100";
    }
    return "check that it belongs to this map and is in metres, in CARLA's axes";
  }
}
