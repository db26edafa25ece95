package dev.rocbf.agent.replay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import dev.rocbf.agent.Fixtures;
import dev.rocbf.agent.pilot.Agent;
import dev.rocbf.agent.run.RecordedRun;
import dev.rocbf.agent.suite.Cases;
import dev.rocbf.core.SharedData;
import dev.rocbf.core.barrier.Barrier;
import dev.rocbf.core.io.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ReplayTest {
  private static final List<Path> BUNDLED =
      Cases.runs(List.of(SharedData.projectFile("scenarios/suite/recorded")));

  @TempDir Path folder;

  static List<Path> bundled() {
    return BUNDLED;
  }

  private static Comparison replay(Path path, UnaryOperator<Agent> change) {
    RecordedRun run = RecordedRun.read(path);
    try (Agent agent = Agent.load(run.scenario(), Fixtures.MODELS)) {
      return Replay.compare(run, change.apply(agent), 1);
    }
  }

  private Barrier withLayerScaled(int layer) {
    JsonNode tree = Json.read(Fixtures.MODELS.resolve("barrier.json"));
    for (JsonNode row : tree.path("function").path("layers").path(layer).path("weights")) {
      for (int i = 0; i < row.size(); i++) {
        ((ArrayNode) row).set(i, 1.01 * row.get(i).doubleValue());
      }
    }
    Json.write(folder.resolve("changed.json"), tree);
    return Barrier.read(folder.resolve("changed.json"));
  }

  @ParameterizedTest
  @MethodSource("bundled")
  void aBundledRunMatchesUntilAWeightMatrixChangesByOnePercent(Path run) {
    assertThat(replay(run, agent -> agent).first()).isNull();
    for (int layer = 0; layer < 3; layer++) {
      Barrier changed = withLayerScaled(layer);
      assertThat(replay(run, agent -> agent.withBarrier(changed)).first())
          .as("layer %d", layer)
          .isNotNull();
    }
  }

  @Test
  void aFlippedSteeringSignIsNamedWithItsStep() throws IOException {
    Fixtures.drive(Fixtures.demo("state=truth", "duration_s=1"), folder);
    List<String> lines = new ArrayList<>(Files.readAllLines(folder.resolve("steps.csv")));
    int column = List.of(lines.get(0).split(",", -1)).indexOf("steer_tan");
    for (int step = 5; step < lines.size() - 1; step++) {
      String[] cells = lines.get(step + 1).split(",", -1);
      cells[column] = String.valueOf(-Double.parseDouble(cells[column]));
      lines.set(step + 1, String.join(",", cells));
    }
    Files.write(folder.resolve("steps.csv"), lines);
    Comparison comparison = replay(folder, agent -> agent);
    assertThat(comparison.first().describe()).startsWith("step 5 (0.25 s), steer_tan: recorded");
    assertThat(comparison.differingSteps()).isEqualTo(16);
  }

  @Test
  void updateMakesTodaysOutputsTheReferenceAndKeepsTheObservations() {
    Path path = folder.resolve("run");
    Fixtures.drive(Fixtures.demo("duration_s=0.5", "start.speed_mps=5"), path);
    RecordedRun before = RecordedRun.read(path);
    Barrier changed = withLayerScaled(0);
    try (Agent agent = Agent.load(before.scenario(), Fixtures.MODELS)) {
      Replay.update(before, agent.withBarrier(changed));
    }
    RecordedRun after = RecordedRun.read(path);
    assertThat(replay(path, agent -> agent.withBarrier(changed)).first()).isNull();
    assertThat(replay(path, agent -> agent).first().field()).isEqualTo("barrier");
    assertThat(after.steps().numbers("y_m")).isEqualTo(before.steps().numbers("y_m"));
    assertThat(after.steps().texts("frame")).isEqualTo(before.steps().texts("frame"));
    assertThat(after.info().refreshed()).isTrue();
    assertThat(after.barrier().contentHash()).isEqualTo(changed.contentHash());
  }

  @Test
  void aRecordWithItsEndCutOffFailsAndIsNotRefreshed() throws IOException {
    Fixtures.drive(Fixtures.expert("duration_s=1"), folder);
    Files.write(
        folder.resolve("steps.csv"),
        Files.readAllLines(folder.resolve("steps.csv")).subList(0, 10));
    assertThat(replay(folder, agent -> agent).first().field()).isEqualTo("ending");
    RecordedRun run = RecordedRun.read(folder);
    try (Agent agent = Agent.load(run.scenario(), Fixtures.MODELS)) {
      assertThatThrownBy(() -> Replay.update(run, agent)).hasMessageContaining("record it again");
    }
  }

  @Test
  void aRunReplaysAfterItIsMovedAwayFromItsMap() throws IOException {
    Path map =
        Files.copy(SharedData.projectFile("scenarios/maps/loop.xodr"), folder.resolve("mine.xodr"));
    Fixtures.drive(
        Fixtures.expert(
            "map=" + map,
            "route=random",
            "nominal=random",
            "estimation_error=uniform",
            "duration_s=2"),
        folder.resolve("run"));
    Files.delete(map);
    assertThat(replay(Files.move(folder.resolve("run"), folder.resolve("moved")), agent -> agent))
        .isEqualTo(new Comparison(41, 0, null));
  }
}
