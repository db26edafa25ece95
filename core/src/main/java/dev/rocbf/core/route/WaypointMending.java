package dev.rocbf.core.route;

import dev.rocbf.core.geometry.Pose;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Makes one list of waypoints fit to drive; see {@link RoutePlanner#along}. */
final class WaypointMending {
  /** Between closer points, a curve through them is as good as the lane. */
  private static final double GAP_M = 5;

  /** Between points this far apart, a curve that no lane guides deserves a warning. */
  private static final double BLIND_GAP_M = 15;

  /** The plain curve is kept if the lanes would move it less than this. */
  private static final double SAME_M = 0.1;

  /** The same for points off the lanes' middles, which say less about what lies between them. */
  private static final double SAME_OFF_CENTRE_M = 0.25;

  private static final double GUIDE_SPACING_M = 40;

  private final LaneGraph graph;
  private final LaneSearch search;
  private final double speedMps;
  private final double changeM;
  private final List<Waypoint> unguided = new ArrayList<>();
  private double largestOffsetM;

  WaypointMending(LaneGraph graph, double speedMps) {
    this.graph = graph;
    this.speedMps = speedMps;
    changeM = LaneChanges.lengthM(LaneChanges.USUAL_LANE_M, speedMps);
    // The points say that the lane is changed, so a marking only moves where that is done.
    // A longer way goes round the block, which points that are out of order do not ask for.
    search =
        new LaneSearch(
            graph,
            new LaneSearch.Rules(
                changeM, LaneSearch.Markings.ADVISORY, false, gapM -> 3 * gapM + 10));
  }

  RoutePlanner.Plan mend(List<Waypoint> given, @Nullable Boolean stated) {
    List<Waypoint> thinned = Resampling.thinned(given);
    List<Waypoint> onward = BackSteps.dropped(thinned);
    boolean closed = Objects.requireNonNullElse(stated, Route.comesBack(onward));
    List<Waypoint> knots = Route.knots(onward.size() < 3 ? given : onward, closed);
    List<Waypoint> filled = alongLanes(knots, closed);
    if (Route.reversal(knots, closed).isEmpty()
        && follows(Route.smoothing(knots, closed), filled)) {
      filled = knots;
    }
    List<Waypoint> eased = Corners.widened(eased(filled, closed), closed);
    boolean same = onward.size() == thinned.size() && eased.equals(knots);
    return new RoutePlanner.Plan(same ? given : eased, closed, Double.NaN, warnings());
  }

  private List<String> warnings() {
    if (unguided.isEmpty()) {
      return List.of();
    }
    return List.of(
        "no lane leads from the waypoint at "
            + unguided.get(0).describe()
            + " to the next"
            + (unguided.size() > 1 ? ", nor from " + (unguided.size() - 1) + " more" : "")
            + ", so a plain curve joins them");
  }

  /** Fills each run of long gaps from the lanes, as far as lanes join its points. */
  private List<Waypoint> alongLanes(List<Waypoint> knots, boolean closed) {
    List<Waypoint> points = new ArrayList<>(knots);
    if (closed) {
      points.add(knots.get(0));
    }
    List<KeyPoint> keys =
        points.stream().map(point -> new KeyPoint(point.xM(), point.yM())).toList();
    List<Waypoint> filled = new ArrayList<>();
    int end = 0;
    for (int at = 0; at < points.size(); ) {
      end = Math.max(end, at);
      while (end + 1 < points.size() && points.get(end).distanceTo(points.get(end + 1)) > GAP_M) {
        end++;
      }
      LaneSearch.Found found =
          end == at ? null : search.through(keys.subList(at, end + 1)).orElse(null);
      if (found != null && found.keys() > 1) {
        LaneLine line = new LaneLine(found.way());
        line.keys()
            .forEach(key -> largestOffsetM = Math.max(largestOffsetM, Math.abs(key.offsetM())));
        filled.add(points.get(at));
        filled.addAll(inner(LaneChanges.path(graph.map(), line, line.keys(), speedMps)));
        at += found.keys() - 1;
      } else {
        if (end > at && points.get(at).distanceTo(points.get(at + 1)) > BLIND_GAP_M) {
          unguided.add(points.get(at));
        }
        filled.add(points.get(at++));
      }
    }
    return closed ? filled.subList(0, filled.size() - 1) : filled;
  }

  private boolean follows(Route plain, List<Waypoint> points) {
    double toleranceM = Math.min(SAME_OFF_CENTRE_M, SAME_M + largestOffsetM / 2);
    return fixes(plain, points).stream().allMatch(fix -> Math.abs(fix.crossTrackM()) <= toleranceM);
  }

  private List<Waypoint> eased(List<Waypoint> points, boolean closed) {
    Route route = Route.through(points, closed);
    List<Swerves.Stretch> swerves = Swerves.of(route, graph.map(), speedMps);
    if (swerves.isEmpty()) {
      return points;
    }
    List<RouteTracker.Fix> fixes = fixes(route, points);
    List<Waypoint> eased = new ArrayList<>();
    int done = 0;
    for (Swerves.Stretch swerve : swerves) {
      int from = done;
      while (from + 1 < points.size() && fixes.get(from + 1).sM() <= swerve.fromM()) {
        from++;
      }
      int to = from;
      while (to + 1 < points.size() && fixes.get(to).sM() < swerve.toM()) {
        to++;
      }
      if (to > from) {
        eased.addAll(points.subList(done, from + 1));
        eased.addAll(relaid(points.subList(from, to + 1), fixes.subList(from, to + 1), route));
        done = to;
      }
    }
    eased.addAll(points.subList(done, points.size()));
    return eased;
  }

  /** What replaces the points between the first and the last. */
  private List<Waypoint> relaid(List<Waypoint> points, List<RouteTracker.Fix> fixes, Route route) {
    int last = points.size() - 1;
    List<KeyPoint> keys = new ArrayList<>();
    double guideM = Double.NEGATIVE_INFINITY;
    for (int i = 0; i <= last; i++) {
      double sM = fixes.get(i).sM();
      boolean guide = sM >= guideM && fixes.get(last).sM() - sM > GUIDE_SPACING_M / 2;
      if (i == 0 || i == last || guide) {
        Waypoint point = points.get(i);
        keys.add(new KeyPoint(point.xM(), point.yM(), Double.NaN, route.poseAt(sM).yawRad()));
        guideM = sM + GUIDE_SPACING_M;
      }
    }
    LaneSearch.Found found = search.through(keys).orElse(null);
    if (found != null && found.keys() == keys.size()) {
      LaneLine line = new LaneLine(found.way());
      List<LaneLine.Key> ends = List.of(line.keys().get(0), line.keys().get(keys.size() - 1));
      return inner(LaneChanges.path(graph.map(), line, ends, speedMps));
    }
    // No lane goes that way, as when overtaking. On a straight, the curve across a gap will do.
    boolean straight = Math.cos(keys.get(0).yawRad() - keys.get(keys.size() - 1).yawRad()) > 0.9;
    boolean brief = fixes.get(last).sM() - fixes.get(0).sM() < 2 * changeM;
    return straight && brief ? List.of() : inner(points);
  }

  private static List<Waypoint> inner(List<Waypoint> points) {
    return points.subList(1, points.size() - 1);
  }

  /** Where each of points that run along a route is on it. */
  private static List<RouteTracker.Fix> fixes(Route route, List<Waypoint> points) {
    List<RouteTracker.Fix> fixes = new ArrayList<>();
    double sM = 0;
    Waypoint before = points.get(0);
    for (Waypoint point : points) {
      RouteTracker.Fix fix =
          new RouteTracker(route, sM + before.distanceTo(point))
              .update(new Pose(point.xM(), point.yM(), 0));
      fixes.add(fix);
      sM = fix.sM();
      before = point;
    }
    return fixes;
  }
}
