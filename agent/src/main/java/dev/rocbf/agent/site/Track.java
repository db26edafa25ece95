package dev.rocbf.agent.site;

import dev.rocbf.core.road.RoadMap;
import dev.rocbf.core.route.Course;
import dev.rocbf.core.route.Route;
import dev.rocbf.core.route.Waypoint;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A course together with what it was made from, so that a run can store it and make it again. */
public record Track(Course course, List<Waypoint> waypoints, double startHeightM) {
  /**
   * Lays waypoints on a map.
   *
   * @param closed null to tell from their ends
   * @param startHeightM NaN where it is not known
   */
  public static Track of(
      RoadMap map, List<Waypoint> waypoints, @Nullable Boolean closed, double startHeightM) {
    Route route = closed == null ? Route.through(waypoints) : Route.through(waypoints, closed);
    return new Track(new Course(map, route, startHeightM), waypoints, startHeightM);
  }

  /** The course's route. */
  public Route route() {
    return course.route();
  }
}
