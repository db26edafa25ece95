/** Plane geometry in CARLA's axes: x forward, y right, and yaw positive from x towards y. */
@NullMarked
package dev.rocbf.core.geometry;

import org.jspecify.annotations.NullMarked;
