/**
 * Learning a barrier from demonstrations: Algorithm 1 of Lindemann et al., continued on
 * counterexamples until the verifier proves the result. Start at {@link
 * dev.rocbf.training.barrier.BarrierLearner}.
 */
@NullMarked
package dev.rocbf.training.barrier;

import org.jspecify.annotations.NullMarked;
