/** The closed loop of one episode, and its score. */
@NullMarked
package dev.rocbf.agent.episode;

import org.jspecify.annotations.NullMarked;
