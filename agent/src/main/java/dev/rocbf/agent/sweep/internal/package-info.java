/** What sweeps share with single drives. It is not part of the public interface. */
@NullMarked
package dev.rocbf.agent.sweep.internal;

import org.jspecify.annotations.NullMarked;
