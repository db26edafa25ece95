/** Expert demonstrations for both networks. */
@NullMarked
package dev.rocbf.agent.collect;

import org.jspecify.annotations.NullMarked;
