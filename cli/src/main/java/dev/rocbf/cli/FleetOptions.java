package dev.rocbf.cli;

import dev.rocbf.agent.scenario.MapSpec;
import dev.rocbf.agent.scenario.Scenario;
import dev.rocbf.agent.sweep.Fleet;
import dev.rocbf.agent.sweep.Simulator;
import dev.rocbf.bridge.BridgeSetup;
import dev.rocbf.bridge.SimulatorBridge;
import dev.rocbf.bridge.client.CarlaBridge;
import dev.rocbf.bridge.client.ServerAddress;
import dev.rocbf.core.BadInputException;
import dev.rocbf.core.road.OpenDrive;
import dev.rocbf.simulator.StandInBridge;
import dev.rocbf.simulator.StandInMap;
import dev.rocbf.simulator.StandInOptions;
import dev.rocbf.simulator.Towns;
import dev.rocbf.simulator.roadgen.RoadGenerator;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The simulators that a command shares its episodes among. */
final class FleetOptions {
  private static final int MAX_THREADS = 1024;

  @Option(
      names = "--server",
      paramLabel = "HOST:PORT",
      description =
          "A CARLA server, or 'rocbf sim'; repeat it to share the episodes. Default: the stand-in, in process.")
  List<String> servers = new ArrayList<>();

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "In-process episodes at a time. Default: one a core.")
  int threads = Runtime.getRuntime().availableProcessors();

  @Option(
      names = "--reconnect-s",
      paramLabel = "S",
      description =
          "How long to wait for a server that was lost midway, or for a Spark executor. Default: 60.")
  int reconnectS = 60;

  Fleet fleet() {
    if (threads < 1 || threads > MAX_THREADS || reconnectS < 0) {
      throw new BadInputException(
          "--threads must be 1 to " + MAX_THREADS + ", and --reconnect-s 0 or more");
    }
    List<ServerAddress> addresses = servers.stream().map(ServerAddress::parse).toList();
    if (addresses.stream().map(address -> address.host() + ":" + address.port()).distinct().count()
        < addresses.size()) {
      throw new BadInputException(
          "a --server is named twice; one server drives one episode at a time");
    }
    List<Simulator> simulators =
        addresses.isEmpty()
            ? Collections.nCopies(threads, new InProcess())
            : addresses.stream().map(FleetOptions::remote).toList();
    return new Fleet(
        simulators,
        RoadGenerator::openDrive,
        RoadGenerator::townOpenDrive,
        Map.of(
            MapSpec.Layout.JUNCTIONS,
            RoadGenerator::junctionsOpenDrive,
            MapSpec.Layout.SPLITS,
            RoadGenerator::splitsOpenDrive),
        Duration.ofSeconds(reconnectS));
  }

  /** One server, or the stand-in in process if there is none. */
  static Fleet single(@Nullable ServerAddress server) {
    return new Fleet(
        List.of(server == null ? new InProcess() : remote(server)),
        RoadGenerator::openDrive,
        RoadGenerator::townOpenDrive,
        Map.of(
            MapSpec.Layout.JUNCTIONS,
            RoadGenerator::junctionsOpenDrive,
            MapSpec.Layout.SPLITS,
            RoadGenerator::splitsOpenDrive),
        Duration.ZERO);
  }

  private static Simulator remote(ServerAddress address) {
    return (setup, scenario) ->
        CarlaBridge.connect(address, setup, standInOptions(scenario).asVehicleAttributes());
  }

  private static StandInOptions standInOptions(Scenario scenario) {
    return StandInOptions.from(scenario.settings().standIn(), scenario.file());
  }

  /** The stand-in, whose threads share the scenery of the map that was loaded last. */
  private static final class InProcess implements Simulator {
    private @Nullable BridgeSetup loaded;
    private @Nullable StandInMap map;

    @Override
    public synchronized SimulatorBridge connect(BridgeSetup setup, Scenario scenario) {
      StandInOptions options = standInOptions(scenario);
      if (map == null
          || loaded == null
          || !setup.mapName().equals(loaded.mapName())
          || !Objects.equals(setup.openDrive(), loaded.openDrive())) {
        String text = setup.openDrive();
        map =
            new StandInMap(
                text == null
                    ? OpenDrive.read(Towns.fromEnvironment().file(setup.mapName()))
                    : OpenDrive.parse(text, setup.mapName()));
        loaded = setup;
      }
      return new StandInBridge(setup, options, map);
    }
  }
}
