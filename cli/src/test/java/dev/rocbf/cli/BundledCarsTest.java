package dev.rocbf.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rocbf.core.SharedData;
import dev.rocbf.core.barrier.Barrier;
import dev.rocbf.core.io.Column;
import dev.rocbf.core.io.Table;
import java.nio.file.Path;
import java.util.Collections;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BundledCarsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "vehicle.audi.a2",
        "vehicle.tesla.model3",
        "vehicle.lincoln.mkz_2017",
        "vehicle.lincoln.mkz2017",
        "vehicle.lincoln.mkz_2020"
      })
  void eachCarIsDrivenWithItsOwnProofThroughHardBraking(String blueprint) {
    Invocation run =
        Invocation.of(
                "drive",
                SharedData.projectFile("scenarios/safety/bends-50.yaml"),
                "--set=vehicle=" + blueprint,
                "--set=hard_braking={at_s: 6, for_s: 4, mps2: 6}",
                "--out",
                folder)
            .exited(0);

    assertThat(run.err()).doesNotContain("warning");
    assertThat(Barrier.read(folder.resolve("barrier.json")).suits(blueprint)).isTrue();
    Table steps =
        Table.read(folder.resolve("steps.csv"), Column.number("speed_mps"), Column.text("proof"));
    assertThat(Collections.frequency(steps.texts("proof"), "proved"))
        .isGreaterThan(steps.rows() * 8 / 10);
    double[] speedsMps = steps.numbers("speed_mps");
    assertThat(speedsMps[124] - speedsMps[144]).as("in a second of braking").isBetween(5.4, 6.4);
    assertThat(speedsMps[195]).isZero();
    assertThat(speedsMps[300]).isGreaterThan(3);
  }
}
