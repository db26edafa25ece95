package dev.rocbf.agent.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.rocbf.agent.Fixtures;
import dev.rocbf.agent.episode.Score;
import dev.rocbf.agent.pilot.Agent;
import dev.rocbf.agent.scenario.Scenario;
import dev.rocbf.agent.sweep.Fleet;
import dev.rocbf.agent.sweep.Simulator;
import dev.rocbf.bridge.SimulatorException;
import dev.rocbf.core.Progress;
import dev.rocbf.core.SharedData;
import dev.rocbf.core.io.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(120)
class DriveTest {
  private static final Scenario SHORT = Fixtures.expert("duration_s=1");

  @TempDir Path folder;

  private Score drive(Scenario scenario, Simulator simulator, boolean force) {
    try (Agent agent = Agent.load(scenario, Fixtures.MODELS)) {
      return Drive.run(agent, Fleet.of(simulator), folder, force, Progress.NONE);
    }
  }

  @Test
  void theSummaryAgreesWithTheSteps() {
    Score score =
        Fixtures.drive(
            Fixtures.expert("nominal={type: sine, steer_tan: 0.05}", "duration_s=6"), folder);
    RecordedRun run = RecordedRun.read(folder);
    Table steps = run.steps();
    // The route starts on a straight, along which the lane's centre has y = 1.75.
    assertThat(score.summary().maxAbsCrossTrackM())
        .isCloseTo(
            Arrays.stream(steps.numbers("y_m")).map(yM -> Math.abs(yM - 1.75)).max().orElseThrow(),
            within(1e-4));
    assertThat(score.summary().distanceM())
        .isCloseTo(0.05 * Arrays.stream(steps.numbers("speed_mps")).sum(), within(0.3));
    assertThat(score.summary().steps()).isEqualTo(steps.rows()).isEqualTo(121);
    assertThat(run.score()).isEqualTo(score);
  }

  @Test
  void numbersAreTheSameInEveryLocale() throws IOException {
    drive(SHORT, Fixtures.STAND_IN, false);
    String plain =
        Files.readString(folder.resolve("steps.csv"))
            + Files.readString(folder.resolve("summary.json"))
            + Files.readString(folder.resolve("report.html"));
    Locale before = Locale.getDefault();
    try {
      for (String tag : List.of("de-DE", "ar-EG", "tr-TR")) {
        Locale.setDefault(Locale.forLanguageTag(tag));
        drive(SHORT.with(Map.of()), Fixtures.STAND_IN, true);
        assertThat(
                Files.readString(folder.resolve("steps.csv"))
                    + Files.readString(folder.resolve("summary.json"))
                    + Files.readString(folder.resolve("report.html")))
            .isEqualTo(plain);
      }
    } finally {
      Locale.setDefault(before);
    }
  }

  @Test
  void forceReplacesOnlyARunsOwnFiles() throws IOException {
    drive(SHORT.with("camera", "{width_px: 32, height_px: 16}"), Fixtures.STAND_IN, false);
    Path notes = Files.writeString(folder.resolve("frames/notes.txt"), "mine");
    assertThatThrownBy(() -> drive(SHORT, Fixtures.STAND_IN, false))
        .hasMessageContaining("already exists");
    drive(SHORT, Fixtures.STAND_IN, true);
    assertThat(folder.resolve("frames").toFile().list()).containsExactly("notes.txt");
    assertThat(notes).hasContent("mine");
  }

  @Test
  void forceLeavesAFolderThatIsNotARun() throws IOException {
    Path mine = Files.writeString(folder.resolve("steps.csv"), "mine");
    assertThatThrownBy(() -> drive(SHORT, Fixtures.STAND_IN, true))
        .hasMessageContaining("other than a run");
    assertThat(mine).hasContent("mine");
  }

  @Test
  void anEarlierRunOutlivesASimulatorThatDoesNotAnswer() {
    Score earlier = drive(SHORT, Fixtures.STAND_IN, false);
    assertThatThrownBy(
            () ->
                drive(
                    SHORT,
                    (setup, scenario) -> {
                      throw new SimulatorException("no server");
                    },
                    true))
        .hasMessage("no server");
    assertThat(RecordedRun.read(folder).score()).isEqualTo(earlier);
  }

  @Test
  void theStepsBeforeAFailureAreKept() {
    assertThatThrownBy(() -> drive(SHORT, Fixtures.failingOn(step -> step == 8), false))
        .isInstanceOf(SimulatorException.class);
    RecordedRun run = RecordedRun.read(folder);
    assertThat(run.steps().rows()).isEqualTo(8);
    assertThatThrownBy(run::score).hasMessageContaining("cut short");
  }

  @Test
  void aMapsNameStaysText() throws IOException {
    Path map =
        Files.copy(
            SharedData.projectFile("scenarios/maps/bends.xodr"), folder.resolve("=1+1, b.xodr"));
    Fixtures.drive(SHORT.with("map", "'" + map + "'"), folder.resolve("run"));
    assertThat(RecordedRun.read(folder.resolve("run")).steps().texts("stretch").get(0))
        .isEqualTo("'=1+1, b/1/1");
  }
}
