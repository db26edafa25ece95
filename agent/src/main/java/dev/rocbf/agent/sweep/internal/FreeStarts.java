package dev.rocbf.agent.sweep.internal;

import dev.rocbf.agent.site.EpisodePlan;
import dev.rocbf.bridge.SimulatorException;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.LongFunction;

/**
 * Draws an episode's start again while something stands on it. The same seed always tries the same
 * starts.
 */
public final class FreeStarts {
  private static final int MOST_REDRAWS = 20;

  private FreeStarts() {}

  /**
   * Returns what {@code drive} makes of the first of the seed's plans whose start is free. Each
   * keeps the episode's seed and weather.
   *
   * @throws SimulatorException.StartBlocked if the scenario has no other start, or too many are
   *     blocked
   */
  public static <T> T drive(
      LongFunction<EpisodePlan> plans, long seed, Function<EpisodePlan, T> drive) {
    SplittableRandom otherSeeds = new SplittableRandom(~seed);
    EpisodePlan plan = plans.apply(seed);
    while (true) {
      try {
        return drive.apply(plan);
      } catch (SimulatorException.StartBlocked e) {
        EpisodePlan next = redrawn(plan, plans.apply(otherSeeds.nextLong()));
        if (plan.redraws() == MOST_REDRAWS
            || next.placement().rearAxle().equals(plan.placement().rearAxle())) {
          throw e;
        }
        plan = next;
      }
    }
  }

  private static EpisodePlan redrawn(EpisodePlan blocked, EpisodePlan other) {
    EpisodePlan.Start drawn = other.start();
    return new EpisodePlan(
        other.track(),
        new EpisodePlan.Start(
            blocked.start().seed(),
            drawn.sM(),
            drawn.crossTrackM(),
            drawn.headingErrorRad(),
            drawn.speedMps(),
            drawn.speedIntegral(),
            blocked.start().weather()),
        blocked.redraws() + 1,
        other.traffic());
  }
}
