package dev.rocbf.agent.site;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.rocbf.agent.scenario.Settings;
import dev.rocbf.agent.scenario.TrafficSpec;
import dev.rocbf.agent.traffic.ListedTraffic;
import dev.rocbf.agent.traffic.TrafficPlan;
import dev.rocbf.bridge.EpisodeStart;
import dev.rocbf.core.camera.Weather;
import dev.rocbf.core.geometry.Pose;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Everything that the seed decided about one episode.
 *
 * @param redraws how many starts were drawn before this one, and found blocked
 * @param traffic null for an empty road, or a recorded one. Its type is internal and may change
 */
public record EpisodePlan(Track track, Start start, int redraws, @Nullable TrafficPlan traffic) {
  /** A plan for an empty road. */
  public EpisodePlan(Track track, Start start, int redraws) {
    this(track, start, redraws, null);
  }

  /** This plan among the road users that a scenario lists, if it lists any. */
  public EpisodePlan among(@Nullable List<TrafficSpec> users) {
    return users == null
        ? this
        : new EpisodePlan(
            track, start, redraws, ListedTraffic.plan(users, track.course(), start.sM, start.seed));
  }

  /** The cruising speed: the scenario's, or else that of the traffic's script. */
  public double cruiseMps(Settings settings) {
    return settings.speedKmh() != null || traffic == null || Double.isNaN(traffic.cruiseMps())
        ? settings.cruiseMps()
        : TrafficPlan.kmh(traffic.cruiseMps()) / 3.6;
  }

  /** The plan that a seed gives first. */
  public EpisodePlan(Track track, Start start) {
    this(track, start, 0);
  }

  /**
   * The start, relative to the route.
   *
   * @param weather the name of a CARLA preset
   */
  public record Start(
      long seed,
      @JsonProperty("s_m") double sM,
      double crossTrackM,
      double headingErrorRad,
      double speedMps,
      double speedIntegral,
      String weather) {}

  /** The start as a simulator needs it. */
  public EpisodeStart placement() {
    Pose pose =
        track.route().poseAt(start.sM).moved(0, start.crossTrackM).turned(start.headingErrorRad);
    Weather weather = Weather.presets().getOrDefault(start.weather, Weather.CLEAR_NOON);
    return new EpisodeStart(
        pose, track.course().groundAt(start.sM).heightM(), start.speedMps, weather, start.seed);
  }
}
