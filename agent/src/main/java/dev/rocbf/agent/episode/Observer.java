package dev.rocbf.agent.episode;

import dev.rocbf.agent.pilot.Sensed;
import dev.rocbf.bridge.Observation;
import dev.rocbf.core.route.RouteTracker;
import dev.rocbf.perception.LaneEstimate;

/** Stands between the truth and the pilot through one episode. {@link Observers} makes them. */
@FunctionalInterface
interface Observer {
  /** All that the pilot is given on one step. */
  record Known(Sensed sensed, LaneEstimate lane) {}

  Known observe(Observation seen, RouteTracker.Fix truth);
}
