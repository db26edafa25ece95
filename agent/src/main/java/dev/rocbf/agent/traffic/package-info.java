/** Moves the other road users. Internal. */
@NullMarked
package dev.rocbf.agent.traffic;

import org.jspecify.annotations.NullMarked;
