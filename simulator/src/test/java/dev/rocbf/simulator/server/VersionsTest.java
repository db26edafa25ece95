package dev.rocbf.simulator.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rocbf.bridge.Bridge;
import dev.rocbf.bridge.BridgeContract;
import dev.rocbf.bridge.BridgeSetup;
import dev.rocbf.bridge.SimulatorException;
import dev.rocbf.bridge.client.CarlaBridge;
import dev.rocbf.bridge.protocol.CarlaVersion;
import dev.rocbf.core.SharedData;
import dev.rocbf.core.road.OpenDrive;
import dev.rocbf.simulator.StandInOptions;
import dev.rocbf.simulator.Towns;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class VersionsTest {
  private static ServerOptions naming(CarlaVersion layout, String name) {
    return Servers.BENDS.imitating(new ServerOptions.Imitation(layout, name, false));
  }

  @ParameterizedTest
  @EnumSource
  void everyReleaseGivesTheSameEpisodeInATownLoadedByName(CarlaVersion version) {
    ServerOptions options =
        ServerOptions.DEFAULT
            .withMap(OpenDrive.read(SharedData.projectFile("scenarios/maps/loop.xodr")))
            .imitating(ServerOptions.Imitation.of(version))
            .withTowns(new Towns(List.of(SharedData.projectFile("scenarios/maps"))));
    BridgeSetup byName =
        new BridgeSetup("Bends", null, BridgeContract.CAMERA, BridgeContract.TICK_S, null);
    try (StandInServer server = StandInServer.start(options)) {
      try (CarlaBridge bridge = CarlaBridge.connect(server.address(), byName)) {
        assertThat(bridge.openDrive()).isEqualTo(Servers.SETUP.openDrive());
        assertThat(Servers.bits(BridgeContract.episode(bridge)))
            .isEqualTo(Servers.bits(Servers.inProcess(StandInOptions.DEFAULT)));
      }
      Servers.assertUntouched(server);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"0.9.10", "0.10.0", "0.9.17", "0.9.15-212-g8f7e40f3", "d7b45c1e"})
  void anUnknownReleaseIsRefusedByName(String name) {
    try (StandInServer server = StandInServer.start(naming(CarlaVersion.LATEST, name))) {
      assertThatThrownBy(() -> Servers.connect(server))
          .isInstanceOf(SimulatorException.class)
          .hasMessageContainingAll("'" + name + "'", "0.9.11 to 0.9.16");
      Servers.assertUntouched(server);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"294096e", "294096e-dirty", "294096eb1-dirty"})
  void aSourceBuildOfTheNewestReleaseIsKnownByItsCommit(String name) {
    try (StandInServer server = StandInServer.start(naming(CarlaVersion.V0_9_16, name));
        Bridge bridge = Servers.connect(server)) {
      assertThat(bridge.reset(BridgeContract.START).frame()).isNotNull();
    }
  }

  @ParameterizedTest
  @CsvSource({"0.9.14-212-g8f7e40f3, 0.9.14", "1a2b3c4-dirty, 0.9.16"})
  void anotherSourceBuildIsAdvisedTheReleaseThatItsNameSuggests(String name, String release) {
    try (StandInServer server = StandInServer.start(naming(CarlaVersion.LATEST, name))) {
      assertThatThrownBy(() -> Servers.connect(server)).hasMessageEndingWith(",version=" + release);
    }
  }

  @Test
  void aBuildThatReportsAHashWorksWithTheOverride() {
    try (StandInServer server = StandInServer.start(naming(CarlaVersion.V0_9_13, "d7b45c1e"));
        Bridge bridge =
            CarlaBridge.connect(Servers.address(server, "version=0.9.13"), Servers.SETUP)) {
      assertThat(BridgeContract.episode(bridge).get(1).frame()).isNotNull();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "V0_9_11, 0.9.12",
    "V0_9_12, 0.9.11",
    "V0_9_13, 0.9.14",
    "V0_9_15, 0.9.16",
    "V0_9_16, 0.9.15"
  })
  void aWrongOverrideIsRefusedAndNeverMisread(CarlaVersion layout, String claimed) {
    try (StandInServer server = StandInServer.start(naming(layout, "d7b45c1e"))) {
      assertThatThrownBy(
              () ->
                  CarlaBridge.connect(Servers.address(server, "version=" + claimed), Servers.SETUP))
          .isInstanceOf(SimulatorException.class)
          .hasMessageContaining("is version=" + claimed + " right?");
      Servers.assertUntouched(server);
    }
  }
}
