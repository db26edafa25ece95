/**
 * JMH benchmarks. {@code benchmarks/run} gives each its inputs, and checks its outputs against a
 * peer's.
 */
@NullMarked
package dev.rocbf.benchmarks;

import org.jspecify.annotations.NullMarked;
