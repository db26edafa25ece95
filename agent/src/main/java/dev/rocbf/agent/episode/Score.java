package dev.rocbf.agent.episode;

import java.util.List;

/**
 * How one episode went.
 *
 * @param summary its figures, as a summary of one episode
 * @param broken a sentence for each expectation that it broke
 */
public record Score(Summary summary, Ending ending, List<String> broken) {
  /** Whether every expectation was met. */
  public boolean passed() {
    return broken.isEmpty();
  }
}
