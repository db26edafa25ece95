package dev.rocbf.agent.falsify;

import dev.rocbf.agent.episode.Summary;
import dev.rocbf.agent.scenario.Expectations;
import dev.rocbf.agent.scenario.Settings;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** A figure that a search drives towards its limit. One at a time, so that none hides another. */
enum Aim {
  BODY,
  CROSS_TRACK,
  CHATTER,
  GAP,
  /** The least clearance on the steps that the filter called proved. */
  CLAIM;

  /** Finite, for the optimiser's sake. */
  private static final double NO_ONE_M = 1000;

  /** Those that the expectations limit; the body if they limit none. */
  static List<Aim> of(Settings settings) {
    Expectations expect = settings.expect();
    List<Aim> aims = new ArrayList<>();
    if (settings.hasTraffic()) {
      aims.add(GAP);
    }
    if (expect.minBodyClearanceM() != null || expect.maxLaneInvasions() != null) {
      aims.add(BODY);
    }
    if (expect.maxAbsCrossTrackM() != null) {
      aims.add(CROSS_TRACK);
    }
    if (aims.isEmpty()) {
      aims.add(BODY);
    }
    if (expect.maxRefutedClaims() != null) {
      aims.add(CLAIM);
    }
    if (expect.maxRmsSteerChangeTan() != null) {
      aims.add(CHATTER);
    }
    return aims;
  }

  /** How far an episode stayed from the limit, in the figure's unit. */
  double margin(Trial trial, Expectations expect) {
    Summary figures = trial.score().summary();
    return switch (this) {
      case GAP ->
          Objects.requireNonNullElse(figures.minGapM(), NO_ONE_M)
              - Objects.requireNonNullElse(expect.minGapM(), 0.0);
      case CLAIM -> trial.claimedClearanceM();
      case BODY ->
          Objects.requireNonNull(figures.minBodyClearanceM())
              - Objects.requireNonNullElse(expect.minBodyClearanceM(), 0.0);
      case CROSS_TRACK ->
          Objects.requireNonNull(expect.maxAbsCrossTrackM()) - figures.maxAbsCrossTrackM();
      case CHATTER ->
          Objects.requireNonNull(expect.maxRmsSteerChangeTan()) - figures.maxRmsSteerChangeTan();
    };
  }
}
