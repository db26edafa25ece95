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
import org.junit.jupiter.params.provider.ValueSource;

/** The scenarios, models and recorded runs of release 0.1.0, which are never regenerated. */
class ReleaseTest {
  private static final Path RELEASE = SharedData.projectFile("compatibility/0.1.0");
  private static final Path MODELS = RELEASE.resolve("models");
  private static final Path RECORDED = RELEASE.resolve("scenarios/suite/recorded");

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"camera-dropout", "truth-weaving"})
  void itsRunsReplayStepForStepWithItsModels(String run) {
    Invocation.of("replay", RECORDED.resolve(run), "--models", MODELS).exited(0);
  }

  @Test
  void itsModelsKeepTheHashesThatItsRunsRecorded() {
    JsonNode recorded = Json.read(RECORDED.resolve("camera-dropout/run.json")).path("models");
    Barrier barrier = Barrier.read(MODELS.resolve("barrier.json"));
    assertThat(barrier.contentHash()).isEqualTo(recorded.path("barrier").asText());
    assertThat(PerceptionModel.read(MODELS.resolve("perception")).contentHash())
        .isEqualTo(recorded.path("perception").asText());
    assertThat(Identification.readModel(MODELS.resolve("vehicle.json")).curvaturePerSteer())
        .isBetween(0.3, 0.5);
  }

  @Test
  void itsScenariosAreReadWithEveryKeyAsItWasWritten() throws IOException {
    List<Path> files;
    try (Stream<Path> all = Files.walk(RELEASE.resolve("scenarios"))) {
      files = all.filter(file -> file.toString().endsWith(".yaml")).toList();
    }
    assertThat(files.stream().map(Scenario::read)).hasSize(25);
    for (String run : List.of("camera-dropout", "truth-weaving")) {
      Path info = RECORDED.resolve(run).resolve("run.json");
      assertThat(Json.text(Scenario.read(info).settings()))
          .isEqualTo(Json.text(Json.read(info).path("scenario")));
    }
  }

  @Test
  void itsBarrierStillKeepsTheLane() {
    Path scenario = RELEASE.resolve("scenarios/suite/nominal-constant.yaml");
    Invocation.of("drive", scenario, "--set=state=truth", "--models", MODELS, "--out", folder)
        .exited(0);
  }

  @Test
  void itsNetworkKeepsItsFourColumnsItsOneBoundAndItsOneCamera() throws IOException {
    Path network = MODELS.resolve("perception");
    Path frame = RECORDED.resolve("camera-dropout/frames/000000-00000.png");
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
