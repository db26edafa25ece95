/** A scenario laid on a map, and the episodes drawn from it by seed. */
@NullMarked
package dev.rocbf.agent.site;

import org.jspecify.annotations.NullMarked;
