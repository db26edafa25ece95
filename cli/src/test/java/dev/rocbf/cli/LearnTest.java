package dev.rocbf.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rocbf.core.SharedData;
import dev.rocbf.core.barrier.Barrier;
import dev.rocbf.perception.PerceptionModel;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LearnTest {
  /**
   * The barrier is trained so briefly that it cannot be proved: this shows the steps, not their
   * quality.
   */
  private static final String SCENARIO =
      """
      map: %s
      route: {road: 1, lane: -1}
      state: truth
      collect: {episodes: 600, dither_tan: 0.05, start: {heading_error_rad: [-0.4, 0.4]}}
      learn:
        train_barrier: {attempts: 1, proof_rounds: 0, function: {hidden: [4]}, solver: {steps: %d}}
      """;

  @TempDir Path folder;

  private Invocation learn(int steps, String... more) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("learn.yaml"),
            SCENARIO.formatted(SharedData.projectFile("scenarios/maps/loop.xodr"), steps));
    return Invocation.of(
        Stream.concat(Stream.of("learn", file, "--out", folder.resolve("models")), Stream.of(more))
            .toArray());
  }

  @Test
  void exitsOneWithoutAProofResumesAndRedoesOnlyWhatChanged() throws IOException {
    learn(2).exited(1);
    Path barrier = folder.resolve("models/barrier.json");
    String first = Barrier.read(barrier).contentHash();
    assertThat(Barrier.read(barrier).proved()).isFalse();
    assertThat(learn(2).exited(1).err())
        .contains("identify: already done", "train barrier: already done");
    assertThat(learn(3).exited(2).err()).contains("barrier.json", "--force");
    assertThat(Barrier.read(barrier).contentHash()).isEqualTo(first);
    assertThat(learn(3, "--force").exited(1).err())
        .contains("collect demonstrations: already done", "identify: already done");
    assertThat(Barrier.read(barrier).contentHash()).isNotEqualTo(first);
  }

  @Test
  void theNetworkIsTunedAndThenCalibratedAgainOnDrivesOfItsOwn() throws IOException {
    String pictures =
        "map: {generate: 3, first_seed: %d}\nroute: random\nstate: truth\nfilter: none\ncollect: {episodes: %d, duration_s: 0.01, frame_every: 1, start: {s_m: anywhere}}\n";
    Files.writeString(folder.resolve("pictures.yaml"), pictures.formatted(1, 120));
    Files.writeString(folder.resolve("more.yaml"), pictures.formatted(20, 120));
    Files.writeString(folder.resolve("drives.yaml"), pictures.formatted(50, 40));
    learn(
            2,
            "--set=state=camera",
            "--set=collect.frame_every=0",
            "--set=learn.perception=pictures.yaml",
            "--set=learn.tuning=more.yaml",
            "--set=learn.tune_perception={epochs: 2}",
            "--set=learn.calibration=drives.yaml",
            "--set=learn.train_perception={width: 0.0625, rows: 16, columns: 32, epochs: 1, batch_size: 16, threads: 1}")
        .exited(1);
    PerceptionModel trained = PerceptionModel.read(folder.resolve("models/tuned"));
    assertThat(folder.resolve("models/tuned/training.json"))
        .content()
        .contains("\"epochs\": 2", "\"batch_size\": 16", "network\"");
    PerceptionModel calibrated = PerceptionModel.read(folder.resolve("models/perception"));
    assertThat(calibrated.networkFile()).hasSameBinaryContentAs(trained.networkFile());
    assertThat(calibrated.calibration().frames())
        .isGreaterThan(trained.calibration().frames() + 20);
  }
}
