package dev.rocbf.training.barrier;

import org.jspecify.annotations.Nullable;

/** One inequality of the learning problem for any system. */
sealed interface SystemConstraint {
  /** Equations (opt 1) and (opt 2): {@code sign h >= margin}. */
  record Level(double[] state, int sign, double margin) implements SystemConstraint {}

  /**
   * The barrier condition at some states that share an input, with the plant's rates at each. A
   * state may leave the set instead.
   *
   * @param input the expert's; null for the best there is
   */
  record Condition(double[][] states, double[][] rates, double @Nullable [] input)
      implements SystemConstraint {}
}
