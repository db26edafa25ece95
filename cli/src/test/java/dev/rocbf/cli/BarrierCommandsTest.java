package dev.rocbf.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rocbf.core.SharedData;
import dev.rocbf.core.barrier.Barrier;
import dev.rocbf.core.io.AtomicFiles;
import dev.rocbf.core.io.Column;
import dev.rocbf.core.io.Csv;
import dev.rocbf.core.io.Json;
import dev.rocbf.core.io.Table;
import dev.rocbf.core.model.SpeedModel;
import dev.rocbf.training.identify.Identification;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BarrierCommandsTest {
  private static final Path UNGUARDED =
      SharedData.projectFile("compatibility/0.1.0/models/barrier.json");

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"2.51, 1, 0.08", "2.9, 0.8, 0.2"})
  void identifyRecoversTheStandInsParameters(double wheelbaseM, double gain, double lagS) {
    Path data =
        collect(
            300,
            "stand_in.car={wheelbase_m: %s, steering_gain: %s, steering_lag_s: %s}"
                .formatted(wheelbaseM, gain, lagS));
    Path file = folder.resolve("vehicle.json");
    // Under harder steering the tyres soften, and the fit moves lag from the wheels to them.
    assertThat(Invocation.of("identify", data, "--out", file, "--max-steer", 0.3).exited(0).out())
        .contains("held out");

    JsonNode found = Json.read(file);
    assertThat(found.at("/steering/curvature_per_steer").asDouble())
        .isCloseTo(gain / wheelbaseM, withinPercentage(5));
    assertThat(found.at("/steering/lag_s").asDouble()).isCloseTo(lagS, withinPercentage(20));
    // The stand-in's forces are those that give the paper's speed model.
    SpeedModel speed = Identification.readModel(file).speed();
    assertThat(speed.integral()).isCloseTo(SpeedModel.PAPER.integral(), withinPercentage(15));
    assertThat(speed.acceleration(5, -15))
        .isCloseTo(SpeedModel.PAPER.acceleration(5, -15), within(0.2));
    assertThat(Invocation.of("identify", data, "--out", file).exited(2).err()).contains("--force");
  }

  @Test
  void aTableInThePapersColumnNamesGivesAProvedBarrier() {
    List<String> ours =
        List.of(
            "cross_track_m",
            "speed_mps",
            "heading_error_rad",
            "speed_integral",
            "path_yaw_rate_radps",
            "steer_tan");
    Table steps =
        Table.read(
            collect(1000, "seed=1").resolve("steps.csv"),
            ours.stream().map(Column::number).toArray(Column[]::new));
    List<double[]> columns = ours.stream().map(steps::numbers).toList();
    StringBuilder text = new StringBuilder("cte,speed(m/s),theta_e,d,dphi_t,input\n");
    IntStream.range(0, steps.rows())
        .forEach(
            row -> text.append(Csv.line(columns.stream().map(column -> column[row]).toList())));
    Path table = folder.resolve("paper.csv");
    AtomicFiles.write(table, text.toString());
    Path file = folder.resolve("barrier.json");

    Invocation trained =
        Invocation.of(
                "train",
                "barrier",
                table,
                "--out",
                file,
                "--estimation-error",
                0.1,
                "--set",
                "function.hidden=[12]",
                "--set",
                "solver.steps=800",
                "--set",
                "solver.learning_rate=0.02")
            .exited(0);
    assertThat(trained.err()).contains("no time column", "s between rows");
    assertThat(trained.out()).contains("propositions met by");
    assertThat(Barrier.read(file).proved()).isTrue();
  }

  @Test
  void verifyRecordsAProofOnlyForAnEditThatStillHolds() {
    Path file = edited("preview_s", 0.6);
    assertThat(Invocation.of("verify", file).exited(0).err()).contains("--record");
    assertThat(Barrier.read(file).proved()).isFalse();
    Invocation.of("verify", file, "--record").exited(0);
    assertThat(Barrier.read(file).proved()).isTrue();

    assertThat(Invocation.of("verify", edited("limit_m", 0.6), "--record").exited(1).out())
        .contains("counterexample at v =");
    assertThat(Barrier.read(file).proved()).isFalse();
    assertThat(Invocation.of("verify", UNGUARDED, "--max-boxes", 10).exited(1).out())
        .startsWith("undecided");
  }

  @Test
  void mistakesExitWith2() {
    Path out = folder.resolve("out");
    assertThat(
            Invocation.of("train", "barrier", "x.csv", "--out", out, "--preset", "furier")
                .exited(2)
                .err())
        .contains("fourier");
    assertThat(Invocation.of("identify", "--out", out).exited(2).err()).contains("--paper");
    assertThat(
            Invocation.of("verify", SharedData.projectFile("models/vehicle.json")).exited(2).err())
        .contains("rocbf-barrier");
    assertThat(
            Invocation.of(
                    "experiments",
                    "--map",
                    "m.xodr",
                    "--training-course",
                    "a",
                    "--test-course",
                    "b",
                    "--out",
                    out,
                    "--only",
                    "stat")
                .exited(2)
                .err())
        .contains("state");
  }

  @Test
  void theExperimentsRunOnThePapersCourses() {
    Invocation run =
        Invocation.of(
                "experiments",
                "--map",
                SharedData.file("maps/Town06.xodr"),
                "--training-course",
                SharedData.file("courses/town06-train.csv"),
                "--test-course",
                SharedData.file("courses/town06-test.csv"),
                "--only",
                "state,camera",
                "--starts",
                2,
                "--duration-s",
                3,
                "--out",
                folder)
            .exited(0);
    assertThat(run.out()).contains("state-training", "state-test", "camera");
    assertThat(Json.read(folder.resolve("summary.json")).findValuesAsText("past_limit"))
        .containsExactly("0", "0", "0");
    assertThat(folder.resolve("camera-estimates.svg")).exists();
  }

  private Path collect(int episodes, String change) {
    Path data = folder.resolve("data");
    Invocation.of(
            "collect",
            SharedData.projectFile("scenarios/learn/barrier.yaml"),
            "--set",
            "map=../maps/loop.xodr",
            "--set",
            "collect.episodes=" + episodes,
            "--set",
            change,
            "--out",
            data)
        .exited(0);
    return data;
  }

  private Path edited(String key, double value) {
    Path file = folder.resolve("edited.json");
    Json.write(file, ((ObjectNode) Json.read(UNGUARDED)).put(key, value));
    return file;
  }
}
