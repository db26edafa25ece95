/** Readers that rocbf's own packages share. Not part of the library's promised interface. */
@NullMarked
package dev.rocbf.core.io.internal;

import org.jspecify.annotations.NullMarked;
