package dev.rocbf.agent.replay;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rocbf.bridge.Bridge;
import dev.rocbf.bridge.BridgeContract;
import dev.rocbf.bridge.Observation;
import dev.rocbf.simulator.StandInBridge;
import dev.rocbf.simulator.StandInOptions;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class RecordedBridgeTest extends BridgeContract {
  private static List<Observation> recording;

  @BeforeAll
  static void record() {
    try (Bridge bridge = new StandInBridge(setup(), StandInOptions.DEFAULT)) {
      recording = episode(bridge);
    }
  }

  @Override
  protected Bridge open() {
    return new RecordedBridge(recording::get, recording.size());
  }

  @Test
  void saysWhereTheRecordingEnds() {
    try (Bridge bridge = open()) {
      episode(bridge);
      assertThatThrownBy(() -> bridge.step(control(0)))
          .hasMessage("the recording ends after 41 steps");
    }
  }
}
