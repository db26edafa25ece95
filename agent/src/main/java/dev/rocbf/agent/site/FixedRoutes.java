package dev.rocbf.agent.site;

import dev.rocbf.agent.scenario.RouteSpec;
import dev.rocbf.agent.scenario.Scenario;
import dev.rocbf.core.BadInputException;
import dev.rocbf.core.geometry.Pose;
import dev.rocbf.core.road.Lane;
import dev.rocbf.core.road.LanePoint;
import dev.rocbf.core.road.LaneSection;
import dev.rocbf.core.road.Road;
import dev.rocbf.core.road.RoadMap;
import dev.rocbf.core.route.KeyPoint;
import dev.rocbf.core.route.LanePath;
import dev.rocbf.core.route.RouteFile;
import dev.rocbf.core.route.RoutePlanner;
import dev.rocbf.core.route.Waypoint;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.Supplier;

/** Lays a route that is the same in every episode. Each error names the file or key at fault. */
final class FixedRoutes {
  private static final double SHORTEST_M = 2.5;

  /** Starting and turning take about this much longer than cruising. */
  private static final double SLOW_GOING = 1.25;

  private final Scenario scenario;
  private final RouteSpec spec;
  private final RoadMap map;
  private final double speedMps;
  private final RoutePlanner planner;
  private final List<String> warnings = new ArrayList<>();

  private FixedRoutes(Scenario scenario, RoadMap map, double speedMps) {
    this.scenario = scenario;
    this.spec = scenario.settings().route();
    this.map = map;
    this.speedMps = speedMps;
    this.planner = new RoutePlanner(map, speedMps);
  }

  /** {@code spawnPoints} are asked for only if the route names some. */
  static Track lay(
      Scenario scenario, RoadMap map, double speedMps, Supplier<List<KeyPoint>> spawnPoints) {
    return new FixedRoutes(scenario, map, speedMps).lay(spawnPoints);
  }

  private Track lay(Supplier<List<KeyPoint>> spawnPoints) {
    String key = scenario.file() + ": route";
    if (spec.waypoints() != null) {
      Path file = scenario.resolve(spec.waypoints());
      List<Waypoint> waypoints = waypointsOf(file);
      return blaming(file.toString(), () -> track(planner.along(waypoints, spec.closed())));
    }
    if (spec.leaderboard() != null) {
      Path file = scenario.resolve(spec.leaderboard());
      RouteFile route = RouteFile.read(file, spec.id());
      return blaming(file + ": route " + route.id(), () -> fromFile(route));
    }
    List<List<Double>> through = spec.through();
    if (through != null) {
      List<KeyPoint> places = through.stream().map(FixedRoutes::keyPoint).toList();
      return blaming(key + ".through", () -> through(places, at -> "place " + (at + 1)));
    }
    List<Integer> indices = spec.spawnPoints();
    if (indices != null) {
      return blaming(key + ".spawn_points", () -> bySpawnPoints(indices, spawnPoints.get()));
    }
    return blaming(key, () -> following(namedLane()));
  }

  private List<Waypoint> waypointsOf(Path file) {
    try {
      return Waypoint.read(file);
    } catch (BadInputException e) {
      if (Files.isRegularFile(file) && file.toString().toLowerCase(Locale.ROOT).endsWith(".xml")) {
        throw new BadInputException(
            file + ": is no table of waypoints; give a route file as route.leaderboard", e);
      }
      throw e;
    }
  }

  private Track blaming(String source, Supplier<Track> laying) {
    try {
      return laying.get().warning(warnings.stream().map(text -> source + ": " + text).toList());
    } catch (BadInputException e) {
      throw new BadInputException(source + ": " + e.getMessage(), e);
    }
  }

  private static KeyPoint keyPoint(List<Double> place) {
    double heightM = place.size() > 2 ? place.get(2) : Double.NaN;
    return new KeyPoint(place.get(0), place.get(1), heightM, Double.NaN);
  }

  private Track fromFile(RouteFile route) {
    if (route.scenarios() > 0) {
      warnings.add("its scenarios (" + route.scenarios() + ") are not run; the road stays empty");
    }
    if (route.hasWeather()) {
      warnings.add("its weather is not used; the key weather sets that");
    }
    Supplier<Track> planning =
        () ->
            route.points().size() == 1
                ? through(route.points(), at -> "its waypoint")
                : toDestination(planner.through(route));
    if (route.isFor(map.name())) {
      return planning.get();
    }
    String mismatch = "it is for " + route.town() + ", but the map is " + map.name();
    String advice = mismatch + "; set map to " + route.town() + ", or choose another route.id";
    // A file of any other name may be a copy of that town.
    if (map.name().matches("(?i)(.*/)?Town\\d+(HD)?(_Opt)?")) {
      throw new BadInputException(advice);
    }
    warnings.add(mismatch);
    try {
      return planning.get();
    } catch (BadInputException e) {
      throw new BadInputException(
          advice + " (here " + String.valueOf(e.getMessage()).split(";", 2)[0] + ")", e);
    }
  }

