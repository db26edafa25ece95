package dev.rocbf.perception.internal.estimator;

import dev.rocbf.core.camera.Frame;
import org.jspecify.annotations.Nullable;

/**
 * What a car senses with no help from outside, on one step.
 *
 * @param gyroRadps positive to the right
 * @param frame null when the picture was lost
 */
public record OnBoard(
    double timeS, double wheelSpeedMps, double gyroRadps, @Nullable Frame frame) {}
