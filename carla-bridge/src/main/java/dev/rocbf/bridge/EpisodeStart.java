package dev.rocbf.bridge;

import dev.rocbf.core.camera.Weather;
import dev.rocbf.core.geometry.Pose;

/**
 * How an episode begins.
 *
 * @param roadHeightM the road's height under the rear axle, which tells a bridge from the road
 *     below
 * @param seed for whatever the simulator draws at random in this episode
 */
public record EpisodeStart(
    Pose rearAxle, double roadHeightM, double speedMps, Weather weather, long seed) {}
