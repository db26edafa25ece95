/**
 * Learns a barrier's guard: fits a single-track car to recorded driving, and designs a law for each
 * speed against that car's worst case. Start at {@link dev.rocbf.training.guard.GuardLearner}.
 */
@NullMarked
package dev.rocbf.training.guard;

import org.jspecify.annotations.NullMarked;
