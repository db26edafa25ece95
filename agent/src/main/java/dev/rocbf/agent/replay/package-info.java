/** Recorded runs fed through today's agent, with no simulator. */
@NullMarked
package dev.rocbf.agent.replay;

import org.jspecify.annotations.NullMarked;
