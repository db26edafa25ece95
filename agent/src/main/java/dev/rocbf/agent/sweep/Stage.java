package dev.rocbf.agent.sweep;

import dev.rocbf.agent.episode.Episode;
import dev.rocbf.agent.episode.Score;
import dev.rocbf.agent.episode.Step;
import dev.rocbf.agent.pilot.Agent;
import dev.rocbf.agent.site.EpisodePlan;
import dev.rocbf.agent.site.Site;
import dev.rocbf.bridge.SimulatorBridge;
import dev.rocbf.bridge.VehicleInfo;
import dev.rocbf.bridge.internal.DrawnVehicles;
import dev.rocbf.core.camera.CameraSpec;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/** An agent in a connected simulator, on one of its scenario's maps. Use it from one thread. */
public final class Stage implements AutoCloseable {
  private final Site site;
  private final LongFunction<@Nullable CameraSpec> cameras;
  private final Function<CameraSpec, SimulatorBridge> connect;
  private Agent agent;
  private SimulatorBridge bridge;

  /**
   * Takes over a bridge that was connected with the agent's camera.
   *
   * @param cameras the camera of each seed's episode, or null to keep the one that is mounted
   * @param connect connects again, with another camera
   */
  Stage(
      Agent agent,
      SimulatorBridge bridge,
      Site site,
      LongFunction<@Nullable CameraSpec> cameras,
      Function<CameraSpec, SimulatorBridge> connect) {
    this.agent = agent;
    this.bridge = bridge;
    this.site = site;
    this.cameras = cameras;
    this.connect = connect;
  }

  /** Connects the fleet's first simulator, on the map of the episode of a seed. */
  public static Stage open(Agent agent, Fleet fleet, long seed) {
    Stages stages = new Stages(agent, fleet);
    return stages.open(fleet.simulators().get(0), stages.mapOf(seed));
  }

  /** The agent that drives, with the camera that is mounted. */
  public Agent agent() {
    return agent;
  }

  /** The car, as the simulator describes it. */
  public VehicleInfo vehicle() {
    return bridge.vehicle();
  }

  /** The other vehicles in the last frame, if the simulator tells. The type is internal. */
  public List<DrawnVehicles.Box> drawnVehicles() {
    return bridge instanceof DrawnVehicles drawn ? drawn.drawnVehicles() : List.of();
  }

  /** The route and start of the episode of a seed. */
  public EpisodePlan plan(long seed) {
    return site.plan(seed, bridge::spawnPoints);
  }

  /** Drives one episode, showing each step to {@code watcher}. */
  public Score drive(EpisodePlan plan, Consumer<Step> watcher) {
    CameraSpec wanted = cameras.apply(plan.start().seed());
    if (wanted != null && !wanted.equals(agent.camera())) {
      bridge.close();
      bridge = connect.apply(wanted);
      agent = agent.withCamera(wanted);
    }
    return Episode.drive(agent, bridge, bridge.vehicle(), plan, watcher);
  }

  @Override
  public void close() {
    bridge.close();
  }
}
