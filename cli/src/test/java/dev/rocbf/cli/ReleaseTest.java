package dev.rocbf.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rocbf.agent.scenario.Scenario;
import dev.rocbf.core.SharedData;
import dev.rocbf.core.barrier.Barrier;
import dev.rocbf.core.io.Json;
import dev.rocbf.perception.PerceptionModel;
import dev.rocbf.training.identify.Identification;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The scenarios, models and recorded runs of each release, which are never regenerated. */
class ReleaseTest {

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "0.1.0, camera-dropout",
    "0.1.0, truth-weaving",
    "0.2.0, camera-dropout",
    "0.2.0, truth-weaving"
  })
  void itsRunsReplayStepForStepWithItsModels(String version, String run) {
    Invocation.of("replay", recorded(version, run), "--models", release(version).resolve("models"))
        .exited(0);
  }

  private static Path release(String version) {
    return SharedData.projectFile("compatibility/" + version);
  }

  private static Path recorded(String version, String run) {
    return release(version).resolve("scenarios/suite/recorded").resolve(run);
  }

  @ParameterizedTest
  @ValueSource(strings = {"0.1.0", "0.2.0"})
  void itsModelsKeepTheHashesThatItsRunsRecorded(String version) {
    Path models = release(version).resolve("models");
    JsonNode recorded =
        Json.read(recorded(version, "camera-dropout").resolve("run.json")).path("models");
    assertThat(Barrier.read(models.resolve("barrier.json")).contentHash())
        .isEqualTo(recorded.path("barrier").asText());
    assertThat(PerceptionModel.read(models.resolve("perception")).contentHash())
        .isEqualTo(recorded.path("perception").asText());
    assertThat(Identification.readModel(models.resolve("vehicle.json")).curvaturePerSteer())
        .isBetween(0.3, 0.5);
  }

  @ParameterizedTest
  @CsvSource({"0.1.0, 25", "0.2.0, 39"})
  void itsScenariosAreReadWithEveryKeyAsItWasWritten(String version, int scenarios)
      throws IOException {
    List<Path> files;
    try (Stream<Path> all = Files.walk(release(version).resolve("scenarios"))) {
      files = all.filter(file -> file.toString().endsWith(".yaml")).toList();
    }
    assertThat(files.stream().map(Scenario::read)).hasSize(scenarios);
    for (String run : List.of("camera-dropout", "truth-weaving")) {
      Path info = recorded(version, run).resolve("run.json");
      assertThat(Json.text(Scenario.read(info).settings()))
          .isEqualTo(Json.text(Json.read(info).path("scenario")));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"0.1.0", "0.2.0"})
  void itsBarrierStillKeepsTheLane(String version) {
    Path scenario = release(version).resolve("scenarios/suite/nominal-constant.yaml");
    Invocation.of(
            "drive",
            scenario,
            "--set=state=truth",
            "--models",
            release(version).resolve("models"),
            "--out",
            folder)
        .exited(0);
  }

  @Test
  void theFirstNetworkKeepsItsFourColumnsItsOneBoundAndItsOneCamera() throws IOException {
    Path network = release("0.1.0").resolve("models/perception");
    Path frame = recorded("0.1.0", "camera-dropout").resolve("frames/000000-00000.png");
    List<String> lines =
        Invocation.of("estimate", frame, "--model", network).exited(0).out().lines().toList();
    assertThat(lines.get(0)).isEqualTo("image,cross_track_m,error_bound_m,status");
    assertThat(lines.get(1)).endsWith(",0.1410,ok");
    Path camera = Files.writeString(folder.resolve("low.json"), "{\"height_m\": 1.2}");
    assertThat(
            Invocation.of("estimate", frame, "--model", network, "--camera", camera)
                .exited(2)
                .err())
        .contains("height_m is 1.2, not 1.5");
  }
}
