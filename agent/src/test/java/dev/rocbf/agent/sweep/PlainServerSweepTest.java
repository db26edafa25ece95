package dev.rocbf.agent.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mockito.AdditionalAnswers.delegatesTo;
import static org.mockito.ArgumentMatchers.any;
import static org.mockito.Mockito.doAnswer;
import static org.mockito.Mockito.mock;

import dev.rocbf.agent.Fixtures;
import dev.rocbf.agent.collect.Collect;
import dev.rocbf.agent.episode.Summary;
import dev.rocbf.agent.pilot.Agent;
import dev.rocbf.agent.run.Drive;
import dev.rocbf.agent.run.RunFolder;
import dev.rocbf.agent.scenario.Scenario;
import dev.rocbf.agent.sweep.internal.SetupWarnings;
import dev.rocbf.bridge.SimulatorBridge;
import dev.rocbf.bridge.SimulatorException;
import dev.rocbf.bridge.VehicleInfo;
import dev.rocbf.bridge.client.CarlaBridge;
import dev.rocbf.bridge.protocol.CarlaVersion;
import dev.rocbf.core.Progress;
import dev.rocbf.core.barrier.Barrier;
import dev.rocbf.core.io.Column;
import dev.rocbf.core.io.Table;
import dev.rocbf.simulator.server.ServerOptions;
import dev.rocbf.simulator.server.StandInServer;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Collections and drives on a server that behaves as CARLA's does. */
@Timeout(120)
class PlainServerSweepTest {
  private final StandInServer server =
      StandInServer.start(
          ServerOptions.DEFAULT
              .imitating(new ServerOptions.Imitation(CarlaVersion.LATEST, "0.9.16", true))
              .withFaults("props=12"));
  private final Simulator carla = (setup, scenario) -> CarlaBridge.connect(server.address(), setup);
  private final List<String> messages = new CopyOnWriteArrayList<>();
  private final Progress progress =
      new Progress() {
        @Override
        public Task start(String label, long total) {
          return Progress.NONE.start(label, total);
        }

        @Override
        public void message(String text) {
          messages.add(text);
        }
      };

  @TempDir Path folder;

  @AfterEach
  void stopTheServer() {
    server.close();
  }

  @Test
  void blockedStartsAreDrawnAgainAndCountedAcrossAResume() {
    Scenario scenario =
        Fixtures.demo(
            "route.lane=-2",
            "collect={episodes: 40, duration_s: 0.1, frame_every: 0, start: {cross_track_m: [0.3, 0.85]}}");
    Summary whole =
        Collect.run(scenario, Fixtures.fleet(carla), folder.resolve("whole"), false, progress);
    Path cut = folder.resolve("cut");
    AtomicInteger starts = new AtomicInteger();
    Simulator dying =
        (setup, named) -> {
          SimulatorBridge real = carla.connect(setup, named);
          SimulatorBridge bridge = mock(SimulatorBridge.class, delegatesTo(real));
          doAnswer(
                  call -> {
                    if (starts.incrementAndGet() > 25) {
                      throw new IllegalStateException("killed");
                    }
                    return real.reset(call.getArgument(0));
                  })
              .when(bridge)
              .reset(any());
          return bridge;
        };
    assertThatThrownBy(() -> Collect.run(scenario, Fixtures.fleet(dying), cut, false, progress))
        .hasMessage("killed");

    Summary resumed = Collect.run(scenario, Fixtures.fleet(carla), cut, false, progress);

    assertThat(whole.episodes()).isEqualTo(40);
    assertThat(whole.redrawnStarts()).isPositive().isEqualTo(resumed.redrawnStarts());
    assertThat(new RunFolder(cut).readSummary()).isEqualTo(resumed);
    assertThat(Table.read(cut.resolve("steps.csv"), Column.number("episode")).numbers("episode"))
        .containsOnly(IntStream.range(0, 40).asDoubleStream().toArray());
  }

  @Test
  void aFixedStartThatIsBlockedEndsTheRunWithItsCause() {
    Scenario scenario =
        Fixtures.demo(
            "route.lane=-2",
            "collect={episodes: 2, frame_every: 0, start: {s_m: 5, cross_track_m: 1.3, heading_error_rad: 0}}");

    assertThatThrownBy(() -> Collect.run(scenario, Fixtures.fleet(carla), folder, false, progress))
        .isInstanceOf(SimulatorException.StartBlocked.class)
        .hasMessageContaining("on the start at");
    assertThat(messages).isEmpty();
  }

  @Test
  void aDriveSaysThatTheRoadIsUnpaintedAndTheBarrierAnotherCars() {
    Scenario scenario =
        Fixtures.demo(
            "state=truth",
            "duration_s=0.1",
            "camera={width_px: 16, height_px: 8}",
            "vehicle=vehicle.tesla.model3",
            "filter=" + Fixtures.MODELS.resolve(Agent.BARRIER_FILE));

    try (Agent agent = Agent.load(scenario, Fixtures.MODELS)) {
      Drive.run(agent, Fleet.of(carla), folder, false, progress);
    }

    assertThat(messages)
        .satisfiesExactly(
            first -> assertThat(first).contains("no lane markings"),
            second ->
                assertThat(second)
                    .contains("learned for vehicle.audi.a2, and this is vehicle.tesla.model3"));
  }

  @Test
  void aBarrierThatNamesNoCarIsJudgedByItsGain() {
    Barrier unnamed = Barrier.read(Fixtures.MODELS.resolve(Agent.BARRIER_FILE)).learnedFor(null);

    assertThat(SetupWarnings.mismatch(unnamed, new VehicleInfo("small", 2.51, 1.8, 1.2))).isEmpty();
    assertThat(SetupWarnings.mismatch(unnamed, new VehicleInfo("long", 2.87, 1.8, 1.2)))
        .get()
        .asString()
        .contains("long has 2.87 m");
  }
}
