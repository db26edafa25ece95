/**
 * Random road networks in OpenDRIVE, so that perception can be trained without the maps it is
 * tested on. Inside this package the axes are OpenDRIVE's: left and anticlockwise are positive.
 */
@NullMarked
package dev.rocbf.simulator.roadgen;

import org.jspecify.annotations.NullMarked;
