package dev.rocbf.simulator.server;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rocbf.bridge.BridgeContract;
import dev.rocbf.bridge.BridgeSetup;
import dev.rocbf.bridge.Observation;
import dev.rocbf.bridge.client.CarlaBridge;
import dev.rocbf.bridge.client.ServerAddress;
import dev.rocbf.bridge.protocol.CarlaVersion;
import dev.rocbf.bridge.protocol.EpisodeSettings;
import dev.rocbf.core.road.OpenDrive;
import dev.rocbf.simulator.StandInBridge;
import dev.rocbf.simulator.StandInMap;
import dev.rocbf.simulator.StandInOptions;
import java.util.Arrays;
import java.util.List;

/** What the tests of the server share. */
final class Servers {
  static final BridgeSetup SETUP = BridgeContract.setup();
  static final ServerOptions BENDS =
      ServerOptions.DEFAULT.withMap(OpenDrive.parse(SETUP.openDrive(), "bends"));
  static final StandInMap MAP = new StandInMap(BENDS.map());

  private Servers() {}

  static ServerOptions plain(CarlaVersion version) {
    return BENDS.imitating(new ServerOptions.Imitation(version, version.toString(), true));
  }

  static CarlaBridge connect(StandInServer server) {
    return CarlaBridge.connect(server.address(), SETUP);
  }

  static ServerAddress address(StandInServer server, String options) {
    return ServerAddress.parse(server.address() + "," + options);
  }

  static List<Observation> inProcess(StandInOptions options) {
    return BridgeContract.episode(new StandInBridge(SETUP, options, MAP));
  }

  /** Every bit of every observation, in a form that can be compared. */
  static List<String> bits(List<Observation> episode) {
    return episode.stream().map(Servers::bits).toList();
  }

  static String bits(Observation seen) {
    return state(seen)
        + " "
        + (seen.frame() == null ? "no picture" : Arrays.hashCode(seen.frame().bgra()));
  }

  static String state(Observation seen) {
    return List.of(
            seen.timeS(),
            seen.rearAxle(),
            seen.speedMps(),
            seen.lateralSpeedMps(),
            seen.yawRateRadps(),
            seen.collided())
        .toString();
  }

  static List<String> actors(StandInServer server) {
    return server.inspect(
        world -> world.actors().all().stream().map(actor -> actor.description().id()).toList());
  }

  static void assertUntouched(StandInServer server) {
    assertThat(actors(server)).containsExactly("spectator");
    EpisodeSettings settings = server.inspect(ServedWorld::settings);
    assertThat(settings.synchronous()).isFalse();
    assertThat(settings.fixedDeltaS()).isNull();
  }
}
