/** How a controller outside this process takes part in the loop. Not part of the public API. */
@NullMarked
package dev.rocbf.agent.pilot.internal;

import org.jspecify.annotations.NullMarked;
