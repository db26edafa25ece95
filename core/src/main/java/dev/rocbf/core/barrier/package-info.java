/**
 * The robust output control barrier function and the safety filter built on it.
 *
 * <p>{@link dev.rocbf.core.barrier.Barrier} is the stored function with all it was learned for.
 * {@link dev.rocbf.core.barrier.SafetyFilter} wraps any steering controller with it, {@link
 * dev.rocbf.core.barrier.GuardedFilter} adds the guard, and {@link
 * dev.rocbf.core.barrier.AssumptionMonitor} counts the steps that its proof does not cover.
 */
@NullMarked
package dev.rocbf.core.barrier;

import org.jspecify.annotations.NullMarked;
