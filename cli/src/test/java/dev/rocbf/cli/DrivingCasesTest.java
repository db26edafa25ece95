package dev.rocbf.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rocbf.core.SharedData;
import dev.rocbf.core.io.Column;
import dev.rocbf.core.io.Json;
import dev.rocbf.core.io.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Drives on which a verdict could hide something, or the camera could take the wrong line. */
class DrivingCasesTest {
  @TempDir Path out;

  private static Path scenario(String name) {
    return SharedData.projectFile(
        "cli/src/test/resources/driving-cases/" + name + "/scenario.yaml");
  }

  private Invocation run(String command, String name, Object... more) {
    return Invocation.of(
        Stream.concat(Stream.of(command, scenario(name), "--out", out), Stream.of(more)).toArray());
  }

  @ParameterizedTest
  @ValueSource(strings = {"exit-unpainted", "turn-lane-opens"})
  void withNoMapTheCarKeepsItsLaneWhereAnotherOpensUnpainted(String name) {
    run("drive", name).exited(0);
    assertThat(Json.read(out.resolve("summary.json")).path("ending").asText())
        .isEqualTo("route_end");
  }

  @Test
  void onIceTheClaimGoesAndTheCarBrakesBeforeTheBodyCrosses() {
    run("drive", "proved-to-the-line", "--set=nominal=pid").exited(1);
    Table steps =
        Table.read(
            out.resolve("steps.csv"),
            Column.text("claim"),
            Column.number("body_clearance_m"),
            Column.number("brake"));
    List<String> claims = steps.texts("claim");
    int withdrawn = claims.indexOf("model_error");
    assertThat(claims.subList(withdrawn - 100, withdrawn)).containsOnly("proved");
    assertThat(claims.subList(withdrawn, withdrawn + 100)).doesNotContain("proved");
    assertThat(steps.numbers("body_clearance_m")[withdrawn]).isGreaterThan(0.1);
    assertThat(steps.numbers("brake")[withdrawn + 10]).isPositive();
    assertThat(Json.read(out.resolve("summary.json")).path("refuted_claims").asInt(-1)).isZero();
  }

  @Test
  void onIceHostileSteeringShowsTheSlideWhileThereIsTimeToSlowForTheBend() {
    assertThat(run("drive", "proved-to-the-line").exited(0).out())
        .contains("lane invasions: 0", "refuted claims: 0", "model error");
  }

  @Test
  void aPassWithTheBodyOverTheLineSaysSoFirst() {
    assertThat(run("drive", "passed-over-edge").exited(0).out().lines().findFirst().orElseThrow())
        .contains("PASSED", "but the body left its lane");
    assertThat(out.resolve("report.html")).content().contains("but the body left its lane");
  }

  @ParameterizedTest
  @ValueSource(strings = {"--controller", "--filter-program"})
  @DisabledOnOs(OS.WINDOWS)
  void aProgramThatNeverStartedFailsEvenWhereStopsAreAllowed(String flag) {
    assertThat(
            run(
                    "evaluate",
                    "controller-typo-passes",
                    "--episodes=2",
                    "--set=expect.stop=allowed",
                    flag,
                    "pyhton3 mine.py")
                .exited(1)
                .out())
        .startsWith("FAILED");
  }

  @Test
  void aRunRecordsItsSensorErrorsAndIsNotDrivenAgainWithOtherModelsInSilence(@TempDir Path again) {
    run(
            "drive",
            "controller-typo-passes",
            "--set=duration_s=1",
            "--set=sensors={gyro_bias_radps: [0.001, 0.002]}")
        .exited(0);
    Path info = out.resolve("run.json");
    assertThat(Json.read(info).at("/sensor_errors/gyro_bias_radps").asDouble())
        .isStrictlyBetween(0.001, 0.002);
    assertThat(Invocation.of("drive", info, "--out", again.resolve("same")).exited(0).err())
        .doesNotContain("other models");
    assertThat(
            Invocation.of(
                    "drive",
                    info,
                    "--models",
                    SharedData.projectFile("compatibility/0.1.0/models"),
                    "--out",
                    again.resolve("other"))
                .err())
        .contains("other models", "--models");
  }

  @Test
  void goingOnWithAnotherReleasesEvaluationGetsFittingAdviceAndAWarning() throws IOException {
    Object[] old = {
      "--episodes=3", "--worst=0", "--models", SharedData.projectFile("compatibility/0.1.0/models")
    };
    run("evaluate", "controller-typo-passes", old).exited(0);
    // As an earlier release leaves it when it is killed after the second episode.
    Path journal = out.resolve("progress.json");
    JsonNode mark = Json.read(journal);
    List<String> lines = Files.readAllLines(out.resolve("episodes.csv"));
    ((ObjectNode) mark)
        .put("version", 1)
        .put("bytes", String.join("\n", lines.subList(0, 3)).length() + 1)
        .remove("begun_by");
    ((ObjectNode) mark.path("summary")).put("episodes", 2);
    Json.write(journal, mark);
    Files.delete(out.resolve("summary.json"));

    assertThat(run("evaluate", "controller-typo-passes", "--episodes=3").exited(2).err())
        .contains("another release began it", "--models");
    assertThat(run("evaluate", "controller-typo-passes", old).exited(0).err())
        .contains("warning: an earlier release drove the first episodes");
    assertThat(out.resolve("report.html")).content().contains("an earlier release drove");
    assertThat(Files.readAllLines(out.resolve("episodes.csv"))).isEqualTo(lines);
  }
}
