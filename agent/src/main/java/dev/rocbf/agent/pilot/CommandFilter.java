package dev.rocbf.agent.pilot;

import dev.rocbf.core.barrier.ProofCoverage;

/**
 * Makes a controller's command safe. One instance drives one episode. It is not asked until the
 * lane has been found.
 */
@FunctionalInterface
public interface CommandFilter {
  /** Returns the command to apply, as a rule {@code wanted.withSteering(...)}. */
  Command filter(Estimate estimate, Command wanted);

  /**
   * Its own word on the last step. {@code PROVED} with the body over the line is a refuted claim.
   */
  default ProofCoverage claim() {
    return ProofCoverage.NO_PROOF;
  }
}
