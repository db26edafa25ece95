/**
 * Trains the lane network on collected frames and calibrates its error bound. The entry points are
 * {@link dev.rocbf.training.perception.PerceptionTrainer} and {@link
 * dev.rocbf.training.perception.Calibrator}.
 */
@NullMarked
package dev.rocbf.training.perception;

import org.jspecify.annotations.NullMarked;
