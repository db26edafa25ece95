package dev.rocbf.simulator;

import static dev.rocbf.core.road.Xodr.lane;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rocbf.core.road.Xodr;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class StandInMapTest {
  private static final String TWO_WAY = lane(-1).replace("driving", "bidirectional");

  private static Stream<Float> spawnYs(String lanes) {
    return new StandInMap(Xodr.map(Xodr.straight(1, 0, 0, 100, "", lanes)))
        .spawnPoints().stream().map(point -> point.locationM().y());
  }

  @Test
  void aTwoWayLaneHasSpawnPointsOnlyIfNoOtherLaneDoes() {
    assertThat(spawnYs(TWO_WAY + lane(-2))).containsOnly(5.25f);
    assertThat(spawnYs(TWO_WAY)).containsOnly(1.75f);
  }
}
