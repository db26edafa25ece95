package dev.rocbf.agent.site;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.rocbf.bridge.EpisodeStart;
import dev.rocbf.core.camera.Weather;
import dev.rocbf.core.geometry.Pose;

/**
 * Everything that the seed decided about one episode.
 *
 * @param redraws how many starts were drawn before this one, and found blocked
 */
public record EpisodePlan(Track track, Start start, int redraws) {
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
