package dev.rocbf.simulator.server;

import static dev.rocbf.simulator.server.Servers.BENDS;
import static dev.rocbf.simulator.server.Servers.SETUP;
import static dev.rocbf.simulator.server.Servers.bits;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.rocbf.bridge.Bridge;
import dev.rocbf.bridge.BridgeContract;
import dev.rocbf.bridge.BridgeSetup;
import dev.rocbf.bridge.Control;
import dev.rocbf.bridge.EpisodeStart;
import dev.rocbf.bridge.Observation;
import dev.rocbf.bridge.SimulatorException;
import dev.rocbf.bridge.client.CarlaBridge;
import dev.rocbf.bridge.client.ServerAddress;
import dev.rocbf.bridge.protocol.CarlaVersion;
import dev.rocbf.bridge.protocol.EpisodeSettings;
import dev.rocbf.core.BadInputException;
import dev.rocbf.core.SharedData;
import dev.rocbf.core.camera.Weather;
import dev.rocbf.core.geometry.Pose;
import dev.rocbf.core.io.TextFiles;
import dev.rocbf.simulator.StandInOptions;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Each fault ends in recovery, or in a failure that names its cause. The timeout catches a hang.
 */
@Timeout(60)
class FaultsTest {
  private static final List<Observation> SOUND = Servers.inProcess(StandInOptions.DEFAULT);
  private static final BridgeSetup OTHER_MAP =
      new BridgeSetup(
          "other",
          SETUP.openDrive() + "<!-- another text -->",
          SETUP.camera(),
          SETUP.tickS(),
          null);

  private static List<Observation> drive(ServerAddress address) {
    try (Bridge bridge = CarlaBridge.connect(address, SETUP)) {
      return BridgeContract.episode(bridge);
    }
  }

  @Test
  void noServer() {
    ServerAddress address;
    try (StandInServer server = StandInServer.start(BENDS)) {
      address = server.address();
    }
    assertThatThrownBy(() -> drive(address))
        .isInstanceOf(SimulatorException.class)
        .hasMessageContainingAll("cannot connect to " + address, "start CARLA");
  }

  @ParameterizedTest
  @CsvSource({"hang=0, version", "hang=30, tick_cue"})
  void aServerThatHangs(String fault, String call) {
    try (StandInServer server = StandInServer.start(BENDS.withFaults(fault))) {
      assertThatThrownBy(() -> drive(Servers.address(server, "timeout=1.5")))
          .isInstanceOf(SimulatorException.class)
          .hasMessageContaining("did not answer " + call + " within 1.5 s");
    }
  }

  @Test
  void aMapLoadSlowerThanAnyCallIsWaitedFor() {
    try (StandInServer server = StandInServer.start(BENDS.withFaults("slow-map-load=3"));
        Bridge bridge = CarlaBridge.connect(Servers.address(server, "timeout=2"), OTHER_MAP)) {
      assertThat(Servers.state(bridge.reset(BridgeContract.START)))
          .isEqualTo(Servers.state(SOUND.get(0)));
    }
  }

  @Test
  void aMapLoadThatNeverEnds() {
    try (StandInServer server = StandInServer.start(BENDS.withFaults("slow-map-load=3600"))) {
      assertThatThrownBy(() -> CarlaBridge.connect(Servers.address(server, "timeout=1"), OTHER_MAP))
          .isInstanceOf(SimulatorException.class)
          .hasMessageContainingAll("did not load other within 8 s", "timeout=SECONDS");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "cut-reply=30, while calling tick_cue",
    "cut-snapshot=30, while reading world snapshots",
    "cut-frame=30, while reading camera pictures",
    "huge-reply=30, claims a size of 2147483647",
    "huge-frame=30, claims a size of 4294967295"
  })
  void aBrokenMessageEndsTheRunAndSparesTheNext(String fault, String cause) {
    try (StandInServer server = StandInServer.start(BENDS.withFaults(fault))) {
      assertThatThrownBy(() -> drive(server.address()))
          .isInstanceOf(SimulatorException.class)
          .hasMessageContaining(cause);
      Servers.assertUntouched(server);
      assertThat(bits(drive(server.address()))).isEqualTo(bits(SOUND));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"late-frames=10", "double-frames=1", "double-frames=3"})
  void lateAndDoubledFramesChangeNothing(String fault) {
    try (StandInServer server = StandInServer.start(BENDS.withFaults(fault))) {
      assertThat(bits(drive(server.address()))).isEqualTo(bits(SOUND));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"drop-frames=17", "swap-frames=17"})
  void aMissingFrameCostsItsTickThePictureAndNoOtherStandsIn(String fault) {
    try (StandInServer server = StandInServer.start(BENDS.withFaults(fault))) {
      List<Observation> seen = drive(Servers.address(server, "timeout=4"));
      assertThat(seen).filteredOn(moment -> moment.frame() == null).hasSize(2);
      for (int step = 0; step < seen.size(); step++) {
        assertThat(bits(seen.get(step)))
            .isIn(bits(SOUND.get(step)), Servers.state(SOUND.get(step)) + " no picture");
      }
    }
  }

  @Test
  void aCameraThatNeverDelivers() {
    try (StandInServer server = StandInServer.start(BENDS.withFaults("drop-frames=1"))) {
      assertThatThrownBy(() -> drive(Servers.address(server, "timeout=1.5")))
          .isInstanceOf(SimulatorException.class)
          .hasMessageContainingAll("sent no camera picture within 1.5 s", "-RenderOffScreen");
      Servers.assertUntouched(server);
    }
  }

