package dev.rocbf.simulator.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.rocbf.bridge.Bridge;
import dev.rocbf.bridge.BridgeContract;
import dev.rocbf.bridge.BridgeSetup;
import dev.rocbf.bridge.Control;
import dev.rocbf.bridge.EpisodeStart;
import dev.rocbf.bridge.Observation;
import dev.rocbf.bridge.SimulatorBridge;
import dev.rocbf.bridge.VehicleInfo;
import dev.rocbf.bridge.client.CarlaBridge;
import dev.rocbf.bridge.protocol.CarlaVersion;
import dev.rocbf.bridge.protocol.VehicleControl;
import dev.rocbf.core.camera.CameraSpec;
import dev.rocbf.core.camera.Weather;
import dev.rocbf.core.control.SpeedPid;
import dev.rocbf.core.geometry.Pose;
import dev.rocbf.simulator.StandInBridge;
import dev.rocbf.simulator.StandInOptions;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The client with the cars of a server that behaves as CARLA's does. */
@Timeout(60)
class RealCarTest {
  private static final ServerOptions PLAIN = Servers.plain(CarlaVersion.LATEST);
  private static final Pose ON_THE_STRAIGHT = new Pose(20, 1.75, 0);

  private static BridgeSetup setup(String blueprint) {
    return new BridgeSetup("bends", Servers.SETUP.openDrive(), null, 0.05, blueprint);
  }

  private static StandInOptions car(String keys) throws IOException {
    return StandInOptions.from(
        new ObjectMapper().readTree("{\"car\": {" + keys + "}}"), Path.of("test"));
  }

  /** The speeds of 1.5 s under the speed PID. */
  private static double[] speedsFrom(Bridge bridge, double speedMps) {
    SpeedPid pid = new SpeedPid(0.05, -16);
    double[] speeds = new double[31];
    speeds[0] =
        bridge
            .reset(new EpisodeStart(ON_THE_STRAIGHT, 0, speedMps, Weather.CLEAR_NOON, 0))
            .speedMps();
    for (int step = 1; step < speeds.length; step++) {
      speeds[step] = bridge.step(new Control(0, pid.throttle(speeds[step - 1]), 0)).speedMps();
    }
    return speeds;
  }

  /** The tangent that the car's path shows, at a crawl so that the tyres do not slip. */
  private static double steerTanDriven(SimulatorBridge bridge, double steerTan) {
    Observation seen = bridge.reset(new EpisodeStart(ON_THE_STRAIGHT, 0, 1, Weather.CLEAR_NOON, 0));
    for (int step = 0; step < 25; step++) {
      seen = bridge.step(new Control(steerTan, 0.1, 0));
    }
    return seen.yawRateRadps() * bridge.vehicle().wheelbaseM() / seen.speedMps();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      vehicle.audi.a2          | "mass_kg": 1300
      vehicle.audi.a2          | "drivetrain": {"moi": 4}
      vehicle.lincoln.mkz_2017 | "mass_kg": 1696
      vehicle.tesla.model3     | "mass_kg": 1845
      """)
  void aMovingStartGoesOnAsIfTheCarHadLongBeenRolling(String blueprint, String keys)
      throws IOException {
    Bridge rolling = new StandInBridge(setup(blueprint), car(keys), Servers.MAP);
    try (StandInServer server = StandInServer.start(PLAIN.withVehicles(car(keys)));
        Bridge bridge = CarlaBridge.connect(server.address(), setup(blueprint))) {
      for (double speedMps : new double[] {5.56, 7.5, 0, 2.5}) {
        assertThat(speedsFrom(bridge, speedMps))
            .containsExactly(speedsFrom(rolling, speedMps), within(0.06));
      }
      assertThat(speedsFrom(bridge, 5.56)[2]).isCloseTo(5.56, within(0.15));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "vehicle.audi.a2, 5, 3",
    "vehicle.audi.a2, 30, 4",
    "vehicle.lincoln.mkz_2020, 5, 3",
    "vehicle.tesla.model3, 5, 1"
  })
  void theCarIsHeldInItsCruisingGear(String blueprint, double speedMps, int gear) {
    try (StandInServer server = StandInServer.start(PLAIN);
        Bridge bridge = CarlaBridge.connect(server.address(), setup(blueprint))) {
      bridge.reset(new EpisodeStart(ON_THE_STRAIGHT, 0, speedMps, Weather.CLEAR_NOON, 0));
      bridge.step(new Control(0, 0.3, 0));

      VehicleControl held =
          server.inspect(world -> world.actors().vehicles().get(0).state().control());
      assertThat(held.manualGearShift()).isTrue();
      assertThat(held.gear()).isEqualTo(gear);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "vehicle.audi.a2, 1",
    "vehicle.audi.a2, 0",
    "vehicle.lincoln.mkz_2017, 0.4",
    "vehicle.tesla.model3, 1"
  })
  void theCarTurnsAsAskedAtLargeAnglesWhateverItsLinkage(String blueprint, double ackermann)
      throws IOException {
    try (StandInServer server =
            StandInServer.start(PLAIN.withVehicles(car("\"ackermann\": " + ackermann)));
        CarlaBridge bridge = CarlaBridge.connect(server.address(), setup(blueprint))) {
      for (double steerTan : new double[] {0.08, -0.5, 1}) {
        assertThat(steerTanDriven(bridge, steerTan) / steerTan).isCloseTo(1, within(0.015));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "vehicle.audi.a2, 2.51, 3.705, 1.789, 1.549, 3.06",
    "vehicle.lincoln.mkz_2020, 2.871, 4.892, 1.837, 1.49, 3.79",
    "vehicle.tesla.model3, 3.005, 4.792, 2.163, 1.488, 3.74"
  })
  void eachCarHasItsOwnSizeAndTheCameraGoesToItsNose(
      String blueprint,
      double wheelbaseM,
      double lengthM,
      double widthM,
      double heightM,
      double forwardM) {
    BridgeSetup setup =
        new BridgeSetup(
            "bends", Servers.SETUP.openDrive(), BridgeContract.CAMERA, 0.05, blueprint, true);
    StandInBridge local = new StandInBridge(setup, StandInOptions.DEFAULT, Servers.MAP);
    try (StandInServer server = StandInServer.start(Servers.BENDS);
        CarlaBridge remote = CarlaBridge.connect(server.address(), setup)) {
      VehicleInfo car = remote.vehicle();

      assertThat(List.of(car.wheelbaseM(), car.lengthM(), car.widthM(), car.heightM()))
          .containsExactly(wheelbaseM, lengthM, widthM, heightM);
      assertThat(remote.camera())
          .isEqualTo(local.camera())
          .isEqualTo(new CameraSpec(48, 24, 100, forwardM, 0, 1.5, -20));
      assertThat(Servers.bits(BridgeContract.episode(remote)))
          .isEqualTo(Servers.bits(BridgeContract.episode(local)));
    }
  }

  @Test
  void aKeyThatIsSetHoldsForAnyBlueprintEvenAtTheDefaultsValue() throws IOException {
    StandInOptions light = car("\"mass_kg\": 1300");
    try (StandInServer server = StandInServer.start(Servers.BENDS);
        CarlaBridge bridge =
            CarlaBridge.connect(
                server.address(), setup("vehicle.tesla.model3"), light.asVehicleAttributes())) {
      assertThat(bridge.vehicle().wheelbaseM()).isEqualTo(3.005);
      assertThat(
              server.<Float>inspect(
                  world -> world.actors().vehicles().get(0).car().physics().massKg()))
          .isEqualTo(1300);
    }
  }
}
