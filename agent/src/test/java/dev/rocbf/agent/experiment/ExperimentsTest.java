package dev.rocbf.agent.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.rocbf.agent.Fixtures;
import dev.rocbf.agent.run.RunFolder;
import dev.rocbf.agent.scenario.Scenario;
import dev.rocbf.agent.sweep.Fleet;
import dev.rocbf.core.BadInputException;
import dev.rocbf.core.Progress;
import dev.rocbf.core.SharedData;
import dev.rocbf.core.barrier.Barrier;
import dev.rocbf.core.barrier.Estimation;
import dev.rocbf.core.barrier.Specification;
import dev.rocbf.core.io.Column;
import dev.rocbf.core.io.Json;
import dev.rocbf.core.io.Table;
import dev.rocbf.core.model.Axes;
import dev.rocbf.core.model.ErrorBounds;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExperimentsTest {
  private static final String MAP = SharedData.projectFile("scenarios/maps/bends.xodr").toString();

  @TempDir static Path scratch;
  private static Path course;
  @TempDir Path out;

  @BeforeAll
  static void recordACourseThroughABend() {
    Path run = scratch.resolve("run");
    Fixtures.drive(
        Fixtures.expert(
            "map=maps/bends.xodr",
            "route={road: 1, lane: -1, s_m: 100, length_m: 60}",
            "duration_s=0.1"),
        run);
    course = new RunFolder(run).route();
  }

  @Test
  void eachRowIsWhatTwoSeparateDrivesFromThatSeedGive() {
    List<Outcome> outcomes = run(Study.Part.STATE);

    assertThat(outcomes).extracting(Outcome::name).containsExactly("state-training", "state-test");
    Table table =
        Table.read(
            out.resolve("state-test.csv"), Column.number("seed"), Column.number("difference_m"));
    assertThat(table.numbers("seed")).containsExactly(7, 8, 9);
    Path unguarded = out.resolve("unguarded.json");
    Barrier.read(Fixtures.MODELS.resolve("barrier.json")).withGuard(null).write(unguarded);
    double sumM = 0;
    for (int row = 0; row < table.rows(); row++) {
      double differenceM =
          peakM(7 + row, "zero", unguarded.toString()) - peakM(7 + row, "pid", "none");
      assertThat(table.numbers("difference_m")[row]).isEqualTo(differenceM).isPositive();
      sumM += differenceM;
    }
    assertThat(outcomes.get(1).meanDifferenceM()).isCloseTo(sumM / 3, within(1e-12));
    assertThat(
            Json.read(out.resolve("summary.json"), "rocbf-experiments", 1)
                .at("/experiments/1/filtered/episodes")
                .asInt())
        .isEqualTo(3);
    assertThat(out.resolve("state-test-starts.svg")).content().contains("less the expert");
    assertThat(out.resolve("report.html")).content().contains(Outcome.metres(sumM / 3));
  }

  @Test
  void estimationErrorTakesTheBaselinePastTheLimitAndNotTheRobustBarrier() {
    Map<String, Outcome> byName = new HashMap<>();
    run(Study.Part.BASELINE).forEach(outcome -> byName.put(outcome.name(), outcome));

    assertThat(byName).hasSize(10);
    assertThat(byName)
        .extractingByKeys("robust-0.2", "baseline-0.0")
        .allMatch(outcome -> outcome.pastLimit() == 0);
    assertThat(byName).extractingByKey("baseline-0.2").matches(outcome -> outcome.pastLimit() > 0);
    assertThat(out.resolve("baseline-peaks.svg")).exists();
  }

  @Test
  void aMissingCourseIsNamed() {
    Study study =
        new Study(
            MAP, Path.of("absent.csv"), course, Fixtures.MODELS, Set.of(Study.Part.STATE), 1, 1, 1);
    assertThatThrownBy(
            () ->
                Experiments.run(
                    study, robust -> robust, Fleet.of(Fixtures.STAND_IN), out, Progress.NONE))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("absent.csv");
  }

  private List<Outcome> run(Study.Part part) {
    Study study = new Study(MAP, course, course, Fixtures.MODELS, Set.of(part), 3, 10, 7);
    return Experiments.run(
        study, ExperimentsTest::withoutBounds, Fleet.of(Fixtures.STAND_IN), out, Progress.NONE);
  }

  private static Barrier withoutBounds(Barrier robust) {
    Specification s = robust.specification();
    return new Barrier(
        new Specification(
            s.limit(),
            s.holds(),
            s.envelope(),
            s.model().withErrors(ErrorBounds.NONE),
            new Estimation.Window(0, 1, 0, Axes.ZERO),
            s.alpha(),
            s.maxSteerTan(),
            s.previewS()),
        robust.function());
  }

  private static double peakM(long seed, String nominal, String filter) {
    Scenario scenario =
        Fixtures.expert(
            "map=maps/bends.xodr",
            "route={waypoints: '" + course + "'}",
            "start={cross_track_m: [-0.375, 0.375], heading_error_rad: [-0.167, 0.167]}",
            "duration_s=100",
            "seed=" + seed,
            "nominal=" + nominal,
            "filter=" + filter);
    return Fixtures.drive(scenario, new ArrayList<>()).summary().maxAbsCrossTrackM();
  }
}
