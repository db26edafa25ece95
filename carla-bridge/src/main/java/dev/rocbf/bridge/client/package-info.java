/**
 * The CARLA client: {@link dev.rocbf.bridge.client.CarlaBridge} and the connections behind it. It
 * starts no threads, and every wait has a deadline.
 */
@NullMarked
package dev.rocbf.bridge.client;

import org.jspecify.annotations.NullMarked;
