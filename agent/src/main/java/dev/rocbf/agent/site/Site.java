package dev.rocbf.agent.site;

import dev.rocbf.agent.scenario.RouteSpec;
import dev.rocbf.agent.scenario.Scenario;
import dev.rocbf.agent.scenario.Span;
import dev.rocbf.agent.scenario.StartSpec;
import dev.rocbf.core.BadInputException;
import dev.rocbf.core.road.RoadMap;
import dev.rocbf.core.route.KeyPoint;
import dev.rocbf.core.route.Route;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A scenario on one of its maps. Safe to share between threads. */
public final class Site {
  /** How far a lane is followed when the scenario gives no length. */
  static final double LONGEST_LANE_M = 10_000;

  private final Scenario scenario;
  private final RoadMap map;
  private final @Nullable RandomLanes randomLanes;
  private final @Nullable StoryRoutes story;
  private @Nullable Track fixed;

  /**
   * Lays the scenario's route on the map, and refuses one that does not fit. A route by spawn
   * points is laid by the first plan, since only a simulator has those.
   */
  public Site(Scenario scenario, RoadMap map) {
    this.scenario = scenario;
    this.map = map;
    RouteSpec route = scenario.settings().route();
    randomLanes =
        route.random() == null
            ? null
            : new RandomLanes(map, scenario.file(), !Boolean.FALSE.equals(route.junctions()));
    story =
        route.openscenario() == null ? null : new StoryRoutes(scenario, route.openscenario(), map);
    if (randomLanes == null && story == null && route.spawnPoints() == null) {
      fixedTrack(List::of);
    }
  }

  /** The map. */
  public RoadMap map() {
    return map;
  }

  /** The episode of a seed, for any route but one by spawn points. */
  public EpisodePlan plan(long seed) {
    return plan(seed, List::of);
  }

  /** The episode of a seed, in a simulator that has these spawn points. */
  public EpisodePlan plan(long seed, Supplier<List<KeyPoint>> spawnPoints) {
    if (story != null) {
      return story.plan(seed);
    }
    Track track = randomLanes == null ? fixedTrack(spawnPoints) : draw(randomLanes, seed);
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
                weather.get(random.nextInt(weather.size()))))
        .among(scenario.settings().traffic());
  }

  /** Cuts a range of stations to those of the route; "anywhere" leaves some road to drive. */
  private Span stations(Span wanted, Route route) {
    if (wanted.high() <= route.lengthM()) {
      return wanted;
    }
    double lastM = route.lengthM() - (route.closed() ? 0 : Math.min(reachM(), route.lengthM() / 4));
    return new Span(wanted.low(), Math.max(wanted.low(), lastM));
  }

  private Track draw(RandomLanes lanes, long seed) {
    double lengthM =
        Objects.requireNonNullElse(scenario.settings().route().lengthM(), reachM() + 10);
    return lanes.draw(lengthM, Draws.ROUTE.of(seed)).warning(map.warnings());
  }

  private synchronized Track fixedTrack(Supplier<List<KeyPoint>> spawnPoints) {
    if (fixed == null) {
      Track track = FixedRoutes.lay(scenario, map, speedMps(), spawnPoints);
      double firstM = scenario.settings().start().sM().low();
      if (!track.route().closed() && firstM >= track.route().lengthM()) {
        throw BadInputException.in(
            scenario.file(),
            "start.s_m",
            firstM
                + " is past the end of the route, which is "
                + FixedRoutes.metres(track.route().lengthM())
                + " long");
      }
      fixed = track.warning(map.warnings());
    }
    return fixed;
  }

  /** About how far an episode gets. */
  private double reachM() {
    return Math.min(LONGEST_LANE_M, scenario.settings().durationS() * speedMps());
  }

  private double speedMps() {
    return Math.max(scenario.settings().cruiseMps(), scenario.settings().start().speedMps().high());
  }
}