  @Test
  void aCameraThatFallsSilentMidway() {
    try (StandInServer server = StandInServer.start(BENDS);
        CarlaBridge bridge = Servers.connect(server)) {
      Control brake = new Control(0, 0, 1);
      bridge.reset(BridgeContract.START);
      bridge.limitFrameWait(Duration.ofMillis(1));
      EpisodeSettings unrendered =
          new EpisodeSettings(true, true, SETUP.tickS(), true, 0.01, 10, List.of());
      server.inspect(world -> world.apply(unrendered));

      for (int tick = 1; tick < 200; tick++) {
        assertThat(bridge.step(brake).frame()).isNull();
      }
      assertThatThrownBy(() -> bridge.step(brake))
          .isInstanceOf(SimulatorException.class)
          .hasMessageContaining("no camera picture for 200 ticks");
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void controlsThatActLate(int ticks) {
    try (StandInServer server = StandInServer.start(BENDS.withFaults("control-delay=" + ticks))) {
      List<Observation> seen = drive(server.address());
      assertThat(seen.get(ticks).yawRateRadps()).isCloseTo(0, within(1e-6));
      assertThat(seen.get(ticks + 1).yawRateRadps())
          .isCloseTo(SOUND.get(1).yawRateRadps(), within(1e-3));
      assertThat(seen.get(BridgeContract.STEPS).yawRateRadps())
          .isCloseTo(SOUND.get(BridgeContract.STEPS).yawRateRadps(), within(0.01));
    }
  }

  @Test
  void anOccupiedSpawnPointIsPassedOverAndItsCarLeftAlone() {
    try (StandInServer server = StandInServer.start(BENDS.withFaults("occupied-spawn=3"))) {
      List<String> before = Servers.actors(server);
      assertThat(Servers.state(drive(server.address()).get(5)))
          .isEqualTo(Servers.state(SOUND.get(5)));
      assertThat(Servers.actors(server)).isEqualTo(before).hasSize(4);
    }
  }

  @Test
  void everySpawnPointOccupied() {
    try (StandInServer server = StandInServer.start(BENDS.withFaults("occupied-spawn=1000"))) {
      assertThatThrownBy(() -> drive(server.address()))
          .isInstanceOf(SimulatorException.class)
          .hasMessageContaining("spawn points occupied");
      assertThat(server.inspect(ServedWorld::settings).synchronous()).isFalse();
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aCarOnTheEpisodesStart(boolean plain) {
    ServerOptions options = plain ? Servers.plain(CarlaVersion.LATEST) : BENDS;
    try (StandInServer server = StandInServer.start(options.withFaults("occupied-spawn=2"));
        Bridge bridge = Servers.connect(server)) {
      EpisodeStart taken = new EpisodeStart(new Pose(2, 1.75, 0), 0, 0, Weather.CLEAR_NOON, 0);
      assertThatThrownBy(() -> bridge.reset(taken))
          .isInstanceOf(SimulatorException.class)
          .hasMessageContainingAll("vehicle.audi.a2", "on the start at x = 2.0");
    }
  }

  @Test
  void whatAKilledRunLeftIsPutRight() {
    try (StandInServer server = StandInServer.start(BENDS.withFaults("leftovers=2"))) {
      assertThat(Servers.actors(server)).hasSize(5);
      assertThat(server.inspect(ServedWorld::settings).synchronous()).isTrue();
      assertThat(bits(drive(server.address()))).isEqualTo(bits(SOUND));
      Servers.assertUntouched(server);
    }
  }

  @Test
  void afterARestartANewConnectionRepeatsTheEpisode() {
    try (StandInServer server = StandInServer.start(BENDS.withFaults("restart=30"))) {
      ServerAddress address = server.address();
      assertThatThrownBy(() -> drive(address))
          .isInstanceOf(SimulatorException.class)
          .hasMessageContaining("lost the server");
      // This waits for the restart to end.
      Servers.assertUntouched(server);
      assertThat(bits(drive(address))).isEqualTo(bits(SOUND));
    }
  }

  @Test
  void anotherClientThatTicksOrTakesTheCarIsNoticed() {
    try (StandInServer server = StandInServer.start(BENDS);
        Bridge bridge = Servers.connect(server)) {
      bridge.reset(BridgeContract.START);
      server.inspect(ServedWorld::cue);
      assertThatThrownBy(() -> bridge.step(BridgeContract.control(0)))
          .hasMessageContaining("other client that is ticking");
      try (Bridge second = Servers.connect(server)) {
        assertThatThrownBy(() -> bridge.step(BridgeContract.control(0)))
            .isInstanceOf(SimulatorException.class);
        assertThat(bits(BridgeContract.episode(second))).isEqualTo(bits(SOUND));
      }
    }
  }

  @Test
  void theManualListsEveryKind() {
    String page = TextFiles.read(SharedData.projectFile("docs/stand-in.md"), 1);

    assertThat(Fault.Kind.values()).allMatch(kind -> page.contains("`" + kind + "=N`"));
  }

  @ParameterizedTest
  @CsvSource({
    "drop-frame=2, did you mean 'drop-frames'",
    "hang, such as hang=2",
    "restart=0, at least 1",
    "control-delay=101, at most 100"
  })
  void aMistypedFaultIsExplained(String text, String advice) {
    assertThatThrownBy(() -> Fault.parse(text))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(advice);
  }
}
