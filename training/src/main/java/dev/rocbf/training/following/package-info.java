/** Identifies a car's pedals, and learns its following barrier. */
@NullMarked
package dev.rocbf.training.following;

import org.jspecify.annotations.NullMarked;
