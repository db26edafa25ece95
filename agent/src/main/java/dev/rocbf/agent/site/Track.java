package dev.rocbf.agent.site;

import dev.rocbf.core.road.RoadMap;
import dev.rocbf.core.route.Course;
import dev.rocbf.core.route.Route;
import dev.rocbf.core.route.Waypoint;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A course together with what it was made from, so that a run can store it and make it again.
 *
 * @param warnings what a user should know of the map and the route, a sentence each
 */
public record Track(
    Course course, List<Waypoint> waypoints, double startHeightM, List<String> warnings) {
  /** A track with nothing to warn of. */
  public Track(Course course, List<Waypoint> waypoints, double startHeightM) {
    this(course, waypoints, startHeightM, List.of());
  }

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

  Track warning(List<String> more) {
    return new Track(
        course, waypoints, startHeightM, Stream.concat(warnings.stream(), more.stream()).toList());
  }

  /** The course's route. */
  public Route route() {
    return course.route();
  }
}
