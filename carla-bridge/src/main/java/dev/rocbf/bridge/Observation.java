package dev.rocbf.bridge;

import dev.rocbf.core.camera.Frame;
import dev.rocbf.core.geometry.Pose;
import org.jspecify.annotations.Nullable;

/**
 * What the simulator shows after a tick.
 *
 * @param timeS since the episode began
 * @param speedMps along the car's heading
 * @param lateralSpeedMps of the rear axle, to the right: what the tyres slip
 * @param frame this tick's picture; null without a camera, or when the picture was lost
 * @param collided whether the car hit something during this tick
 */
public record Observation(
    double timeS,
    Pose rearAxle,
    double speedMps,
    double lateralSpeedMps,
    double yawRateRadps,
    @Nullable Frame frame,
    boolean collided) {}
