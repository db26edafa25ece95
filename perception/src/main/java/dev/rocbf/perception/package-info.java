/**
 * From camera frames to a cross-track estimate with an error bound. A {@link
 * dev.rocbf.perception.PerceptionModel} measures single frames; a {@link
 * dev.rocbf.perception.LaneTracker} joins the measurements and carries them through blind spells.
 */
@NullMarked
package dev.rocbf.perception;

import org.jspecify.annotations.NullMarked;
