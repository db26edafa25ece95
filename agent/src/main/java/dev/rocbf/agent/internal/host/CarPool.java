package dev.rocbf.cli.internal;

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
final class Venues implements AutoCloseable {
  private final Agent agent;
  private final Supplier<Fleet> fleets;
  private final int keptMaps;
  private final Map<MapSpec.Source, Venue> open = new LinkedHashMap<>(16, 0.75f, true);

  /** A car on the map of a stage. Closing it hands it back. */
  final class Loan implements AutoCloseable {
    private final Venue venue;
    private final SimulatorBridge bridge;

    private Loan(Venue venue, SimulatorBridge bridge) {
      this.venue = venue;
      this.bridge = bridge;
    }

    Stage stage() {
      return venue.stage;
    }

    SimulatorBridge bridge() {
      return bridge;
    }

    @Override
    public void close() {
      synchronized (Venues.this) {
        venue.idle.push(bridge);
      }
    }
  }

  /** {@code keptMaps} must be 1 for a server, which holds one map at a time. */
  Venues(Agent agent, Supplier<Fleet> fleets, int keptMaps) {
    this.agent = agent;
    this.fleets = fleets;
    this.keptMaps = keptMaps;
  }

  /** A car on the map of the episode of a seed. */
  synchronized Loan lend(long seed) {
    List<MapSpec.Source> maps = agent.scenario().settings().map().sources();
    MapSpec.Source map = maps.get(Math.floorMod(seed, maps.size()));
    Venue venue = open.get(map);
    if (venue == null) {
      makeRoom();
      venue = new Venue(seed);
      open.put(map, venue);
    }
    if (venue.idle.isEmpty()) {
      venue.connect(Objects.requireNonNull(venue.setup));
    }
    return new Loan(venue, venue.idle.pop());
  }

  private void makeRoom() {
    for (Iterator<Venue> oldest = open.values().iterator();
        oldest.hasNext() && open.size() >= keptMaps; ) {
      Venue venue = oldest.next();
      if (venue.idle.size() == venue.cars.size()) {
        oldest.remove();
        venue.close();
      }
    }
  }

  /** Disconnects every car. A later loan connects again. */
  @Override
  public synchronized void close() {
    List<Venue> all = List.copyOf(open.values());
    open.clear();
    all.forEach(Venue::close);
  }

  private final class Venue {
    private final List<SimulatorBridge> cars = new ArrayList<>();
    private final Deque<SimulatorBridge> idle = new ArrayDeque<>();
    private final Simulator simulator;
    private final Stage stage;
    private @Nullable BridgeSetup setup;

    Venue(long seed) {
      Fleet fleet = fleets.get();
      simulator = fleet.simulators().get(0);
      Simulator noted = (wanted, scenario) -> connect(wanted);
      stage =
          Stage.open(
              agent,
              new Fleet(
                  List.of(noted),
                  fleet.roadGenerator(),
                  fleet.townGenerator(),
                  fleet.junctionsGenerator(),
                  fleet.patience()),
              seed);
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
