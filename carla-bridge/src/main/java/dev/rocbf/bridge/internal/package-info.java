/** What the client shares with the stand-in. It is not part of the public interface. */
@NullMarked
package dev.rocbf.bridge.internal;

import org.jspecify.annotations.NullMarked;
