/** The path that the car should follow, and where the car is relative to it. */
@NullMarked
package dev.rocbf.core.route;

import org.jspecify.annotations.NullMarked;
