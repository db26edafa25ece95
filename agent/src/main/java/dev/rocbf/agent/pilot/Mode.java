package dev.rocbf.agent.pilot;

/** Who has the wheel and the pedals on one step. */
public enum Mode {
  /** There is no filter, so the nominal controller steers as it likes. */
  UNFILTERED,
  /** The lane is not found yet, and the expert holds the course. */
  SEARCHING,
  /** The nominal controller steers through the filter. */
  DRIVING,
  /** A barrier without a guard does not cover this turn: the car slows, and the expert steers. */
  SHARP_TURN,
  /** The car brakes to a stop, and steers to stay in its lane. */
  STOPPING
}
