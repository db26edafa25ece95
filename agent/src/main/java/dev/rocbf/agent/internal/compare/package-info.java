/** The {@code compare} command. Not part of the public API. */
@NullMarked
package dev.rocbf.agent.internal.compare;

import org.jspecify.annotations.NullMarked;
