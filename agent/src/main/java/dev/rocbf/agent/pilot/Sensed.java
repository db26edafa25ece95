package dev.rocbf.agent.pilot;

import dev.rocbf.core.camera.Frame;
import dev.rocbf.perception.MapHint;
import org.jspecify.annotations.Nullable;

/**
 * All that the camera-driven agent knows on one step. It holds neither the pose nor anything else
 * that tells where the car is across the road.
 *
 * @param slipRad how far the rear axle's direction of travel is to the right of the heading
 * @param sharpestAheadPerM the route's curvature of greatest size over the next few metres
 * @param frame null when the picture was lost
 */
public record Sensed(
    double timeS,
    double speedMps,
    double slipRad,
    double headingErrorRad,
    double curvaturePerM,
    double sharpestAheadPerM,
    MapHint map,
    @Nullable Frame frame) {}
