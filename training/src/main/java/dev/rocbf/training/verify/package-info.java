/**
 * Proves a barrier, or finds a counterexample, by interval branch and bound with outward rounding.
 * {@link dev.rocbf.training.verify.Verifier} is the entry point.
 */
@NullMarked
package dev.rocbf.training.verify;

import org.jspecify.annotations.NullMarked;
