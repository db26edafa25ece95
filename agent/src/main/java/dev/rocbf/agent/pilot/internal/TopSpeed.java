package dev.rocbf.agent.pilot.internal;

import dev.rocbf.agent.pilot.Agent;
import dev.rocbf.agent.scenario.Scenario;
import dev.rocbf.agent.scenario.Settings;
import dev.rocbf.agent.site.EpisodePlan;
import dev.rocbf.core.BadInputException;
import dev.rocbf.core.barrier.Barrier;
import java.util.Locale;

/** Keeps a filter from being driven faster than it was made for. */
public final class TopSpeed {
  private TopSpeed() {}

  /** Refuses a scenario that names a cruising speed beyond its barrier's. */
  public static void require(Agent agent) {
    Settings settings = agent.scenario().settings();
    require(agent, settings.speedKmh() == null ? 0 : settings.cruiseMps());
  }

  /** The same for one episode, whose traffic's script may name the speed. */
  public static void require(Agent agent, EpisodePlan plan) {
    double cruiseMps = plan.cruiseMps(agent.scenario().settings());
    require(agent);
    require(agent, cruiseMps == agent.scenario().settings().cruiseMps() ? 0 : cruiseMps);
  }

  private static void require(Agent agent, double cruiseMps) {
    Barrier barrier = agent.barrier();
    Scenario scenario = agent.scenario();
    if (barrier != null && cruiseMps > barrier.topSpeedMps()) {
      throw BadInputException.in(
          scenario.file(),
          "speed_kmh",
          String.format(
              Locale.ROOT,
              "the barrier is made for up to %.0f km/h; go slower, or give it a guard for this speed with 'rocbf learn' or 'rocbf train guard'",
              Math.floor(3.6 * barrier.topSpeedMps() + 1e-6)));
    }
  }
}
