package dev.rocbf.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.rocbf.core.Progress;
import dev.rocbf.core.SharedData;
import dev.rocbf.core.barrier.Barrier;
import dev.rocbf.core.geometry.Pose;
import dev.rocbf.core.io.AtomicFiles;
import dev.rocbf.core.io.Column;
import dev.rocbf.core.io.Csv;
import dev.rocbf.core.io.Table;
import dev.rocbf.core.model.LaneState;
import dev.rocbf.core.road.OpenDrive;
import dev.rocbf.training.demonstration.Demonstrations;
import dev.rocbf.training.demonstration.Sample;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OwnDemonstrationsTest {
  private static final Path CASE =
      SharedData.projectFile("cli/src/test/resources/log-human-demonstrations");
  private static final Path LOG = CASE.resolve("drive.csv");
  private static final Path MAP = CASE.resolve("road.xodr");

  @TempDir Path folder;

  @Test
  void aLogOfPosesAndItsMapGiveAProvedBarrierAndItsPicture() {
    Path file = folder.resolve("barrier.json");
    assertThat(Invocation.of("train", "barrier", LOG, "--out", file).exited(2).err())
        .contains("--map");
    Path otherMap = SharedData.projectFile("scenarios/maps/loop.xodr");
    assertThat(
            Invocation.of("train", "barrier", LOG, "--map", otherMap, "--out", file)
                .exited(2)
                .err())
        .contains("rows lie in one lane", "this is the map");

    Invocation.of("train", "barrier", LOG, "--map", MAP, "--out", file).exited(0);
    Barrier barrier = Barrier.read(file);
    assertThat(barrier.proved()).isTrue();
    // The driver weaves by 0.66 m and 0.11 rad.
    assertThat(barrier.value(new LaneState(5, -11, 0.5, 0, 0))).isPositive();
    assertThat(barrier.value(new LaneState(5, -11, 0.78, 0, 0))).isNegative();
    assertThat(barrier.value(new LaneState(5, -11, 0, 0.16, 0))).isNegative();
    assertThat(folder.resolve("barrier.svg")).content().contains("h = 0", "demonstrated");
  }

  @Test
  void posesOfTheCarsMiddleGiveTheStatesThatTheSimulatorKnows() {
    Path run = folder.resolve("run");
    Path loop = SharedData.projectFile("scenarios/maps/loop.xodr");
    Invocation.of(
            "collect",
            SharedData.projectFile("scenarios/learn/ordinary-drive.yaml"),
            "--set=collect.duration_s=60",
            "--set=collect.dither_tan=0.1",
            "--out",
            run)
        .exited(0);
    List<String> names = List.of("time_s", "x_m", "y_m", "yaw_rad", "steer_tan");
    Table steps =
        Table.read(
            run.resolve("steps.csv"), names.stream().map(Column::number).toArray(Column[]::new));
    List<double[]> columns = names.stream().map(steps::numbers).toList();
    StringBuilder text = new StringBuilder(Csv.line(names));
    for (int row = 0; row < steps.rows(); row++) {
      Pose middle =
          new Pose(columns.get(1)[row], columns.get(2)[row], columns.get(3)[row]).moved(1.3, 0);
      text.append(
          Csv.line(
              List.of(
                  columns.get(0)[row],
                  middle.xM(),
                  middle.yM(),
                  middle.yawRad(),
                  columns.get(4)[row])));
    }
    Path log = folder.resolve("poses.csv");
    AtomicFiles.write(log, text.toString());

    List<Sample> truth = Demonstrations.read(List.of(run), 0, Progress.NONE).episodes().get(0);
    List<Sample> found =
        Demonstrations.read(List.of(log), OpenDrive.read(loop), 0, Progress.NONE)
            .episodes()
            .stream()
            .flatMap(List::stream)
            .toList();
    assertThat(found).hasSizeGreaterThan(1150);
    for (Sample sample : found) {
      LaneState known = truth.get((int) Math.round(sample.timeS() / 0.05)).state();
      assertThat(sample.state().crossTrackM()).isCloseTo(known.crossTrackM(), within(0.03));
      assertThat(sample.state().headingErrorRad()).isCloseTo(known.headingErrorRad(), within(0.02));
      assertThat(sample.state().speedMps()).isCloseTo(known.speedMps(), within(0.1));
    }
  }

  @Test
  void anExpertThatNeverStraysIsToldWhatDrivingIsMissing() {
    Path run = folder.resolve("run");
    Invocation.of(
            "collect",
            SharedData.projectFile("scenarios/learn/ordinary-drive.yaml"),
            "--set=collect.duration_s=60",
            "--out",
            run)
        .exited(0);
    assertThat(
            Invocation.of("train", "barrier", run, "--out", folder.resolve("barrier.json"))
                .exited(2)
                .err())
        .contains("Recoveries are missing", "rocbf collect scenarios/learn/barrier.yaml");
  }

  @Test
  void learnTakesTheSetFromThemAndCollectsOnlyForTheCar() throws IOException {
    Path scenario =
        Files.writeString(
            folder.resolve("learn.yaml"),
            """
    map: %s
    route: {road: 1, lane: -1}
    state: truth
    collect: {episodes: 200, dither_tan: 0.05}
    learn: {train_barrier: {attempts: 1, proof_rounds: 0, function: {hidden: [8]}, solver: {steps: 300, learning_rate: 0.03}}}
    """
                .formatted(MAP));
    Path models = folder.resolve("models");
    Invocation.of(
            "learn", scenario, "--demonstrations", folder.resolve("none.csv"), "--out", models)
        .exited(2);
    assertThat(models).doesNotExist();

    assertThat(
            Invocation.of("learn", scenario, "--demonstrations", LOG, "--out", models)
                .exited(1)
                .err())
        .contains("within 0.66 m and 0.11 rad");
    Barrier barrier = Barrier.read(models.resolve("barrier.json"));
    assertThat(barrier.vehicle()).isEqualTo("vehicle.audi.a2");
    assertThat(barrier.value(new LaneState(5, -11, 0, 0.2, 0))).isNegative();
    assertThat(models.resolve("barrier.svg")).exists();
  }
}
