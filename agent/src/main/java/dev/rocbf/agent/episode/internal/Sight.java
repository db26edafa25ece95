package dev.rocbf.agent.episode.internal;

import dev.rocbf.agent.episode.Ending;
import dev.rocbf.agent.pilot.Sensed;
import dev.rocbf.bridge.Observation;
import dev.rocbf.core.route.Course;
import dev.rocbf.core.route.RouteTracker;
import dev.rocbf.perception.LaneEstimate;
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
    Sensed sensed,
    LaneEstimate lane,
    double bodyClearanceM,
    @Nullable Ending ending) {}
