package dev.rocbf.examples.controller;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.rocbf.agent.pilot.Agent;
import dev.rocbf.agent.run.Drive;
import dev.rocbf.agent.run.RecordedRun;
import dev.rocbf.agent.scenario.Scenario;
import dev.rocbf.agent.sweep.Fleet;
import dev.rocbf.core.Progress;
import dev.rocbf.simulator.StandInBridge;
import dev.rocbf.simulator.StandInOptions;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OwnPartsTest {
  private static final Path HOME = Path.of(System.getProperty("rocbf.home"));

  @TempDir Path folder;

  /** The demo's controller always steers hard right. */
  private RecordedRun drive(
      String name, Map<String, String> changes, UnaryOperator<Agent> changed) {
    Fleet fleet = Fleet.of((setup, scenario) -> new StandInBridge(setup, StandInOptions.DEFAULT));
    Scenario scenario =
        Scenario.read(HOME.resolve("scenarios/demo.yaml"))
            .with(Map.of("duration_s", "12", "expect.min_distance_m", "40"))
            .with(changes);
    try (Agent agent = Agent.load(scenario, HOME.resolve("models"))) {
      Drive.run(changed.apply(agent), fleet, folder.resolve(name), false, Progress.NONE);
    }
    return RecordedRun.read(folder.resolve(name));
  }

  @Test
  void theFunnelKeepsTheLaneThatAFilterOfNoEffectLeaves() {
    Map<String, String> truth = Map.of("state", "truth");
    RecordedRun kept = drive("kept", truth, agent -> agent.withFilter(seed -> new Funnel()));
    assertThat(kept.score().broken()).isEmpty();
    assertThat(kept.steps().texts("changed_by")).containsOnly("custom");
    assertThat(kept.steps().texts("claim")).containsOnly("no_proof");
    RecordedRun left =
        drive("left", truth, agent -> agent.withFilter(seed -> (estimate, wanted) -> wanted));
    assertThat(left.score().summary().laneInvasions()).isPositive();
    assertThat(left.score().summary().correctedSteps()).isZero();
  }

  @Test
  void theReaderDrivesAndTheCarGoesWhereItSaysTheLaneIs() {
    Map<String, String> straight = Map.of("map", "safety/maps/straight.xodr", "nominal", "pid");
    RecordedRun right =
        drive("right", straight, agent -> agent.withLaneReader(seed -> new EdgeLineReader(3.5)));
    RecordedRun wrong =
        drive("wrong", straight, agent -> agent.withLaneReader(seed -> new EdgeLineReader(4.3)));
    assertThat(right.score().broken()).isEmpty();
    assertThat(right.info().customParts()).containsOnlyKeys("lane_reader");
    assertThat(right.steps().numbers("cross_track_m")[240]).isCloseTo(0, within(0.15));
    assertThat(wrong.steps().numbers("cross_track_m")[240]).isCloseTo(-0.4, within(0.15));
  }
}
