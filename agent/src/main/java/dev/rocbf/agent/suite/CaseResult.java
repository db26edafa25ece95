package dev.rocbf.agent.suite;

import java.util.List;

/**
 * How one scenario or recorded run went.
 *
 * @param name its path
 * @param messages the first says the most
 */
public record CaseResult(
    String name, Kind kind, Outcome outcome, List<String> messages, double durationS) {
  /** What was tested. */
  public enum Kind {
    /** A scenario, driven against its expectations. */
    SCENARIO,
    /** A recorded run, replayed. */
    REPLAY
  }

  /** From the best to the worst. */
  public enum Outcome {
    /** All was as expected. */
    PASSED,
    /** An expectation or a comparison failed. */
    FAILED,
    /** The case could not be read. */
    BAD_INPUT,
    /** The simulator failed. */
    SIMULATOR_FAILED
  }
}
