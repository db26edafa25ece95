package dev.rocbf.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rocbf.agent.episode.Corrections;
import dev.rocbf.agent.run.RecordedRun;
import dev.rocbf.core.SharedData;
import dev.rocbf.core.io.Column;
import dev.rocbf.core.io.Json;
import dev.rocbf.core.io.Table;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Filters written in the shell, so that these tests need no other language. */
@DisabledOnOs(OS.WINDOWS)
class FilterProgramTest {
  private static final Path SCENARIO = SharedData.projectFile("scenarios/gymnasium.yaml");
  private static final String STRAIGHT_ON =
      "while read -r line; do echo '{\"steer_tan\": 0}'; done";

  @TempDir Path folder;

  private Invocation run(String command, String out, String... more) {
    return Invocation.of(
        Stream.concat(
                Stream.of(
                    command,
                    SCENARIO,
                    "--set=map=safety/maps/straight.xodr",
                    "--set=start={speed_mps: 5, cross_track_m: [-0.3, 0.3]}",
                    "--set=nominal=constant",
                    "--set=duration_s=4",
                    "--out",
                    folder.resolve(out)),
                Stream.of(more))
            .toArray());
  }

  private Table steps(String out) {
    return RecordedRun.read(folder.resolve(out)).steps();
  }

  @Test
  void itReadsTheNominalInputAndTheWidthsAndItsCorrectionsAreLogged() {
    Path first = folder.resolve("first.json");
    run(
            "drive",
            "run",
            "--filter-program",
            "read -r line; echo \"$line\" >'"
                + first
                + "'; echo '{\"steer_tan\": 0.5}'; "
                + STRAIGHT_ON)
        .exited(0);
    JsonNode line = Json.read(first);
    assertThat(line.path("nominal_steer_tan").asDouble()).isEqualTo(0.5);
    assertThat(line.path("lane_width_m").asDouble()).isCloseTo(3.5, within(1e-3));
    assertThat(line.path("body_width_m").asDouble()).isCloseTo(1.789, within(1e-3));
    assertThat(steps("run").texts("filter_status")).startsWith("passed", "corrected");
    assertThat(steps("run").numbers("steer_tan")).startsWith(0.5, 0, 0);
    assertThat(RecordedRun.read(folder.resolve("run")).score().summary().corrections())
        .isEqualTo(new Corrections(80, 40, 0.5));
  }

  @Test
  void itsRunIsNeitherReplayedNorDrivenAgainWithoutItInSilence() {
    Path out = folder.resolve("run");
    run("drive", "run", "--filter-program", STRAIGHT_ON).exited(0);
    assertThat(out.resolve("report.html")).content().contains("--filter-program");
    assertThat(Invocation.of("replay", out).exited(2).err()).contains("--filter-program");
    Invocation.of(
            "suite",
            out,
            SharedData.projectFile("scenarios/suite/recorded/truth-weaving"),
            "--filter-program",
            STRAIGHT_ON)
        .exited(0);
    assertThat(
            Invocation.of("drive", out.resolve("run.json"), "--out", folder.resolve("again")).err())
        .contains("this is not the recorded drive", "add --filter-program");
  }

  @Test
  void ifItFailsTheCarStopsInItsLane() {
    assertThat(
            run(
                    "drive",
                    "run",
                    "--filter-program",
                    "read -r line; echo '{\"steer_tan\": 0}'; read -r line; exit 7")
                .exited(1)
                .out())
        .contains("the filter exited with code 7", "lane invasions: 0");
    assertThat(steps("run").texts("limit_reason")).endsWith("filter_failed");
  }

  @Test
  void falsifyAttacksItAsItDoesOurs() {
    run("falsify", "ours", "--episodes=12", "--threads=1").exited(0);
    String passes = "sed -u 's/.*\"nominal_steer_tan\":\\([^,]*\\),.*/{\"steer_tan\": \\1}/'";
    assertThat(
            run(
                    "falsify",
                    "theirs",
                    "--set=nominal=pid",
                    "--episodes=12",
                    "--threads=1",
                    "--filter-program",
                    passes)
                .exited(1)
                .out())
        .contains("the body left its lane");
  }

  @Test
  void layersNeedOurFilter() {
    assertThat(
            run("drive", "a", "--set=layers=guard", "--filter-program", STRAIGHT_ON)
                .exited(2)
                .err())
        .contains("layers");
    assertThat(run("drive", "b", "--set=layers=guard", "--filter=none").exited(2).err())
        .contains("layers");
    run("drive", "c", "--set=layers=guard").exited(0);
    assertThat(steps("c").texts("changed_by")).containsOnly("guard");
  }

