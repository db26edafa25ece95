package dev.rocbf.agent.site;

import dev.rocbf.agent.openscenario.OpenScenario;
import dev.rocbf.agent.openscenario.StoryPlan;
import dev.rocbf.agent.scenario.Scenario;
import dev.rocbf.core.BadInputException;
import dev.rocbf.core.road.LanePoint;
import dev.rocbf.core.road.RoadMap;
import dev.rocbf.core.route.KeyPoint;
import dev.rocbf.core.route.LanePath;
import dev.rocbf.core.route.RoutePlanner;
import dev.rocbf.core.route.RouteTracker;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Lays the route and the start that an OpenSCENARIO file gives. Safe to share between threads. */
final class StoryRoutes {
  /** The variations of one file have few routes between them. */
  private static final int KEPT_TRACKS = 8;

  private final Scenario scenario;
  private final RoadMap map;
  private final OpenScenario story;
  private final Map<List<Object>, Track> tracks = new LinkedHashMap<>();

  StoryRoutes(Scenario scenario, String file, RoadMap map) {
    this.scenario = scenario;
    this.map = map;
    story =
        OpenScenario.read(
            scenario.resolve(file),
            Objects.requireNonNullElse(scenario.settings().route().parameters(), Map.of()));
  }

  EpisodePlan plan(long seed) {
    StoryPlan play = story.play(seed, map);
    Track track = trackOf(play).warning(play.warnings()).warning(map.warnings());
    RouteTracker.Fix fix = new RouteTracker(track.route(), 0).update(play.start());
    List<String> weather = scenario.settings().weather();
    return new EpisodePlan(
        track,
        new EpisodePlan.Start(
            seed,
            fix.sM(),
            fix.crossTrackM(),
            fix.headingErrorRad(),
            play.startMps(),
            0,
            weather.get(Draws.START.of(seed).nextInt(weather.size()))),
        0,
        play);
  }

  private synchronized Track trackOf(StoryPlan play) {
    if (tracks.size() > KEPT_TRACKS) {
      tracks.clear();
    }
    LanePoint lane = play.startLane();
    double speedMps = Math.max(play.startMps(), scenario.settings().cruiseMps());
    try {
      return tracks.computeIfAbsent(
          play.places().isEmpty() ? List.of(lane) : List.of(play.places(), speedMps),
          none -> lay(lane.at(lane.sM()), play.places(), speedMps));
    } catch (BadInputException e) {
      throw new BadInputException(scenario.file() + ": the ego's route: " + e.getMessage(), e);
    }
  }

  private Track lay(LanePoint start, List<KeyPoint> places, double speedMps) {
    if (places.isEmpty()) {
      LanePath path =
          LanePath.follow(map, start, Site.LONGEST_LANE_M, LanePath::straightest).drivable();
      return Track.of(map, path.waypoints(), path.closed(), start.heightM());
    }
    RoutePlanner.Plan plan =
        new RoutePlanner(map, speedMps)
            .through(places, at -> at == 0 ? "the start" : "waypoint " + at);
    return Track.of(map, plan.waypoints(), plan.closed(), plan.startHeightM())
        .warning(plan.warnings());
  }
}
