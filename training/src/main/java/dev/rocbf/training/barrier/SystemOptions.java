package dev.rocbf.training.barrier;

import dev.rocbf.core.model.Require;
import java.util.List;
import java.util.Map;

/**
 * How a barrier for any system is learned.
 *
 * @param alpha in 1/s; 0 takes it from how fast the system crosses the demonstrations
 * @param tickS see {@link SystemBarrier#tickS}
 * @param hidden the widths of the tanh layers
 * @param steps of the paper's algorithm; each round of counterexamples takes half as many
 * @param rounds of counterexamples in each of three attempts, at most
 */
public record SystemOptions(
    long seed, double alpha, double tickS, List<Integer> hidden, int steps, int rounds) {
  /** A 32-16 network, for continuous time. */
  public static final SystemOptions DEFAULT = new SystemOptions(1, 0, 0, List.of(32, 16), 3000, 25);

  /** Rejects settings that cannot work. */
  public SystemOptions {
    hidden = List.copyOf(hidden);
    Require.notNegative("alpha, tick_s and rounds", alpha, tickS, rounds);
    Require.positive("steps", steps);
    if (hidden.isEmpty()
        || hidden.size() > 6
        || hidden.stream().anyMatch(width -> width < 1 || width > 256)) {
      throw new IllegalArgumentException("hidden needs 1 to 6 layers of 1 to 256 units");
    }
  }

  /** These options with some keys changed, each to a value that is given as text. */
  public SystemOptions with(Map<String, String> changes) {
    return Overrides.apply(this, SystemOptions.class, changes);
  }
}
