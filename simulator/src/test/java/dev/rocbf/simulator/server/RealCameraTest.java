package dev.rocbf.simulator.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.rocbf.bridge.Bridge;
import dev.rocbf.bridge.BridgeContract;
import dev.rocbf.bridge.BridgeSetup;
import dev.rocbf.bridge.EpisodeStart;
import dev.rocbf.bridge.client.CarlaBridge;
import dev.rocbf.bridge.protocol.CarlaVersion;
import dev.rocbf.core.camera.Weather;
import dev.rocbf.simulator.internal.PictureEffects;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** The client with a camera that has the habits of CARLA's. */
@Timeout(60)
class RealCameraTest {
  private final StandInServer server = StandInServer.start(Servers.plain(CarlaVersion.LATEST));

  @AfterEach
  void leavesTheServerAsItWas() {
    try (server) {
      Servers.assertUntouched(server);
    }
  }

  private CarlaBridge connect(String blueprint) {
    return CarlaBridge.connect(
        server.address(),
        new BridgeSetup(
            "bends", Servers.SETUP.openDrive(), BridgeContract.CAMERA, 0.05, blueprint, true));
  }

  private static Weather weather(String name) {
    return Weather.presets().get(name);
  }

  private static byte[] firstPicture(Bridge bridge, String weather) {
    return bridge
        .reset(new EpisodeStart(BridgeContract.START.rearAxle(), 0, 5, weather(weather), 0))
        .frame()
        .bgra();
  }

  private PictureEffects.Lens lens() {
    return server.inspect(
        world ->
            world.actors().all().stream()
                .filter(ServedCamera.class::isInstance)
                .map(ServedCamera.class::cast)
                .findFirst()
                .orElseThrow()
                .lensState());
  }

  private static double meanDifference(byte[] one, byte[] other) {
    return IntStream.range(0, one.length)
        .map(i -> Math.abs((one[i] & 0xFF) - (other[i] & 0xFF)))
        .average()
        .orElseThrow();
  }

  @Test
  void anEpisodesFirstPictureOwesNothingToTheWeatherBeforeIt() {
    server.inspect(
        world -> {
          world.setWeather(weather("HardRainNoon"));
          return true;
        });
    try (Bridge bridge = connect(null)) {
      byte[] clear = firstPicture(bridge, "ClearNoon");
      assertThat(lens()).isEqualTo(PictureEffects.Lens.CLEAN);

      firstPicture(bridge, "ClearNight");
      assertThat(lens()).isEqualTo(PictureEffects.Lens.CLEAN);
      firstPicture(bridge, "HardRainNight");
      assertThat(lens()).isEqualTo(PictureEffects.Lens.CLEAN.withDeposits(1, 0));
      firstPicture(bridge, "DustStorm");
      assertThat(lens()).isEqualTo(PictureEffects.Lens.CLEAN.withDeposits(0, 1));

      assertThat(meanDifference(firstPicture(bridge, "ClearNoon"), clear)).isLessThan(0.5);
    }
  }

  @Test
  void theLampsAreLitAtNightAndACarWithoutAnyIsNamed() {
    List<Weather> night = List.of(weather("ClearNoon"), weather("ClearNight"));
    byte[] lit;
    try (CarlaBridge tesla = connect("vehicle.tesla.model3")) {
      lit = firstPicture(tesla, "ClearNight");
      assertThat(tesla.cautions(night)).isEmpty();
      server.inspect(
          world -> {
            world.actors().vehicles().get(0).setLights(0);
            return true;
          });
      assertThat(meanDifference(firstPicture(tesla, "ClearNight"), lit)).isGreaterThan(5);
    }
    try (CarlaBridge audi = connect("vehicle.audi.a2")) {
      assertThat(audi.cautions(night)).singleElement().asString().contains("no headlamps");
      assertThat(audi.cautions(night.subList(0, 1))).isEmpty();
    }
  }

  @Test
  void aCameraLeftAloneKeepsItsRainBlursAndTakesTwoSecondsToSeeInTheDark() {
    CameraMemory camera = new CameraMemory(0.45);
    camera.after(1, weather("MidRainyNoon"), 0);
    camera.after(1, weather("ClearNoon"), 0);

    PictureEffects.Lens dusk = camera.after(0.05, weather("ClearNight"), 4);

    assertThat(dusk.rain()).isEqualTo(0.6);
    assertThat(dusk.travelM()).isCloseTo(0.09, within(1e-9));
    assertThat(dusk.exposureStops()).isCloseTo(-1.9, within(1e-9));
    assertThat(camera.after(1.8, weather("ClearNight"), 0).exposureStops()).isNegative();
    assertThat(camera.after(0.15, weather("ClearNight"), 0).exposureStops()).isZero();
  }
}
