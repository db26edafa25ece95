package dev.rocbf.agent.episode.internal;

import dev.rocbf.agent.episode.Ending;
import dev.rocbf.agent.pilot.Estimate;
import dev.rocbf.bridge.Observation;
import dev.rocbf.core.route.Course;
import dev.rocbf.core.route.RouteTracker;
import org.jspecify.annotations.Nullable;

/**
 * A step before its decision.
 *
 * @param ending why it is the last step whatever is decided; null if it need not be
 */
public record Sight(
    Observation observation,
    RouteTracker.Fix truth,
    Course.Ground ground,
    Estimate estimate,
    double bodyClearanceM,
    @Nullable Ending ending) {}
