/**
 * The stand-in for CARLA. {@link dev.rocbf.simulator.StandInBridge} runs it in this process; the
 * {@code server} package serves the same car and camera over CARLA's protocol.
 */
@NullMarked
package dev.rocbf.simulator;

import org.jspecify.annotations.NullMarked;
