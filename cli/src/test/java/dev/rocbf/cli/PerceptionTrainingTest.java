package dev.rocbf.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rocbf.core.Progress;
import dev.rocbf.core.SharedData;
import dev.rocbf.core.io.Column;
import dev.rocbf.core.io.Csv;
import dev.rocbf.core.io.Json;
import dev.rocbf.core.io.Table;
import dev.rocbf.core.plot.Markup;
import dev.rocbf.perception.PerceptionModel;
import dev.rocbf.training.perception.Calibrator;
import dev.rocbf.training.perception.PerceptionOptions;
import dev.rocbf.training.perception.PerceptionTrainer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A very small network, trained on the stand-in's frames from a camera that is not the default. */
class PerceptionTrainingTest {
  private static final Path RECIPE = SharedData.projectFile("scenarios/learn/perception.yaml");
  private static final String CAMERA =
      "camera={width_px: 96, height_px: 64, fov_deg: 100, forward_m: 3.1, pitch_deg: -20}";
  private static final int EPOCHS = 3;

  @TempDir static Path folder;
  private static Path frames;
  private static Path model;

  @BeforeAll
  static void collectAndTrain() {
    frames = collect("frames", "map={generate: 3}", 900, CAMERA);
    model = folder.resolve("model");
    train(model, EPOCHS).exited(0);
  }

  private static Path collect(String name, String map, int episodes, String camera) {
    Path out = folder.resolve(name);
    Invocation.of(
            "collect",
            RECIPE,
            "--set",
            map,
            "--set",
            camera,
            "--set",
            "weather=ClearNoon",
            "--set",
            "collect.random_cameras=false",
            "--set",
            "collect.start.heading_error_rad=0",
            "--episodes",
            episodes,
            "--out",
            out)
        .exited(0);
    return out;
  }

  private static Invocation train(Path out, int epochs, Object... more) {
    return Invocation.of(
        Stream.concat(
                Stream.of(
                    "train",
                    "perception",
                    frames,
                    "--out",
                    out,
                    "--epochs",
                    epochs,
                    "--width=0.0625",
                    "--rows=32",
                    "--columns=64",
                    "--batch-size=16",
                    "--threads=1"),
                Stream.of(more))
            .toArray());
  }

  private static JsonNode recordOf(Path trained) {
    return Json.read(trained.resolve("training.json"));
  }

  private static List<Double> validationErrorsM(Path trained) {
    return recordOf(trained)
        .path("epochs")
        .valueStream()
        .map(epoch -> epoch.path("validation_error_m").asDouble())
        .toList();
  }

  @Test
  void itLearnsTheLaneOnRoadsItHasNotSeenAndKeepsTheBestEpoch() {
    // Always answering zero would err by 0.425 m.
    assertThat(recordOf(model).at("/accuracy/mean_error_all_m").asDouble(1)).isLessThan(0.3);
    List<Double> errorsM = validationErrorsM(model);
    assertThat(errorsM).hasSize(EPOCHS);
    assertThat(recordOf(model).path("best_epoch").asInt())
        .isEqualTo(errorsM.indexOf(Collections.min(errorsM)) + 1);
    assertThat(PerceptionModel.read(model).camera().fovDeg()).isEqualTo(100);
  }

  @Test
  void theReportHasItsChartsAndTheWorstFrame() {
    assertThat(model.resolve("report.html"))
        .content()
        .contains("Training loss", "Predicted against true", "data:image/jpeg;base64,")
        .contains(Markup.number(recordOf(model).at("/accuracy/max_error_m").asDouble()) + " m");
  }

  @Test
  void anInterruptedRunResumesToTheSameNetworkButOnlyWithItsOwnOptions() {
    Path out = folder.resolve("interrupted");
    PerceptionOptions options =
        new PerceptionOptions(
            0.0625, 32, 64, EPOCHS, 16, null, PerceptionOptions.DEFAULT.level(), 1, 1, null);
    Progress killer =
        new Progress() {
          @Override
          public Task start(String label, long total) {
            return NONE.start(label, total);
          }

          @Override
          public void message(String text) {
            if (text.startsWith("epoch 2")) {
              throw new IllegalStateException("killed");
            }
          }
        };
    assertThatThrownBy(() -> PerceptionTrainer.train(List.of(frames), out, options, killer))
        .hasMessage("killed");
    assertThat(train(out, EPOCHS + 1).exited(2).err()).contains("3 epochs", "4 epochs", "--force");
    assertThat(train(out, EPOCHS).exited(0).err()).contains("resuming").doesNotContain("epoch 1:");
    assertThat(out.resolve("network.onnx")).hasSameBinaryContentAs(model.resolve("network.onnx"));
    assertThat(out.resolve("checkpoint.safetensors")).doesNotExist();
  }

