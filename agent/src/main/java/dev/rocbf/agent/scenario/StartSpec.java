package dev.rocbf.agent.scenario;

import com.fasterxml.jackson.annotation.JsonProperty;

/**
 * Where and how an episode starts.
 *
 * @param sM the station along the route
 * @param speedIntegral the speed PID's state d
 */
public record StartSpec(
    @JsonProperty("s_m") Span sM,
    Span crossTrackM,
    Span headingErrorRad,
    Span speedMps,
    Span speedIntegral) {
  static final StartSpec DEFAULT =
      new StartSpec(Span.of(0), Span.of(0), Span.of(0), Span.of(0), Span.of(0));

  /** Checks that a car could start so. */
  public StartSpec {
    Check.notNegative("s_m", sM.low());
    Check.between("cross_track_m", crossTrackM, -10, 10);
    Check.between("heading_error_rad", headingErrorRad, -1.5, 1.5);
    Check.between("speed_mps", speedMps, 0, 50);
    Check.between("speed_integral", speedIntegral, -100, 100);
  }
}
