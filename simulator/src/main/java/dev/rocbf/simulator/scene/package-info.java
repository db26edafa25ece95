/**
 * The stand-in's camera: a software renderer of an OpenDRIVE map and the land around it.
 *
 * <p>{@link dev.rocbf.simulator.scene.Scene} is the entry point. The map is surveyed into ribbons,
 * which are meshed in short stretches when first seen. A frame is drawn in two passes: polygons and
 * sprites leave a depth and a surface in each sample of a canvas, then the shader lights each pixel
 * once.
 */
@NullMarked
package dev.rocbf.simulator.scene;

import org.jspecify.annotations.NullMarked;
