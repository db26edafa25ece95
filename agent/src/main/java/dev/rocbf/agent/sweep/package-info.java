/** Connecting to simulators, and sharing many episodes among them. */
@NullMarked
package dev.rocbf.agent.sweep;

import org.jspecify.annotations.NullMarked;
