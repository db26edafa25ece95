package dev.rocbf.simulator.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.rocbf.bridge.Bridge;
import dev.rocbf.bridge.BridgeContract;
import dev.rocbf.bridge.BridgeSetup;
import dev.rocbf.bridge.EpisodeStart;
import dev.rocbf.bridge.Observation;
import dev.rocbf.bridge.SimulatorException;
import dev.rocbf.bridge.client.CarlaBridge;
import dev.rocbf.bridge.client.Doctor;
import dev.rocbf.bridge.protocol.CarlaVersion;
import dev.rocbf.bridge.protocol.Vector3;
import dev.rocbf.core.camera.Weather;
import dev.rocbf.core.geometry.Pose;
import dev.rocbf.core.road.Road;
import dev.rocbf.simulator.StandInBridge;
import dev.rocbf.simulator.StandInOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The client with the worlds of a server that behaves as CARLA's does. */
@Timeout(60)
class RealWorldTest {
  private static final ServerOptions PLAIN = Servers.plain(CarlaVersion.LATEST);
  private static final BridgeSetup BLIND =
      new BridgeSetup("bends", Servers.SETUP.openDrive(), null, 0.05, null);
  private static final BridgeSetup FROM_A_FILE =
      new BridgeSetup(
          "mine",
          Servers.SETUP.openDrive() + "<!-- another text -->",
          BridgeContract.CAMERA,
          0.05,
          null);

  private static EpisodeStart at(Pose rearAxle, double heightM) {
    return new EpisodeStart(rearAxle, heightM, 5, Weather.CLEAR_NOON, 0);
  }

  private static void assertDrivesTheUsualEpisode(Bridge bridge) {
    Observation usual =
        BridgeContract.episode(new StandInBridge(BLIND, StandInOptions.DEFAULT, Servers.MAP))
            .get(BridgeContract.STEPS);
    assertThat(
            BridgeContract.episode(bridge)
                .get(BridgeContract.STEPS)
                .rearAxle()
                .distanceTo(usual.rearAxle()))
        .isLessThan(0.06);
  }

  @ParameterizedTest
  @ValueSource(strings = {"stray-cues=300", "slow-frames=4", "stray-cues=3 slow-frames=6"})
  void framesThatNobodyAskedForOrThatAreSlowDoNotUpsetTheCount(String faults) {
    try (StandInServer server = StandInServer.start(PLAIN.withFaults(faults.split(" ", -1)));
        Bridge bridge = CarlaBridge.connect(server.address(), BLIND)) {
      assertDrivesTheUsualEpisode(bridge);
      assertThat(server.inspect(ServedWorld::settings).noRendering()).isFalse();
    }
  }

  @Test
  void cuesWithoutEndAreGivenUpOn() {
    try (StandInServer server = StandInServer.start(PLAIN.withFaults("stray-cues=999999999"))) {
      assertThatThrownBy(() -> CarlaBridge.connect(Servers.address(server, "timeout=0.3"), BLIND))
          .hasMessageContaining("that we did not ask for");
      Servers.assertUntouched(server);
    }
  }

  @Test
  void aPlainServerKeepsTheCuesThatItGotWhileRunningFreely() {
    try (StandInServer server = StandInServer.start(PLAIN)) {
      IntStream.range(0, 50).forEach(cue -> server.inspect(ServedWorld::cue));
      List<String> lines = new ArrayList<>();

      assertThat(Doctor.examine(server.address(), "", null, finding -> lines.add(finding.detail())))
          .isTrue();
      assertThat(lines).anyMatch(line -> line.startsWith("it ran 50 frames by itself"));
    }
  }

  @Test
  void onALargeMapTheCarStaysAwakeAndIsMeasuredFromTheMovedOrigin() {
    Road road = Servers.MAP.roads().roads().get(0);
    try (StandInServer server = StandInServer.start(PLAIN.withFaults("large-map=2"));
        CarlaBridge bridge = CarlaBridge.connect(server.address(), BLIND)) {
      assertThat(server.<Vector3>inspect(world -> world.tiles().originM()))
          .isNotEqualTo(Vector3.ZERO);
      assertThat(bridge.vehicle())
          .isEqualTo(new StandInBridge(BLIND, StandInOptions.DEFAULT, Servers.MAP).vehicle());

      Pose farAway = road.poseAt(300, -1.75);
      assertThat(bridge.reset(at(farAway, road.elevationM(300))).rearAxle().distanceTo(farAway))
          .isLessThan(0.03);
      assertDrivesTheUsualEpisode(bridge);
    }
  }

  @Test
  void onALargeMapACarThatIsNoHeroIsFrozen() {
    try (StandInServer server = StandInServer.start(PLAIN.withFaults("large-map=2"))) {
      assertThatThrownBy(
              () -> CarlaBridge.connect(server.address(), BLIND, Map.of("role_name", "mine")))
          .hasMessageContaining("frozen our car");
    }
  }

  @Test
  void aWorldFromOpenDriveIsDrivenFromItsOpenEndAndSaidToBeUnpainted() {
    try (StandInServer server = StandInServer.start(PLAIN);
        CarlaBridge bridge = CarlaBridge.connect(server.address(), FROM_A_FILE)) {
      Observation first = bridge.reset(at(new Pose(0, 1.75, 0), 0));

      assertThat(first.rearAxle().xM()).isBetween(0.0, 1.1);
      assertThat(first.speedMps()).isCloseTo(5, within(0.05));
      assertDrivesTheUsualEpisode(bridge);
      assertThat(bridge.cautions(List.of(Weather.CLEAR_NOON)))
          .singleElement()
          .asString()
          .contains("no lane markings");
      assertThat(server.<String>inspect(world -> world.map().scene().roads().openDrive()))
          .doesNotContain("roadMark");
      assertThat(bridge.openDrive()).contains("roadMark");
    }
  }

  @Test
  void aStartWithNoGroundOrWithASignOnItIsRefusedAndTheNextIsDriven() {
    BridgeSetup blind = new BridgeSetup("mine", FROM_A_FILE.openDrive(), null, 0.05, null);
    try (StandInServer server = StandInServer.start(PLAIN.withFaults("props=100"));
        Bridge bridge = CarlaBridge.connect(Servers.address(server, "timeout=1"), blind)) {
      assertThatThrownBy(() -> bridge.reset(at(new Pose(20, 40, 0), 0)))
          .isInstanceOf(SimulatorException.StartBlocked.class)
          .hasMessageContaining("has no ground on the start at x = 20.0");
      assertThatThrownBy(() -> bridge.reset(at(new Pose(49, 6.3, 0), 0)))
          .isInstanceOf(SimulatorException.StartBlocked.class)
          .hasMessageMatching(".*has (traffic.stop|static.prop.mesh) .actor.*");

      assertDrivesTheUsualEpisode(bridge);
    }
  }
}
