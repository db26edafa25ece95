/** What the agent shares with the command line. Not part of the public API. */
@NullMarked
package dev.rocbf.agent.internal;

import org.jspecify.annotations.NullMarked;
