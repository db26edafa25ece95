package dev.rocbf.agent.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mockito.ArgumentMatchers.any;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.when;

import dev.rocbf.agent.Fixtures;
import dev.rocbf.agent.pilot.Agent;
import dev.rocbf.agent.replay.Comparison;
import dev.rocbf.agent.replay.Replay;
import dev.rocbf.agent.sweep.Fleet;
import dev.rocbf.bridge.Bridge;
import dev.rocbf.bridge.BridgeContract;
import dev.rocbf.bridge.Control;
import dev.rocbf.bridge.Observation;
import dev.rocbf.bridge.SimulatorBridge;
import dev.rocbf.core.Progress;
import dev.rocbf.simulator.StandInBridge;
import dev.rocbf.simulator.StandInOptions;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RealTimeTest {
  private static final long MS = 1_000_000;

  private final List<String> ticks = new ArrayList<>();
  private long nowMs = 1000;
  private long simulatorMs;

  private final Pace pace =
      new Pace(
          0.05,
          new Pace.Clock() {
            @Override
            public long nowNs() {
              return nowMs * MS;
            }

            @Override
            public void sleepUntil(long timeNs) {
              nowMs = Math.max(nowMs, timeNs / MS);
            }
          });

  /**
   * Steps with commands numbered from 1; each row gives how long the agent and then the simulator
   * take.
   */
  private List<Boolean> framesSeen(long[]... durationsMs) {
    Observation seen;
    try (Bridge real = new StandInBridge(BridgeContract.setup(), StandInOptions.DEFAULT)) {
      seen = real.reset(BridgeContract.START);
    }
    SimulatorBridge slow = mock(SimulatorBridge.class);
    when(slow.step(any()))
        .thenAnswer(
            call -> {
              ticks.add(nowMs + ":" + Math.round(100 * call.<Control>getArgument(0).steerTan()));
              nowMs += simulatorMs;
              return seen;
            });
    Bridge paced = new PacedBridge(slow, true, pace);
    List<Boolean> frames = new ArrayList<>();
    for (long[] step : durationsMs) {
      nowMs += step[0];
      simulatorMs = step[1];
      frames.add(paced.step(new Control(0.01 * (frames.size() + 1), 0, 0)).frame() != null);
    }
    return frames;
  }

  @Test
  void aSlowDecisionActsATickLateAndTheScheduleStartsAnew() {
    assertThat(
            framesSeen(
                new long[] {500, 5}, new long[] {3, 5}, new long[] {70, 5}, new long[] {3, 5}))
        .containsOnly(true);
    assertThat(ticks).containsExactly("1500:1", "1550:2", "1625:2", "1675:4");
    assertThat(pace.timing()).isEqualTo(new Timing(1, 0, 0.07));
  }

  @Test
  void aLateFrameIsLost() {
    assertThat(framesSeen(new long[] {1, 40}, new long[] {1, 41}, new long[] {1, 5}))
        .containsExactly(true, false, true);
    assertThat(pace.timing()).isEqualTo(new Timing(0, 1, 0.001));
  }

  @Test
  void aDriveInRealTimeReplaysAndKeepsItsTimingWhenRefreshed(@TempDir Path folder) {
    try (Agent agent =
        Agent.load(Fixtures.demo("state=truth", "duration_s=0.5"), Fixtures.MODELS)) {
      Drive.inRealTime(agent, Fleet.of(Fixtures.STAND_IN), folder, false, Progress.NONE);
      RecordedRun run = RecordedRun.read(folder);
      Timing timing = run.folder().readTiming();
      assertThat(timing.longestDecisionS()).isPositive();
      assertThat(Replay.compare(run, agent, 1)).isEqualTo(new Comparison(11, 0, null));
      Replay.update(run, agent);
      assertThat(run.folder().readTiming()).isEqualTo(timing);
    }
  }
}
