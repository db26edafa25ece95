/**
 * The agent's decisions. Nothing here is given the car's pose, so driving from the camera cannot
 * use the true cross-track error.
 */
@NullMarked
package dev.rocbf.agent.pilot;

import org.jspecify.annotations.NullMarked;
