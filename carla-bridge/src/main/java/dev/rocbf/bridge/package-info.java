/**
 * The seam between the agent and whatever simulates the car. SI units, CARLA's axes, the rear axle.
 */
@NullMarked
package dev.rocbf.bridge;

import org.jspecify.annotations.NullMarked;
