package dev.rocbf.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rocbf.bridge.Bridge;
import dev.rocbf.bridge.BridgeContract;
import dev.rocbf.bridge.Control;
import dev.rocbf.bridge.EpisodeStart;
import dev.rocbf.bridge.Observation;
import dev.rocbf.core.geometry.Pose;
import dev.rocbf.simulator.car.CarParameters;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class StandInBridgeTest extends BridgeContract {
  private static final StandInMap MAP = StandInMap.of(setup(), Towns.NONE);

  @Override
  protected Bridge open() {
    return open(StandInOptions.DEFAULT);
  }

  private static StandInBridge open(StandInOptions options) {
    return new StandInBridge(setup(), options, MAP);
  }

  private static StandInOptions withOutage(CameraOutage.Kind kind) {
    return new StandInOptions(
        CarParameters.DEFAULT,
        StandInOptions.DEFAULT.spread(),
        0,
        List.of(new CameraOutage(kind, 0.5, 1.0)));
  }

  @Test
  void leavingTheRoadIsACollision() {
    Bridge bridge = open();
    Observation seen = bridge.reset(START);
    while (!seen.collided() && seen.timeS() < 10) {
      seen = bridge.step(new Control(0.1, 0.3, 0));
    }
    assertThat(seen.collided()).isTrue();
    assertThat(MAP.roads().surfaceAt(seen.rearAxle().xM(), seen.rearAxle().yM(), 0)).isNull();
    // Two lanes and a shoulder are 8.5 m wide, and a tick carries the car less than 0.3 m.
    assertThat(seen.rearAxle().yM()).isBetween(8.5, 8.8);
  }

  /** From the camera to the tail of the nearest vehicle in its lane; infinite if there is none. */
  private static double gapAheadM(StandInBridge bridge, Observation seen) {
    Pose eye = seen.rearAxle().moved(CAMERA.forwardM(), 0);
    int lane = MAP.roads().lanesAt(eye.xM(), eye.yM()).get(0).lane().id();
    return bridge.drawnVehicles().stream()
        .filter(box -> MAP.roads().lanesAt(box.xM(), box.yM()).get(0).lane().id() == lane)
        .mapToDouble(
            box -> Math.hypot(box.xM() - eye.xM(), box.yM() - eye.yM()) - box.lengthM() / 2)
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }

  @Test
  void someVehiclesAheadStartAsInAQueueAndPullAway() {
    StandInBridge bridge = open(StandInOptions.DEFAULT);
    int ahead = 0;
    int queued = 0;
    for (long seed = 0; seed < 1500; seed++) {
      Observation seen =
          bridge.reset(new EpisodeStart(START.rearAxle(), 0, 0, START.weather(), seed));
      double gapM = gapAheadM(bridge, seen);
      assertThat(gapM).isGreaterThan(1);
      ahead += Double.isFinite(gapM) ? 1 : 0;
      // Nearer than any other vehicle ahead comes.
      if (gapM < 4.5) {
        queued++;
        while (seen.timeS() < 4) {
          seen = bridge.step(new Control(0, 0, 1));
        }
        assertThat(gapAheadM(bridge, seen)).isBetween(4.5, 45.0);
      }
    }
    // Half of a third.
    assertThat(queued / (double) ahead).isBetween(0.1, 0.24);
  }

  @Test
  void theSeedAloneDecidesHowTheCarVaries() {
    StandInOptions varied =
        new StandInOptions(
            CarParameters.DEFAULT, new StandInOptions.Spread(0, 0, 0.1), 0, List.of());
    Bridge bridge = open(varied);
    double nominalRadps = yawRateAfterASecond(open(), 0);
    DoubleSummaryStatistics gains =
        LongStream.range(0, 100)
            .mapToDouble(seed -> yawRateAfterASecond(bridge, seed) / nominalRadps)
            .summaryStatistics();
    assertThat(gains.getMin()).isBetween(0.895, 0.92);
    assertThat(gains.getMax()).isBetween(1.08, 1.105);
    assertThat(yawRateAfterASecond(bridge, 3)).isEqualTo(yawRateAfterASecond(open(varied), 3));
  }

  private static double yawRateAfterASecond(Bridge bridge, long seed) {
    Observation seen =
        bridge.reset(new EpisodeStart(START.rearAxle(), 0, 5, START.weather(), seed));
    for (int step = 0; step < STEPS / 2; step++) {
      seen = bridge.step(control(step));
    }
    return seen.yawRateRadps();
  }

  @ParameterizedTest
  @EnumSource
  void anOutageSpoilsExactlyItsTicks(CameraOutage.Kind kind) {
    List<Observation> sound = episode(open());
    List<Observation> seen = episode(open(withOutage(kind)));
    assertThat(seen.get(9).frame().bgra()).isEqualTo(sound.get(9).frame().bgra());
    assertThat(seen.get(20).frame().bgra()).isEqualTo(sound.get(20).frame().bgra());
    for (Observation spoilt : seen.subList(10, 20)) {
      switch (kind) {
        case LOST -> assertThat(spoilt.frame()).isNull();
        case COVERED ->
            assertThat(spoilt.frame().bgra()).startsWith(0, 0, 0, 255).containsOnly(0, 255);
        case DAZZLED -> assertThat(spoilt.frame().bgra()).containsOnly(255);
        case FROZEN -> assertThat(spoilt.frame().bgra()).isEqualTo(sound.get(9).frame().bgra());
      }
    }
  }

  @Test
  void optionsFileOverridesOnlyItsKeysAndNamesAMistake(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("car.json"), "{\"car\": {\"mass_kg\": 2000}}");
    assertThat(StandInOptions.read(file).car().massKg()).isEqualTo(2000);
    assertThat(StandInOptions.read(file).car().steeringLagS()).isEqualTo(0.08);
    Files.writeString(file, "{\"car\": {\"friction\": -1}}");
    assertThatThrownBy(() -> StandInOptions.read(file))
        .hasMessageContainingAll("car.json", "friction must be");
    Files.writeString(file, "{\"sprad\": {}}");
    assertThatThrownBy(() -> StandInOptions.read(file))
        .hasMessageContaining("did you mean 'spread'");
  }
}
