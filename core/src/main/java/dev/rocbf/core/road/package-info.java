/**
 * OpenDRIVE road networks. Poses are in CARLA's axes; a road's own coordinates stay OpenDRIVE's: s
 * along it and t to its left.
 */
@NullMarked
package dev.rocbf.core.road;

import org.jspecify.annotations.NullMarked;