  @Test
  void aFinishedModelIsNotReplacedUnasked() {
    assertThat(train(model, EPOCHS).exited(2).err()).contains("--force");
  }

  @Test
  void goingOnFromAModelStartsWhereItEndedAndHoldsOutTheSameRoads() {
    Path out = folder.resolve("further");
    train(out, 1, "--from", model).exited(0);
    String loss = "/epochs/0/loss";
    assertThat(recordOf(out).at(loss).asDouble())
        .isPositive()
        .isLessThan(0.8 * recordOf(model).at(loss).asDouble());
    assertThat(recordOf(out).path("trained_on"))
        .isNotEmpty()
        .isEqualTo(recordOf(model).path("trained_on"));
  }

  @Test
  void aBoundIsNeverTakenFromRoadsThatTrainingSaw() {
    Path out = folder.resolve("recalibrated");
    assertThat(
            Invocation.of("calibrate", frames, "--model", model, "--level=0.8", "--out", out)
                .exited(0)
                .err())
        .contains("leaving out");
    int heldOut =
        recordOf(model).path("validation_frames").asInt()
            + recordOf(model).at("/accuracy/frames").asInt();
    assertThat(PerceptionModel.read(out).calibration().frames()).isBetween(heldOut / 2, heldOut);
    assertThat(PerceptionModel.read(out).calibration().level()).isEqualTo(0.8);
    assertThat(recordOf(out)).isEqualTo(recordOf(model));
  }

  @Test
  void framesOfAnotherCameraAreRefusedWithTheDifference() {
    Path other = collect("other", "map={generate: 1}", 3, CAMERA.replace("100", "90"));
    assertThat(Invocation.of("calibrate", other, "--model", model, "--check").exited(2).err())
        .contains("fov_deg is 90.0, not 100.0");
  }

  @Test
  void aPlainFolderOfTheSamePicturesTrainsAndGivesTheSameErrors() throws IOException {
    Path run = collect("unseen", "map={generate: 2, first_seed: 50}", 80, CAMERA);
    Path plain = Files.createDirectory(folder.resolve("plain"));
    Json.write(plain.resolve("camera.json"), Json.read(run.resolve("run.json")).path("camera"));
    Table steps =
        Table.read(
            run.resolve("steps.csv"),
            Column.text("frame"),
            Column.number("lane_cross_track_m"),
            Column.number("lane_marked"));
    StringBuilder labels = new StringBuilder("image,cross_track_m,clear\n");
    for (int row = 0; row < steps.rows(); row++) {
      Files.copy(run.resolve(steps.texts("frame").get(row)), plain.resolve(row + ".png"));
      labels.append(
          Csv.line(
              List.of(
                  row + ".png",
                  steps.numbers("lane_cross_track_m")[row],
                  steps.numbers("lane_marked")[row])));
    }
    Files.writeString(plain.resolve("labels.csv"), labels);
    PerceptionModel trained = PerceptionModel.read(model);
    assertThat(Calibrator.check(trained, List.of(plain), null, Progress.NONE).meanErrorAllM())
        .isEqualTo(Calibrator.check(trained, List.of(run), null, Progress.NONE).meanErrorAllM());

    Path tuned = folder.resolve("tuned");
    Invocation.of(
            "train",
            "perception",
            plain,
            "--from",
            model,
            "--epochs=1",
            "--batch-size=16",
            "--threads=1",
            "--out",
            tuned)
        .exited(0);
    assertThat(recordOf(tuned).path("trained_on").toString()).contains("pictures-");
    assertThat(
            Invocation.of(
                    "calibrate",
                    plain,
                    "--model",
                    tuned,
                    "--level=0.5",
                    "--out",
                    folder.resolve("again"))
                .exited(0)
                .err())
        .contains("leaving out");
  }

  @Test
  void aBarrierThatAllowsForLessErrorThanTheEstimatorHasIsRefused() {
    Path narrow = folder.resolve("narrow.json");
    JsonNode barrier = Json.read(SharedData.projectFile("compatibility/0.1.0/models/barrier.json"));
    ((ObjectNode) barrier.path("estimation")).put("error_m", 0.05);
    Json.write(narrow, barrier);
    Invocation drive =
        Invocation.of(
            "drive",
            SharedData.projectFile("scenarios/demo.yaml"),
            "--set=perception=" + model,
            "--filter",
            narrow,
            "--out",
            folder.resolve("run"));
    assertThat(drive.exited(2).err()).contains("the barrier allows for", "the network needs");
  }
}
