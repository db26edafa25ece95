package dev.rocbf.agent.sweep;

import dev.rocbf.agent.episode.Episode;
import dev.rocbf.agent.episode.Score;
import dev.rocbf.agent.episode.Step;
import dev.rocbf.agent.pilot.Agent;
import dev.rocbf.agent.site.EpisodePlan;
import dev.rocbf.agent.site.Site;
import dev.rocbf.bridge.SimulatorBridge;
import dev.rocbf.bridge.VehicleInfo;
import java.util.function.Consumer;

/** An agent in a connected simulator, on one of its scenario's maps. Use it from one thread. */
public final class Stage implements AutoCloseable {
  private final Agent agent;
  private final SimulatorBridge bridge;
  private final Site site;

  Stage(Agent agent, SimulatorBridge bridge, Site site) {
    this.agent = agent;
    this.bridge = bridge;
    this.site = site;
  }

  /** Connects the fleet's first simulator, on the map of the episode of a seed. */
  public static Stage open(Agent agent, Fleet fleet, long seed) {
    Stages stages = new Stages(agent, fleet);
    return stages.open(fleet.simulators().get(0), stages.mapOf(seed));
  }

  /** The agent that drives. */
  public Agent agent() {
    return agent;
  }

  /** The car, as the simulator describes it. */
  public VehicleInfo vehicle() {
    return bridge.vehicle();
  }

  /** The route and start of the episode of a seed. */
  public EpisodePlan plan(long seed) {
    return site.plan(seed);
  }

  /** Drives one episode, showing each step to {@code watcher}. */
  public Score drive(EpisodePlan plan, Consumer<Step> watcher) {
    return Episode.drive(agent, bridge, bridge.vehicle(), plan, watcher);
  }

  @Override
  public void close() {
    bridge.close();
  }
}
