package dev.rocbf.core.route;

import dev.rocbf.core.BadInputException;
import dev.rocbf.core.io.TextFiles;
import dev.rocbf.core.io.internal.XmlElement;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * One route of an XML file of CARLA's leaderboard or scenario_runner. Its key points are either
 * {@code waypoint} elements, or {@code position} elements inside {@code waypoints}.
 *
 * @param town empty if the file does not say
 * @param scenarios how many scenarios the file sets along it
 * @param hasWeather whether the file sets its weather
 */
public record RouteFile(
    String id, String town, List<KeyPoint> points, int scenarios, boolean hasWeather) {
  private static final int MAX_MEGABYTES = 64;
  private static final int MAX_LISTED = 8;

  /**
   * Reads the route of an id.
   *
   * @param id null if the file has only one route
   */
  public static RouteFile read(Path file, @Nullable String id) {
    XmlElement document =
        XmlElement.parse(TextFiles.read(file, MAX_MEGABYTES), file.toString(), "a route file");
    List<XmlElement> routes = new ArrayList<>(document.all("routes", "route"));
    routes.addAll(document.all("route"));
    if (routes.isEmpty()) {
      throw BadInputException.in(
          file, "no <route> inside <routes>; is this a route file of the leaderboard?");
    }
    List<XmlElement> chosen =
        routes.stream().filter(route -> id == null || sameId(idOf(route), id)).toList();
    if (chosen.size() == 1) {
      return of(chosen.get(0));
    }
    if (id != null && chosen.size() > 1) {
      throw chosen.get(1).mistake("a second route has the id " + id);
    }
    throw BadInputException.in(
        file,
        (id == null ? "has " + routes.size() + " routes" : "has no route " + id)
            + "; set route.id to one of "
            + String.join(", ", routes.stream().limit(MAX_LISTED).map(RouteFile::label).toList())
            + (routes.size() > MAX_LISTED ? " and " + (routes.size() - MAX_LISTED) + " more" : ""));
  }

  /** Whether a map's name is that of its town, apart from a folder or CARLA's suffix _Opt. */
  public boolean isFor(String mapName) {
    return town.isEmpty() || plain(town).equals(plain(mapName));
  }

  private static String plain(String name) {
    return name.toLowerCase(Locale.ROOT).replaceFirst(".*/", "").replaceFirst("_opt$", "");
  }

  private static boolean sameId(String one, String other) {
    return one.replaceFirst("^0+(?=\\d)", "").equals(other.replaceFirst("^0+(?=\\d)", ""));
  }

  private static String idOf(XmlElement route) {
    return route.has("id") ? route.text("id") : "0";
  }

  private static String townOf(XmlElement route) {
    // Early files of scenario_runner say map.
    String attribute = route.has("town") ? "town" : "map";
    return route.has(attribute) ? route.text(attribute) : "";
  }

  private static String label(XmlElement route) {
    return idOf(route) + (townOf(route).isEmpty() ? "" : " (" + townOf(route) + ")");
  }

  private static RouteFile of(XmlElement route) {
    List<XmlElement> points = new ArrayList<>(route.all("waypoint"));
    points.addAll(route.all("waypoints", "position"));
    points.addAll(route.all("waypoints", "waypoint"));
    if (points.isEmpty()) {
      throw route.mistake("it has no <waypoint>, and no <position> inside <waypoints>");
    }
    return new RouteFile(
        idOf(route),
        townOf(route),
        points.stream().map(RouteFile::keyPoint).toList(),
        route.all("scenarios", "scenario").size(),
        !route.all("weather").isEmpty() || !route.all("weathers", "weather").isEmpty());
  }

  private static KeyPoint keyPoint(XmlElement point) {
    return new KeyPoint(
        point.metres("x"),
        point.metres("y"),
        point.number("z", Double.NaN),
        Math.toRadians(point.number("yaw", Double.NaN)));
  }
}
