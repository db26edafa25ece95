package dev.rocbf.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rocbf.core.SharedData;
import dev.rocbf.core.io.Column;
import dev.rocbf.core.io.Json;
import dev.rocbf.core.io.Table;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Demonstrations by an expert that is written in the shell. */
@DisabledOnOs(OS.WINDOWS)
class CollectProgramTest {
  private static final String STEADY = "while read -r line; do echo '{\"steer_tan\": 0.01}'; done";

  @TempDir Path out;

  private Invocation collect(String... more) {
    return Invocation.of(
        Stream.concat(
                Stream.of(
                    "collect",
                    SharedData.projectFile("scenarios/cloning.yaml"),
                    "--set=map={generate: 2}",
                    "--set=collect.frame_every=0",
                    "--set=collect.duration_s=1",
                    "--episodes=4",
                    "--out",
                    out),
                Stream.of(more))
            .toArray());
  }

  @Test
  void theProgramSteersEveryStepAndIsNamedInTheRun() {
    collect("--controller", STEADY).exited(0);
    assertThat(
            Table.read(out.resolve("steps.csv"), Column.number("steer_tan")).numbers("steer_tan"))
        .hasSizeGreaterThan(70)
        .containsOnly(0.01);
    assertThat(Json.read(out.resolve("run.json")).at("/custom/controller").asText())
        .isEqualTo(STEADY);
  }

  @Test
  void noExpertGoesOnWithAnothersEpisodes() {
    collect().exited(0);
    assertThat(collect("--controller", STEADY).exited(2).err()).contains("--force");
    collect("--controller", STEADY, "--force").exited(0);
    assertThat(collect().exited(2).err()).contains("--force");
  }

  @Test
  void anEpisodeInWhichItFailsIsNotKept() {
    assertThat(
            collect("--controller", "read -r line; echo '{\"steer_tan\": 0}'; read -r line; exit 7")
                .exited(2)
                .err())
        .contains("is no demonstration", "exited with code 7");
    assertThat(out.resolve("steps.csv")).doesNotExist();
  }
}
