package dev.rocbf.agent.collect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.rocbf.agent.Fixtures;
import dev.rocbf.agent.episode.Summary;
import dev.rocbf.agent.run.RunFolder;
import dev.rocbf.agent.run.RunInfo;
import dev.rocbf.agent.scenario.Scenario;
import dev.rocbf.agent.sweep.Simulator;
import dev.rocbf.bridge.SimulatorException;
import dev.rocbf.core.BadInputException;
import dev.rocbf.core.Progress;
import dev.rocbf.core.io.Column;
import dev.rocbf.core.io.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(120)
class CollectTest {
  private static final Scenario SCENARIO =
      Fixtures.demo(
          "collect.episodes=6",
          "collect.duration_s=0.5",
          "collect.frame_every=10",
          "camera={width_px: 64, height_px: 32}");

  @TempDir Path folder;

  private static Summary collect(Scenario scenario, Simulator simulator, Path out) {
    return Collect.run(scenario, Fixtures.fleet(simulator), out, false, Progress.NONE);
  }

  @Test
  void startsSpreadOverTheRegionAndTheExpertSteersByItsLaw() {
    collect(
        Fixtures.demo("collect={episodes: 300, duration_s: 0.05, frame_every: 0}"),
        Fixtures.STAND_IN,
        folder);
    Table table =
        Table.read(
            folder.resolve("steps.csv"),
            Column.number("step"),
            Column.number("cross_track_m"),
            Column.number("heading_error_rad"),
            Column.number("curvature_per_m"),
            Column.number("steer_tan"));
    double wheelbaseM = RunInfo.read(new RunFolder(folder)).vehicle().wheelbaseM();
    Set<List<Double>> cells = new HashSet<>();
    for (int row = 0; row < table.rows(); row += 2) {
      double crossTrackM = table.numbers("cross_track_m")[row];
      double headingRad = table.numbers("heading_error_rad")[row];
      double lawTan =
          wheelbaseM * table.numbers("curvature_per_m")[row] - 0.3 * crossTrackM - 1.5 * headingRad;
      assertThat(table.numbers("step")[row]).isZero();
      assertThat(table.numbers("steer_tan")[row])
          .isCloseTo(Math.max(-1, Math.min(1, lawTan)), within(1e-9));
      cells.add(List.of(Math.floor(crossTrackM / 0.43), Math.floor(headingRad / 0.26)));
    }
    assertThat(cells).hasSize(16);
  }

  @Test
  void aCollectionThatWasCutGoesOnToTheSameFiles() throws IOException {
    Path whole = folder.resolve("whole");
    Path cut = folder.resolve("cut");
    Summary expected = collect(SCENARIO, Fixtures.STAND_IN, whole);
    assertThatThrownBy(() -> collect(SCENARIO, Fixtures.failingOn(step -> step > 35), cut))
        .isInstanceOf(SimulatorException.class);
    assertThat(Files.readAllLines(cut.resolve("steps.csv"))).hasSize(1 + 3 * 11);
    Files.writeString(cut.resolve("steps.csv"), "3,0,0.0,half a ro", StandardOpenOption.APPEND);

    // Only three episodes of ten ticks are left, so a simulator that lasts no longer is enough.
    assertThat(collect(SCENARIO, Fixtures.failingOn(step -> step > 30), cut)).isEqualTo(expected);
    assertThat(cut.resolve("steps.csv")).hasSameBinaryContentAs(whole.resolve("steps.csv"));
    assertThat(Table.read(cut.resolve("steps.csv"), Column.text("frame")).texts("frame"))
        .filteredOn(name -> !name.isEmpty())
        .hasSize(12)
        .allSatisfy(
            name -> assertThat(cut.resolve(name)).hasSameBinaryContentAs(whole.resolve(name)));
  }

  @Test
  void anotherScenarioDoesNotMixIn() throws IOException {
    collect(SCENARIO, Fixtures.STAND_IN, folder);
    byte[] before = Files.readAllBytes(folder.resolve("steps.csv"));
    assertThatThrownBy(() -> collect(SCENARIO.with("seed", "99"), Fixtures.STAND_IN, folder))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("--force");
    assertThat(folder.resolve("steps.csv")).hasBinaryContent(before);
  }
}
