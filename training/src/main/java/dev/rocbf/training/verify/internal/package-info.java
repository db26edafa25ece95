/**
 * Searches, in floating point, for the ellipsoids that prove a guard. Nothing here is trusted: the
 * verifier checks what it finds. Not part of the library's promise.
 */
@NullMarked
package dev.rocbf.training.verify.internal;

import org.jspecify.annotations.NullMarked;