  private Track bySpawnPoints(List<Integer> indices, List<KeyPoint> all) {
    for (int index : indices) {
      if (index >= all.size()) {
        throw new BadInputException(
            all.isEmpty()
                ? "the simulator lists no spawn points on "
                    + map.name()
                    + "; give places with route.through"
                : map.name()
                    + " has no spawn point "
                    + index
                    + "; they run from 0 to "
                    + (all.size() - 1));
      }
    }
    return through(indices.stream().map(all::get).toList(), at -> "spawn point " + indices.get(at));
  }

  private Track through(List<KeyPoint> places, IntFunction<String> names) {
    return places.size() == 1
        ? following(planner.laneAt(places.get(0), names.apply(0)))
        : toDestination(planner.through(places, names));
  }

  private Track toDestination(RoutePlanner.Plan plan) {
    Track track = track(plan);
    double lengthM = track.route().lengthM();
    double durationS = scenario.settings().durationS();
    if (scenario.settings().start().sM().high() + durationS * speedMps < lengthM) {
      warnings.add(
          "it is "
              + metres(lengthM)
              + " long, more than the car covers in "
              + Math.round(durationS)
              + " s; to drive it all, set duration_s to "
              + 10 * Math.round(1 + SLOW_GOING * lengthM / speedMps / 10));
    }
    return track;
  }

  private Track track(RoutePlanner.Plan plan) {
    warnings.addAll(plan.warnings());
    Track track = Track.of(map, plan.waypoints(), plan.closed(), plan.startHeightM());
    double tightM = track.route().firstTooTightM();
    if (Double.isFinite(tightM)) {
      Pose at = track.route().poseAt(tightM);
      warnings.add(
          String.format(
              Locale.ROOT,
              "it turns tighter than a car can after %s, at x = %.1f, y = %.1f",
              metres(tightM),
              at.xM(),
              at.yM()));
    }
    return track;
  }

  private LanePoint namedLane() {
    String roadId = Objects.requireNonNull(spec.road());
    int laneId = Objects.requireNonNull(spec.lane());
    Road road =
        map.road(roadId)
            .orElseThrow(
                () ->
                    new BadInputException(
                        map.name()
                            + " has no road "
                            + roadId
                            + "; its roads include "
                            + map.roads().stream().limit(8).map(Road::id).toList()));
    double sM =
        Objects.requireNonNullElse(spec.sM(), road.runsForward(laneId) ? 0 : road.lengthM());
    if (sM > road.lengthM()) {
      throw new BadInputException(
          "s_m is " + sM + ", but road " + roadId + " is " + metres(road.lengthM()) + " long");
    }
    LaneSection section = road.sectionAt(sM);
    List<Integer> driving = section.lanes().stream().filter(Lane::driving).map(Lane::id).toList();
    if (!driving.contains(laneId)) {
      throw new BadInputException(
          "road "
              + roadId
              + " has no driving lane "
              + laneId
              + " at s = "
              + metres(sM)
              + "; it has "
              + driving);
    }
    return LanePoint.centreOf(road, section, laneId, sM);
  }

  private Track following(LanePoint start) {
    Double wantedM = spec.lengthM();
    LanePath path =
        LanePath.follow(
            map, start, wantedM == null ? Site.LONGEST_LANE_M : wantedM, LanePath::straightest);
    if (wantedM == null) {
      path = path.drivable();
    }
    if (path.lengthM() < SHORTEST_M) {
      throw new BadInputException(
          "the lane ends, or turns tighter than a car can, right after this start; start further back, or on another lane");
    }
    if (wantedM != null && !path.closed() && path.lengthM() < wantedM - 1) {
      throw new BadInputException(
          "the lane ends after " + metres(path.lengthM()) + "; shorten length_m or leave it out");
    }
    return track(
        new RoutePlanner.Plan(path.waypoints(), path.closed(), start.heightM(), List.of()));
  }

  static String metres(double valueM) {
    return String.format(Locale.ROOT, "%.1f m", valueM);
  }
}
