package dev.rocbf.agent.internal.host;

import dev.rocbf.agent.pilot.Agent;
import dev.rocbf.agent.scenario.MapSpec;
import dev.rocbf.agent.sweep.Fleet;
import dev.rocbf.agent.sweep.Simulator;
import dev.rocbf.agent.sweep.Stage;
import dev.rocbf.bridge.BridgeSetup;
import dev.rocbf.bridge.SimulatorBridge;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Lends cars on a scenario's maps. Environments that share this read each map once. */
final class CarPool implements AutoCloseable {
  private final Agent agent;
  private final Supplier<Fleet> fleets;
  private final int keptMaps;
  private final Map<MapSpec.Source, OpenMap> open = new LinkedHashMap<>(16, 0.75f, true);

  /** A car on the map of a stage. Closing it hands it back. */
  final class Car implements AutoCloseable {
    private final OpenMap opened;
    private final SimulatorBridge bridge;

    private Car(OpenMap opened, SimulatorBridge bridge) {
      this.opened = opened;
      this.bridge = bridge;
    }

    Stage stage() {
      return opened.stage;
    }

    SimulatorBridge bridge() {
      return bridge;
    }

    @Override
    public void close() {
      synchronized (CarPool.this) {
        opened.idle.push(bridge);
      }
    }
  }

  /** {@code keptMaps} must be 1 for a server, which holds one map at a time. */
  CarPool(Agent agent, Supplier<Fleet> fleets, int keptMaps) {
    this.agent = agent;
    this.fleets = fleets;
    this.keptMaps = keptMaps;
  }

  /** A car on the map of the episode of a seed. */
  synchronized Car lend(long seed) {
    List<MapSpec.Source> maps = agent.scenario().settings().map().sources();
    MapSpec.Source map = maps.get(Math.floorMod(seed, maps.size()));
    OpenMap opened = open.get(map);
    if (opened == null) {
      makeRoom();
      opened = new OpenMap(seed);
      open.put(map, opened);
    }
    if (opened.idle.isEmpty()) {
      opened.connect(Objects.requireNonNull(opened.setup));
    }
    return new Car(opened, opened.idle.pop());
  }

  private void makeRoom() {
    for (Iterator<OpenMap> oldest = open.values().iterator();
        oldest.hasNext() && open.size() >= keptMaps; ) {
      OpenMap opened = oldest.next();
      if (opened.idle.size() == opened.cars.size()) {
        oldest.remove();
        opened.close();
      }
    }
  }

  /** Disconnects every car. A later loan connects again. */
  @Override
  public synchronized void close() {
    List<OpenMap> all = List.copyOf(open.values());
    open.clear();
    all.forEach(OpenMap::close);
  }

  private final class OpenMap {
    private final List<SimulatorBridge> cars = new ArrayList<>();
    private final Deque<SimulatorBridge> idle = new ArrayDeque<>();
    private final Simulator simulator;
    private final Stage stage;
    private @Nullable BridgeSetup setup;

    OpenMap(long seed) {
      Fleet fleet = fleets.get();
      simulator = fleet.simulators().get(0);
      Simulator noted = (wanted, scenario) -> connect(wanted);
      stage = Stage.open(agent, fleet.with(List.of(noted)), seed);
    }

    private SimulatorBridge connect(BridgeSetup wanted) {
      setup = wanted;
      SimulatorBridge car = simulator.connect(wanted, agent.scenario());
      cars.add(car);
      idle.push(car);
      return car;
    }

    private void close() {
      cars.forEach(SimulatorBridge::close);
    }
  }
}
