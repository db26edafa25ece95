package dev.rocbf.agent.sweep;

import dev.rocbf.agent.pilot.Agent;
import dev.rocbf.agent.scenario.MapSpec;
import dev.rocbf.agent.scenario.Settings;
import dev.rocbf.agent.site.Site;
import dev.rocbf.bridge.BridgeSetup;
import dev.rocbf.bridge.SimulatorBridge;
import dev.rocbf.core.BadInputException;
import dev.rocbf.core.camera.CameraSpec;
import dev.rocbf.core.io.Csv;
import dev.rocbf.core.road.OpenDrive;
import dev.rocbf.core.road.RoadMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Opens the maps of one scenario on simulators. Safe to share between threads. */
final class Stages {
  /** Episodes come grouped by map, so threads are never many maps apart. */
  private static final int KEPT_MAPS = 4;

  private final Agent agent;
  private final Fleet fleet;
  private final Map<MapSpec.Source, Site> sites = new LinkedHashMap<>();

  Stages(Agent agent, Fleet fleet) {
    this.agent = agent;
    this.fleet = fleet;
  }

  /** The map of the episode of a seed. */
  MapSpec.Source mapOf(long seed) {
    List<MapSpec.Source> sources = agent.scenario().settings().map().sources();
    return sources.get(Math.floorMod(seed, sources.size()));
  }

  Stage open(Simulator simulator, MapSpec.Source source) {
    if (source instanceof MapSpec.Town town) {
      return open(
          simulator,
          town.name(),
          null,
          bridge -> site(source, () -> OpenDrive.parse(bridge.openDrive(), town.name())));
    }
    // The map and route are read first, so that a mistake in them never disturbs a server.
    Site site = site(source, () -> read(source));
    return open(simulator, site.map().name(), site.map().openDrive(), bridge -> site);
  }

  private Stage open(
      Simulator simulator,
      String mapName,
      @Nullable String openDrive,
      Function<SimulatorBridge, Site> site) {
    Settings settings = agent.scenario().settings();
    BiFunction<@Nullable CameraSpec, Boolean, SimulatorBridge> connect =
        (camera, atNose) ->
            simulator.connect(
                new BridgeSetup(
                    mapName, openDrive, camera, settings.tickS(), settings.vehicle(), atNose),
                agent.scenario());
    CameraSpec camera = agent.camera();
    SimulatorBridge bridge = connect.apply(camera, agent.cameraAtNose());
    if (camera != null && agent.cameraAtNose()) {
      camera = bridge.vehicle().atNose(camera);
      if (!camera.equals(bridge.camera())) {
        // A program's own bridge may not know how to place a camera, so it is told the place.
        bridge.close();
        bridge = connect.apply(camera, false);
      }
    }
    try {
      return new Stage(
          agent.withCamera(camera),
          bridge,
          site.apply(bridge),
          this::drawnCamera,
          other -> connect.apply(other, false));
    } catch (RuntimeException e) {
      bridge.close();
      throw e;
    }
  }

  private @Nullable CameraSpec drawnCamera(long seed) {
    Settings settings = agent.scenario().settings();
    boolean drawn =
        Boolean.TRUE.equals(settings.collect().randomCameras())
            && agent.camera() != null
            && agent.perception() == null;
    return drawn ? RandomCameras.of(seed, settings.map().sources().size()) : null;
  }

  private RoadMap read(MapSpec.Source source) {
    if (source instanceof MapSpec.Generated generated) {
      long seed = generated.seed();
      return switch (generated.layout()) {
        case MIXED -> OpenDrive.parse(fleet.roadGenerator().apply(seed), "generated-" + seed);
        case TOWN -> OpenDrive.parse(fleet.townGenerator().apply(seed), "generated-town-" + seed);
        case JUNCTIONS, SPLITS -> {
          LongFunction<String> generator = fleet.otherGenerators().get(generated.layout());
          if (generator == null) {
            throw new BadInputException(
                "generated " + Csv.cell(generated.layout()) + " need a Fleet with their generator");
          }
          yield OpenDrive.parse(
              generator.apply(seed), "generated-" + Csv.cell(generated.layout()) + "-" + seed);
        }
      };
    }
    return OpenDrive.read(agent.scenario().resolve(((MapSpec.File) source).path()));
  }

  private synchronized Site site(MapSpec.Source source, Supplier<RoadMap> map) {
    Site site = sites.computeIfAbsent(source, absent -> new Site(agent.scenario(), map.get()));
    if (sites.size() > KEPT_MAPS) {
      sites.remove(sites.keySet().iterator().next());
    }
    return site;
  }
}
