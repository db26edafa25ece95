package dev.rocbf.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rocbf.core.SharedData;
import dev.rocbf.core.io.Json;
import dev.rocbf.perception.Calibration;
import dev.rocbf.perception.LaneNetwork;
import dev.rocbf.perception.PerceptionModel;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A network that PyTorch trained and exported: see {@code src/test/python/own_network.py}. */
class OwnNetworkTest {
  private static final Path FILES = SharedData.projectFile("cli/src/test/resources/own-network");
  private static final Path SCENARIO = FILES.resolve("frames.yaml");
  private static final Path ONNX = FILES.resolve("pytorch.onnx");

  @TempDir static Path folder;
  private static Path frames;
  private static Path model;

  @BeforeAll
  static void calibrate() {
    frames = folder.resolve("frames");
    model = folder.resolve("model");
    Invocation.of("collect", SCENARIO, "--seed=5000", "--episodes=60", "--out", frames).exited(0);
    Invocation.of(
            "calibrate",
            frames,
            "--onnx",
            ONNX,
            "--mean=0.5,0.5,0.5",
            "--std=0.1,0.1,0.1",
            "--out",
            model)
        .exited(0);
  }

  @Test
  void itHoldsAHostileControllerInLane() {
    Path run = folder.resolve("run");
    Invocation.of(
            "drive", SCENARIO, "--set=perception=" + model, "--set=nominal=constant", "--out", run)
        .exited(0);
    JsonNode summary = Json.read(run.resolve("summary.json"));
    assertThat(summary.path("corrected_steps").asInt()).isPositive();
    assertThat(summary.path("max_estimate_error_m").asDouble()).isPositive().isLessThan(0.2);
  }

  @Test
  void theCheckFailsABoundThatIsTooSmall() {
    // One stretch of road supports a level of one half only.
    assertThat(PerceptionModel.read(model).calibration().level()).isEqualTo(0.5);
    Invocation.of("calibrate", frames, "--model", model, "--check").exited(0);
    PerceptionModel read = PerceptionModel.read(model);
    Path boastful = folder.resolve("boastful");
    PerceptionModel.write(
        boastful,
        LaneNetwork.readBytes(ONNX),
        read.camera(),
        read.preprocessing(),
        new Calibration(0.99, 0.001, null, 1, 0.85, 60, 1));
    Invocation.of("calibrate", frames, "--model", boastful, "--check").exited(1);
  }

  @Test
  void aModelOfTheFirstFormatStillOpens() {
    assertThat(PerceptionModel.read(FILES).preprocessing())
        .isEqualTo(PerceptionModel.read(model).preprocessing());
    Path own = folder.resolve("its-own-camera");
    Invocation.of("collect", SCENARIO, "--set=camera=default", "--episodes=6", "--out", own)
        .exited(0);
    assertThat(Invocation.of("estimate", own, "--model", FILES).exited(0).out()).hasLineCount(7);
  }

  @Test
  void aSwappedNetworkLosesTheBound() throws IOException {
    Path swapped = Files.createDirectory(folder.resolve("swapped"));
    Files.copy(
        SharedData.projectFile("models/perception/model.json"), swapped.resolve("model.json"));
    Files.copy(ONNX, swapped.resolve("network.onnx"));
    assertThat(Invocation.of("estimate", frames, "--model", swapped).exited(2).err())
        .contains("is not the network whose error bound");
  }

  @Test
  void aFileThatIsNoNetworkIsRefused() {
    assertThat(
            Invocation.of("calibrate", frames, "--onnx", SCENARIO, "--out", folder.resolve("none"))
                .exited(2)
                .err())
        .hasLineCount(1)
        .contains("frames.yaml: not a usable ONNX network");
  }
}
