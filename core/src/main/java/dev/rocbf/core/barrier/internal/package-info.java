/**
 * The model that a guard's proof is about, shared by the filter, the learner and the verifier. Not
 * part of the library's promise.
 */
@NullMarked
package dev.rocbf.core.barrier.internal;

import org.jspecify.annotations.NullMarked;
