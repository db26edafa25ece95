package dev.rocbf.agent.falsify;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rocbf.agent.episode.Episode;
import dev.rocbf.agent.episode.Score;
import dev.rocbf.agent.episode.Step;
import dev.rocbf.agent.pilot.Agent;
import dev.rocbf.agent.scenario.Scenario;
import dev.rocbf.agent.scenario.Span;
import dev.rocbf.agent.scenario.StartSpec;
import dev.rocbf.agent.site.EpisodePlan;
import dev.rocbf.agent.sweep.Fleet;
import dev.rocbf.agent.sweep.Simulator;
import dev.rocbf.agent.sweep.Stage;
import dev.rocbf.bridge.BridgeSetup;
import dev.rocbf.bridge.SimulatorBridge;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Drives variants of one seed's episode on one simulator. The route is laid once, and the car is
 * made again only when it differs.
 */
final class Rig implements AutoCloseable {
  private final Agent agent;
  private final Simulator simulator;
  private final Fleet alone;
  private final EpisodePlan plan;
  private @Nullable BridgeSetup setup;
  private @Nullable SimulatorBridge bridge;
  private @Nullable JsonNode car;

  Rig(Agent agent, Fleet fleet, Simulator simulator, long seed) {
    this.agent = agent;
    this.simulator = simulator;
    Simulator watched =
        (asked, scenario) -> {
          setup = asked;
          return simulator.connect(asked, scenario);
        };
    alone = fleet.with(List.of(watched));
    try (Stage stage = Stage.open(agent, alone, seed)) {
      plan = stage.plan(seed);
    }
  }

  /** What the seed drew. */
  EpisodePlan plan() {
    return plan;
  }

  /** Drives the scenario as it stands. */
  Score driveAsDrawn(Consumer<Step> watcher) {
    return drive(agent, plan, watcher);
  }

  /** Drives a scenario whose start has no ranges. */
  Score drive(Scenario variant, Consumer<Step> watcher) {
    Agent driver = agent.withScenario(variant);
    long seed = plan.start().seed();
    if (variant.settings().route().openscenario() != null) {
      return drive(driver, plan, watcher);
    }
    if (routeDependsOnStart()) {
      close();
      try (Stage stage = Stage.open(driver, alone, seed)) {
        return stage.drive(stage.plan(seed), watcher);
      }
    }
    StartSpec start = variant.settings().start();
    return drive(
        driver,
        new EpisodePlan(
                plan.track(),
                new EpisodePlan.Start(
                    seed,
                    start.sM().low(),
                    start.crossTrackM().low(),
                    start.headingErrorRad().low(),
                    start.speedMps().low(),
                    start.speedIntegral().low(),
                    plan.start().weather()))
            .among(variant.settings().traffic()),
        watcher);
  }

  private Score drive(Agent driver, EpisodePlan placed, Consumer<Step> watcher) {
    JsonNode wanted = driver.scenario().settings().standIn();
    if (bridge == null || !wanted.equals(car)) {
      close();
      bridge = simulator.connect(Objects.requireNonNull(setup), driver.scenario());
      car = wanted;
    }
    return Episode.drive(driver, bridge, bridge.vehicle(), placed, watcher);
  }

  /** A route is laid for the highest speed that the scenario names. */
  private boolean routeDependsOnStart() {
    Span speedMps = agent.scenario().settings().start().speedMps();
    return speedMps.low() < speedMps.high()
        && speedMps.high() > agent.scenario().settings().cruiseMps();
  }

  @Override
  public void close() {
    SimulatorBridge open = bridge;
    bridge = null;
    if (open != null) {
      open.close();
    }
  }
}
