package dev.rocbf.perception.internal.estimator;

import dev.rocbf.core.model.LaneAhead;
import dev.rocbf.perception.LaneEstimate;

/**
 * All that the estimator believes after one step.
 *
 * @param curvaturePerM of the centreline, at the rear axle
 */
public record Belief(
    double speedMps,
    double yawRateRadps,
    double slipRad,
    double headingErrorRad,
    double curvaturePerM,
    LaneAhead ahead,
    LaneEstimate lane) {}
