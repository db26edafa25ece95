/**
 * The stand-in behind CARLA's wire protocol, for this project's client and for the official one. It
 * imitates each supported release and injects faults on request.
 */
@NullMarked
package dev.rocbf.simulator.server;

import org.jspecify.annotations.NullMarked;
