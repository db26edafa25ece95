package dev.rocbf.agent.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rocbf.agent.Fixtures;
import dev.rocbf.agent.episode.Score;
import dev.rocbf.agent.pilot.Agent;
import dev.rocbf.agent.scenario.Scenario;
import dev.rocbf.bridge.SimulatorBridge;
import dev.rocbf.bridge.SimulatorException;
import dev.rocbf.core.BadInputException;
import dev.rocbf.core.Progress;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(120)
class SweepTest {
  private static final int EPISODES = 12;
  private static final Scenario SCENARIO =
      Fixtures.expert(
          "map=[maps/bends.xodr, maps/loop.xodr]",
          "duration_s=0.5",
          "start.cross_track_m=[-0.4, 0.4]",
          "start.speed_mps=[3, 6]");

  private static List<Score> sweep(Simulator... simulators) {
    List<Score> scores = new ArrayList<>();
    try (Agent agent = Agent.load(SCENARIO, Fixtures.MODELS)) {
      Sweep.run(
          agent,
          Fixtures.fleet(simulators),
          new Sweep.Extent("", EPISODES, 0),
          Progress.NONE,
          (stage, plan) -> stage.drive(plan, step -> {}),
          scores::add);
    }
    return scores;
  }

  @Test
  void aScheduleHasEachSeedOnceAndEachMapInOnePiece() {
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 300; trial++) {
      Schedule schedule =
          new Schedule(random.nextLong(-50, 50), random.nextInt(1, 60), random.nextInt(1, 20));
      long[] seeds = IntStream.range(0, schedule.episodes()).mapToLong(schedule::seedAt).toArray();
      assertThat(seeds)
          .containsExactlyInAnyOrder(
              LongStream.range(0, seeds.length).map(i -> i + schedule.firstSeed()).toArray());
      long mapChanges =
          IntStream.range(1, seeds.length)
              .filter(i -> (seeds[i] - seeds[i - 1]) % schedule.maps() != 0)
              .count();
      assertThat(mapChanges).isEqualTo(Math.min(schedule.maps(), seeds.length) - 1);
    }
  }

  @Test
  void resultsDoNotDependOnTheFleet() {
    List<Score> alone = sweep(Fixtures.STAND_IN);
    assertThat(alone).hasSize(EPISODES).doesNotHaveDuplicates();
    assertThat(sweep(Fixtures.STAND_IN, Fixtures.STAND_IN, Fixtures.STAND_IN)).isEqualTo(alone);
  }

  @Test
  void anEpisodeCutMidwayIsDrivenAgain() {
    assertThat(sweep(Fixtures.failingOn(step -> step == 25 || step == 77)))
        .isEqualTo(sweep(Fixtures.STAND_IN));
  }

  @Test
  void aSimulatorThatDiesLosesNoEpisode() {
    assertThat(sweep(Fixtures.failingOn(step -> step > 5), Fixtures.STAND_IN))
        .isEqualTo(sweep(Fixtures.STAND_IN));
  }

  @Test
  void theLastSimulatorsFailureEndsTheSweep() {
    assertThatThrownBy(() -> sweep(Fixtures.failingOn(step -> step > 15)))
        .isInstanceOf(SimulatorException.class)
        .hasMessageContaining("was cut");
  }

  @Test
  void aSimulatorThatNeverAnsweredIsNotWaitedFor() {
    AtomicInteger attempts = new AtomicInteger();
    Simulator absent =
        (setup, scenario) -> {
          attempts.incrementAndGet();
          throw new SimulatorException("no server");
        };
    assertThatThrownBy(() -> sweep(absent)).hasMessage("no server");
    assertThat(attempts).hasValue(1);
  }

  @Test
  void everyBridgeIsClosedEvenWhenTheCallerFails() {
    List<SimulatorBridge> bridges = new CopyOnWriteArrayList<>();
    Simulator watched =
        (setup, scenario) -> {
          SimulatorBridge bridge = Fixtures.failingOn(step -> false).connect(setup, scenario);
          bridges.add(bridge);
          return bridge;
        };
    try (Agent agent = Agent.load(SCENARIO, Fixtures.MODELS)) {
      assertThatThrownBy(
              () ->
                  Sweep.run(
                      agent,
                      Fixtures.fleet(watched, watched),
                      new Sweep.Extent("", EPISODES, 0),
                      Progress.NONE,
                      (stage, plan) -> stage.drive(plan, step -> {}),
                      score -> {
                        throw new BadInputException("the disk is full");
                      }))
          .hasMessage("the disk is full");
    }
    assertThat(bridges)
        .isNotEmpty()
        .allSatisfy(bridge -> org.mockito.Mockito.verify(bridge).close());
  }
}
