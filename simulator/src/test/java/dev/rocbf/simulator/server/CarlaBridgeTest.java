package dev.rocbf.simulator.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.rocbf.bridge.Bridge;
import dev.rocbf.bridge.BridgeContract;
import dev.rocbf.bridge.BridgeSetup;
import dev.rocbf.bridge.Control;
import dev.rocbf.bridge.EpisodeStart;
import dev.rocbf.bridge.Observation;
import dev.rocbf.bridge.VehicleInfo;
import dev.rocbf.bridge.client.CarlaBridge;
import dev.rocbf.core.BadInputException;
import dev.rocbf.core.SharedData;
import dev.rocbf.core.camera.Weather;
import dev.rocbf.core.io.TextFiles;
import dev.rocbf.core.road.Road;
import dev.rocbf.simulator.CameraOutage;
import dev.rocbf.simulator.StandInBridge;
import dev.rocbf.simulator.StandInOptions;
import dev.rocbf.simulator.car.CarParameters;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The client against the server, which it recognises as the stand-in. */
class CarlaBridgeTest extends BridgeContract {
  private final StandInServer server = StandInServer.start(Servers.BENDS);

  @Override
  protected Bridge open() {
    return Servers.connect(server);
  }

  @AfterEach
  void leavesTheServerAsItWas() {
    try (server) {
      Servers.assertUntouched(server);
    }
  }

  @Test
  void agreesWithTheInProcessStandInBitForBit() {
    StandInOptions options =
        new StandInOptions(
            CarParameters.DEFAULT,
            new StandInOptions.Spread(0.1, 0.1, 0.1),
            1,
            List.of(
                new CameraOutage(CameraOutage.Kind.LOST, 0.5, 0.7),
                new CameraOutage(CameraOutage.Kind.FROZEN, 1.0, 1.2)));
    Bridge local = new StandInBridge(setup(), options, Servers.MAP);
    List<Weather> weathers = List.copyOf(Weather.presets().values());
    Road road = Servers.MAP.roads().roads().get(0);
    SplittableRandom random = new SplittableRandom(1);
    int collisions = 0;
    try (Bridge remote =
        CarlaBridge.connect(server.address(), setup(), options.asVehicleAttributes())) {
      for (int episode = 0; episode < 8; episode++) {
        double sM = random.nextDouble(10, 350);
        EpisodeStart start =
            new EpisodeStart(
                road.poseAt(sM, random.nextDouble(-2, 2)).turned(random.nextDouble(-0.3, 0.3)),
                road.elevationM(sM),
                random.nextDouble(8),
                weathers.get(random.nextInt(weathers.size())),
                random.nextLong());
        assertThat(Servers.bits(remote.reset(start))).isEqualTo(Servers.bits(local.reset(start)));
        for (int step = 0; step < 50; step++) {
          Control control =
              new Control(
                  random.nextDouble(-0.2, 0.5), random.nextDouble(), step % 9 == 0 ? 0.2 : 0);
          Observation seen = remote.step(control);
          assertThat(Servers.bits(seen)).isEqualTo(Servers.bits(local.step(control)));
          collisions += seen.collided() ? 1 : 0;
        }
      }
    }
    assertThat(collisions).isBetween(1, 399);
  }

  @Test
  void sendsItsOwnMapToAServerThatHasAnother() {
    String loop = TextFiles.read(SharedData.projectFile("scenarios/maps/loop.xodr"), 1);
    try (CarlaBridge bridge =
        CarlaBridge.connect(server.address(), new BridgeSetup("loop", loop, null, TICK_S, null))) {
      assertThat(server.<String>inspect(world -> world.map().openDrive())).isEqualTo(loop);
      assertThat(bridge.reset(START).frame()).isNull();
    }
  }

  @Test
  void namesTheNearestVehicleAndTown() {
    assertThatThrownBy(
            () ->
                CarlaBridge.connect(
                    server.address(), new BridgeSetup("", null, null, TICK_S, "vehicle.audi.a3")))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("did you mean 'vehicle.audi.a2'");
    assertThatThrownBy(
            () ->
                CarlaBridge.connect(
                    server.address(), new BridgeSetup("bend", null, null, TICK_S, null)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("did you mean 'bends'");
  }

  @Test
  void steeringFollowsTheVehiclesOwnLockCurveAndAxles(@TempDir Path folder) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("van.json"),
            """
            {"car": {"wheelbase_m": 3.4, "rear_axle_m": 1.9, "lock_deg": 35, "rear_stiffness_n_per_rad": 55000,
              "steering_curve": [{"speed_kmh": 0, "share": 1}, {"speed_kmh": 30, "share": 0.3}]}}
            """);
    try (CarlaBridge van =
        CarlaBridge.connect(
            server.address(), setup(), StandInOptions.read(file).asVehicleAttributes())) {
      assertThat(van.vehicle())
          .isEqualTo(
              new VehicleInfo(
                  "vehicle.audi.a2", 3.4, 1.789, Math.toRadians(35), 3.705, 1.549, 3.752));
      Observation steady = episode(van).get(STEPS / 2);
      assertThat(steady.yawRateRadps() * 3.4 / steady.speedMps())
          .isCloseTo(control(0).steerTan(), within(0.001));
      assertThat(steady.lateralSpeedMps()).isCloseTo(0, within(0.03));
    }
  }
}
