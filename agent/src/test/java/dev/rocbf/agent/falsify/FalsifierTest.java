package dev.rocbf.agent.falsify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rocbf.agent.Fixtures;
import dev.rocbf.agent.episode.Step;
import dev.rocbf.agent.pilot.Agent;
import dev.rocbf.agent.replay.Replay;
import dev.rocbf.agent.run.RecordedRun;
import dev.rocbf.agent.scenario.Scenario;
import dev.rocbf.agent.sweep.Fleet;
import dev.rocbf.bridge.SimulatorException;
import dev.rocbf.core.BadInputException;
import dev.rocbf.core.Progress;
import dev.rocbf.core.SharedData;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FalsifierTest {
  @TempDir Path out;

  private Falsifier.Result search(Scenario scenario, Fleet fleet, int episodes, boolean keep) {
    try (Agent agent = Agent.load(scenario, Fixtures.MODELS)) {
      return Falsifier.run(
          agent,
          fleet,
          out,
          new Falsifier.Options(Duration.ofHours(1), episodes, keep, false),
          Progress.NONE);
    }
  }

  @Test
  void findsTheFirstBarriersFailureOnTheSBendAsARunThatDrivesAgainAndReplays() {
    Scenario scenario =
        Scenario.read(SharedData.projectFile("scenarios/safety/s-bend-delay.yaml"))
            .withFilter(Fixtures.FIRST_BARRIER.toString())
            .with(Map.of("nominal", "pid", "stand_in.car.friction", "1", "expect", "{}"));
    assertThat(Fixtures.drive(scenario, new ArrayList<>()).passed()).isTrue();
    Falsifier.Result result = search(scenario, Fleet.of(Fixtures.STAND_IN), 2000, false);
    assertThat(result.worst().summary().maxAbsCrossTrackM()).isGreaterThan(0.85);
    RecordedRun run = RecordedRun.read(out);
    assertThat(Fixtures.drive(run.scenario(), new ArrayList<>())).isEqualTo(result.worst());
    try (Agent agent = Agent.load(run.scenario(), Fixtures.MODELS)) {
      assertThat(Replay.compare(run, agent, 1).first()).isNull();
    }
  }

  @Test
  void goesToTheEndsOfTheScenariosRangesAndNoFurther() {
    Scenario scenario =
        Fixtures.expert(
            "duration_s=1",
            "start={cross_track_m: [-0.1, 0.3], heading_error_rad: [0, 0.1], speed_mps: 5}",
            "estimation_error={type: uniform, bound_m: 0.1}",
            "stand_in.spread={steering_gain: 0.3}");
    Falsifier.Result result = search(scenario, Fleet.of(Fixtures.STAND_IN), 500, true);
    assertThat(result.episodes()).isEqualTo(500);
    assertThat(result.worst().passed()).isTrue();
    Scenario found = RecordedRun.read(out).scenario();
    assertThat(found.settings().start().crossTrackM().low()).isEqualTo(0.3);
    assertThat(found.settings().start().headingErrorRad().low()).isEqualTo(0.1);
    assertThat(found.settings().nominal()).isEqualTo(scenario.settings().nominal());
    JsonNode car = found.settings().standIn().at("/spread/fixed");
    assertThat(car.path("steering_gain").asDouble()).isEqualTo(0.7);
    assertThat(car.path("mass").asDouble()).isEqualTo(1);
    List<Step> steps = new ArrayList<>();
    Fixtures.drive(found, steps);
    assertThat(steps)
        .extracting(step -> step.decision().lane().crossTrackM() - step.truth().crossTrackM())
        .allMatch(errorM -> Math.abs(errorM) <= 0.1 + 1e-12)
        .anyMatch(errorM -> errorM < -0.09);
  }

  @Test
  void aSimulatorThatFailsEndsTheSearchOnAll() {
    Fleet fleet = Fixtures.fleet(Fixtures.STAND_IN, Fixtures.failingOn(step -> step > 50));
    assertThatThrownBy(() -> search(Fixtures.expert("duration_s=1"), fleet, 1_000_000, true))
        .isInstanceOf(SimulatorException.class);
  }

  @Test
  void aScriptMustBeWhole() {
    for (String nominal :
        List.of(
            "script",
            "{type: script, script: {hold_s: 1, levels: []}}",
            "{type: script, script: {hold_s: 0, levels: [1]}}",
            "{type: script, script: {hold_s: 1, levels: [2]}}")) {
      assertThatThrownBy(() -> Fixtures.demo("nominal=" + nominal))
          .isInstanceOf(BadInputException.class)
          .hasMessageContaining("nominal");
    }
  }
}
