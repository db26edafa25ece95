/** The barrier that keeps the distance to what is ahead, and its filter of the pedals. */
@NullMarked
package dev.rocbf.core.following;

import org.jspecify.annotations.NullMarked;