  private Table compared(String... more) {
    return Table.read(
        folder.resolve("table/comparison.csv"),
        Stream.concat(
                Stream.of(Column.text("evaluation"), Column.text("why_not")),
                Stream.of(more).map(Column::numberOrGap))
            .toArray(Column[]::new));
  }

  @Test
  void compareSetsFiltersSideBySideOnTheSeedsThatTheyShare() {
    run("evaluate", "a_&<b>", "--episodes=6", "--worst=0").exited(0);
    run("evaluate", "none", "--episodes=8", "--worst=0", "--filter=none").exited(1);
    run("evaluate", "mine", "--episodes=6", "--worst=0", "--filter-program", STRAIGHT_ON).exited(0);
    Path out = folder.resolve("table");
    assertThat(
            Invocation.of(
                    "compare",
                    folder.resolve("a_&<b>"),
                    folder.resolve("none"),
                    folder.resolve("mine"),
                    "--out",
                    out)
                .exited(0)
                .err())
        .contains("2 episodes of none are left out")
        .doesNotContain("not comparable");
    Table table =
        compared(
            "departures",
            "departure_rate_high",
            "departures_p",
            "changed_share",
            "mean_change_tan",
            "mean_duration_s",
            "mean_filter_time_s",
            "clearance_gain_m",
            "clearance_gain_high_m");
    assertThat(table.numbers("departures")).containsExactly(0, 6, 0);
    assertThat(table.numbers("departure_rate_high")[0])
        .isCloseTo(1 - Math.pow(0.025, 1 / 6.0), within(1e-9));
    assertThat(table.numbers("departures_p"))
        .containsExactly(new double[] {1, 2 / 64.0, 1}, within(1e-9));
    assertThat(table.numbers("changed_share")).endsWith(0, 1);
    assertThat(table.numbers("mean_change_tan")).endsWith(0, 0.5);
    assertThat(table.numbers("mean_duration_s")[2]).isCloseTo(4, within(1e-9));
    assertThat(table.numbers("mean_filter_time_s")[1]).isNaN();
    assertThat(table.numbers("mean_filter_time_s")[2]).isPositive();

    double[] ours = clearancesM("a_&<b>");
    double[] mine = clearancesM("mine");
    double[] gainsM = IntStream.range(0, 6).mapToDouble(i -> mine[i] - ours[i]).toArray();
    double meanM = Arrays.stream(gainsM).sum() / 6;
    double errorM =
        Math.sqrt(Arrays.stream(gainsM).map(gainM -> Math.pow(gainM - meanM, 2)).sum() / 30);
    assertThat(table.numbers("clearance_gain_m")[2]).isCloseTo(meanM, within(1e-9));
    // Student's t at 0.975, for five degrees of freedom.
    assertThat(table.numbers("clearance_gain_high_m")[2])
        .isCloseTo(meanM + 2.5706 * errorM, within(1e-4));
    assertThat(out.resolve("report.html"))
        .content()
        .contains("a_&amp;&lt;b&gt;")
        .doesNotContain("<b>");
    assertThat(out.resolve("comparison.tex")).content().contains("a\\_\\&<b>");
    assertThat(out.resolve("paired.svg")).content().startsWith("<svg");
  }

  private double[] clearancesM(String name) {
    return Table.read(
            folder.resolve(name).resolve("episodes.csv"), Column.number("min_body_clearance_m"))
        .numbers("min_body_clearance_m");
  }

  @Test
  void compareSaysWhenTheRunsAreNotComparable() {
    run("evaluate", "a", "--episodes=2", "--worst=0").exited(0);
    run("evaluate", "faster", "--episodes=2", "--worst=0", "--set=speed_kmh=30").exited(0);
    run("evaluate", "later", "--episodes=2", "--worst=0", "--seed=50").exited(0);
    run("drive", "one").exited(0);
    Path out = folder.resolve("table");
    assertThat(
            Invocation.of("compare", folder.resolve("a"), folder.resolve("later"), "--out", out)
                .exited(2)
                .err())
        .contains("not comparable", "--seed");
    assertThat(
            Invocation.of("compare", folder.resolve("a"), folder.resolve("one"), "--out", out)
                .exited(2)
                .err())
        .contains("was made by drive");
    assertThat(
            Invocation.of("compare", folder.resolve("a"), folder.resolve("faster"), "--out", out)
                .exited(0)
                .err())
        .contains("faster is not comparable with a");
    assertThat(compared().texts("why_not")).containsExactly("", "its speed_kmh differs");
    assertThat(out.resolve("report.html")).content().contains("Not comparable");
  }
}
