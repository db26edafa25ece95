package dev.rocbf.training.barrier;

import dev.rocbf.core.model.LaneState;
import dev.rocbf.core.model.Range;

/** One inequality of the learning problem. */
sealed interface Constraint {
  LaneState state();

  /**
   * Equations (opt 1) and (opt 2): {@code sign h >= margin}, with sign 1 for safe and -1 for
   * unsafe.
   */
  record Level(LaneState state, int sign, double margin) implements Constraint {}

  /** The barrier condition at an estimate, under the expert's input. */
  record Demonstrated(LaneState state, double steerTan, double margin) implements Constraint {}

  /**
   * The barrier condition at an estimate where no expert has been, under the best of some inputs.
   */
  record Steerable(LaneState state, Range inputs, double margin) implements Constraint {}
}
