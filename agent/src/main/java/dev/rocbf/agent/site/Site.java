package dev.rocbf.agent.site;

import dev.rocbf.agent.scenario.RouteSpec;
import dev.rocbf.agent.scenario.Scenario;
import dev.rocbf.agent.scenario.Settings;
import dev.rocbf.agent.scenario.Span;
import dev.rocbf.agent.scenario.StartSpec;
import dev.rocbf.core.BadInputException;
import dev.rocbf.core.control.SpeedPid;
import dev.rocbf.core.road.Lane;
import dev.rocbf.core.road.LanePoint;
import dev.rocbf.core.road.LaneSection;
import dev.rocbf.core.road.Road;
import dev.rocbf.core.road.RoadMap;
import dev.rocbf.core.route.LanePath;
import dev.rocbf.core.route.Route;
import dev.rocbf.core.route.Waypoint;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.LongFunction;

/** A scenario on one of its maps. Safe to share between threads. */
public final class Site {
  /** How far a lane is followed when the scenario gives no length. */
  private static final double LONGEST_LANE_M = 10_000;

  private final Scenario scenario;
  private final RoadMap map;
  private final LongFunction<Track> tracks;

  /** Lays the scenario's route on the map, and refuses one that does not fit. */
  public Site(Scenario scenario, RoadMap map) {
    this.scenario = scenario;
    this.map = map;
    RouteSpec route = scenario.settings().route();
    if (route.random() != null) {
      RandomLanes lanes = new RandomLanes(map);
      double lengthM = Objects.requireNonNullElse(route.lengthM(), reachM() + 10);
      tracks = seed -> lanes.draw(lengthM, Draws.ROUTE.of(seed));
    } else {
      Track track = fixedTrack(route, map);
      double firstM = scenario.settings().start().sM().low();
      if (!track.route().closed() && firstM >= track.route().lengthM()) {
        throw BadInputException.in(
            scenario.file(),
            "start.s_m",
            firstM
                + " is past the end of the route, which is "
                + metres(track.route().lengthM())
                + " long");
      }
      tracks = seed -> track;
    }
  }

  /** The map. */
  public RoadMap map() {
    return map;
  }

  /** The episode of a seed. */
  public EpisodePlan plan(long seed) {
    Track track = tracks.apply(seed);
    StartSpec start = scenario.settings().start();
    List<String> weather = scenario.settings().weather();
    SplittableRandom random = Draws.START.of(seed);
    return new EpisodePlan(
        track,
        new EpisodePlan.Start(
            seed,
            stations(start.sM(), track.route()).draw(random),
            start.crossTrackM().draw(random),
            start.headingErrorRad().draw(random),
            start.speedMps().draw(random),
            start.speedIntegral().draw(random),
            weather.get(random.nextInt(weather.size()))));
  }

  /** Cuts a range of stations to those of the route; "anywhere" leaves some road to drive. */
  private Span stations(Span wanted, Route route) {
    if (wanted.high() <= route.lengthM()) {
      return wanted;
    }
    double lastM = route.lengthM() - (route.closed() ? 0 : Math.min(reachM(), route.lengthM() / 4));
    return new Span(wanted.low(), Math.max(wanted.low(), lastM));
  }

  /** About how far an episode gets. */
  private double reachM() {
    Settings settings = scenario.settings();
    return Math.min(
        LONGEST_LANE_M,
        settings.durationS() * Math.max(SpeedPid.TARGET_MPS, settings.start().speedMps().high()));
  }

  private Track fixedTrack(RouteSpec route, RoadMap map) {
    String csv = route.waypoints();
    List<Waypoint> waypoints = csv == null ? null : Waypoint.read(scenario.resolve(csv));
    try {
      return waypoints == null
          ? laneTrack(route, map)
          : Track.of(map, waypoints, route.closed(), Double.NaN);
    } catch (BadInputException e) {
      throw new BadInputException(
          (csv == null ? scenario.file() + ": route" : scenario.resolve(csv))
              + ": "
              + e.getMessage(),
          e);
    }
  }

  private static Track laneTrack(RouteSpec route, RoadMap map) {
    String roadId = Objects.requireNonNull(route.road());
    int laneId = Objects.requireNonNull(route.lane());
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
        Objects.requireNonNullElse(route.sM(), road.runsForward(laneId) ? 0 : road.lengthM());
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
    LanePoint start = LanePoint.centreOf(road, section, laneId, sM);
    Double wantedM = route.lengthM();
    LanePath path =
        LanePath.follow(
            map, start, wantedM == null ? LONGEST_LANE_M : wantedM, LanePath::straightest);
    if (wantedM != null && !path.closed() && path.lengthM() < wantedM - 1) {
      throw new BadInputException(
          "the lane ends after " + metres(path.lengthM()) + "; shorten length_m or leave it out");
    }
    return Track.of(map, path.waypoints(), path.closed(), start.heightM());
  }

  private static String metres(double valueM) {
    return String.format(Locale.ROOT, "%.1f m", valueM);
  }
}
