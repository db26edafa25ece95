package dev.rocbf.core.route;

import java.util.ArrayList;
import java.util.List;

/** Drops the few metres by which planners step back where they join one lane to the next. */
final class BackSteps {
  /** CARLA's planner goes back by up to five of its steps after a lane change. */
  private static final double LONGEST_M = 6;

  /** With no later point to vouch for it, a longer step back is more likely a mistake. */
  private static final double LONGEST_AT_END_M = 2;

  /** The direction of travel is taken over this much on each side, which a step cannot turn. */
  private static final double BASELINE_M = 10;

  private BackSteps() {}

  static List<Waypoint> dropped(List<Waypoint> points) {
    List<Waypoint> kept = new ArrayList<>();
    int at = 0;
    while (at < points.size()) {
      kept.add(points.get(at));
      at = firstAhead(points, at, away(kept, kept.size() - 1, -1));
    }
    return kept;
  }

  /** The next point past the one at {@code from}; a true reversal is left for others to refuse. */
  private static int firstAhead(List<Waypoint> points, int from, Waypoint before) {
    Waypoint here = points.get(from);
    Waypoint after = away(points, from, 1);
    double farthestM = 0;
    for (int next = from + 1; next < points.size(); next++) {
      Waypoint point = points.get(next);
      double ahead =
          (point.xM() - here.xM()) * (after.xM() - before.xM())
              + (point.yM() - here.yM()) * (after.yM() - before.yM());
      if (ahead > 0) {
        return next;
      }
      farthestM = Math.max(farthestM, here.distanceTo(point));
      if (farthestM > LONGEST_M) {
        return from + 1;
      }
    }
    return farthestM <= LONGEST_AT_END_M ? points.size() : from + 1;
  }

  private static Waypoint away(List<Waypoint> points, int from, int direction) {
    int at = from;
    for (double goneM = 0;
        goneM < BASELINE_M && at + direction >= 0 && at + direction < points.size();
        at += direction) {
      goneM += points.get(at).distanceTo(points.get(at + direction));
    }
    return points.get(at);
  }
}
