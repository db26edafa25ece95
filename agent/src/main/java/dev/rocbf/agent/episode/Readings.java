package dev.rocbf.agent.episode;

import dev.rocbf.perception.LaneEstimate;
import dev.rocbf.perception.internal.estimator.Navigation;
import dev.rocbf.perception.internal.estimator.OnBoard;
import org.jspecify.annotations.Nullable;

/**
 * All that is sensed on one step. It is all that an {@link Estimator} is given.
 *
 * @param navigation null with {@code state: vision}
 * @param told on true state, the cross-track error with the scenario's error added; else null
 * @param toldOffsetM with it, how far the lane's middle is to the right of the route
 */
record Readings(
    OnBoard onBoard,
    @Nullable Navigation navigation,
    @Nullable LaneEstimate told,
    double toldOffsetM) {}
