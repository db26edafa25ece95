/** A system's expressions, for numbers and for boxes. Nothing here is kept stable. */
@NullMarked
package dev.rocbf.core.system.internal;

import org.jspecify.annotations.NullMarked;
