package dev.rocbf.agent.evaluate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.rocbf.agent.Fixtures;
import dev.rocbf.agent.episode.Summary;
import dev.rocbf.agent.pilot.Agent;
import dev.rocbf.agent.run.RecordedRun;
import dev.rocbf.agent.scenario.Scenario;
import dev.rocbf.agent.sweep.Simulator;
import dev.rocbf.bridge.SimulatorException;
import dev.rocbf.core.Progress;
import dev.rocbf.core.io.Column;
import dev.rocbf.core.io.Table;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(120)
class EvaluationTest {
  // The expert only comes nearer the centre, so an episode fails if it starts beyond 0.3 m.
  private static final Scenario SCENARIO =
      Fixtures.expert(
          "duration_s=1",
          "start={cross_track_m: [-0.5, 0.5], speed_mps: 5}",
          "expect.max_abs_cross_track_m=0.3");

  @TempDir Path folder;

  private static Summary evaluate(Simulator simulator, Path out) {
    try (Agent agent = Agent.load(SCENARIO, Fixtures.MODELS)) {
      return Evaluation.run(
          agent,
          Fixtures.fleet(simulator),
          out,
          new Evaluation.Options(20, 2, false),
          Progress.NONE);
    }
  }

  @Test
  void countsViolationsAndRecordsTheWorstReproducibly() {
    Path out = folder.resolve("all");
    Summary summary = evaluate(Fixtures.STAND_IN, out);
    RecordedEvaluation evaluation = RecordedEvaluation.read(out);
    double[] startsM =
        Arrays.stream(
                Table.read(evaluation.folder().episodes(), Column.number("start_cross_track_m"))
                    .numbers("start_cross_track_m"))
            .map(Math::abs)
            .sorted()
            .toArray();
    assertThat(summary.violations())
        .isPositive()
        .isEqualTo(Arrays.stream(startsM).filter(startM -> startM > 0.3).count());
    assertThat(summary.maxAbsCrossTrackM()).isCloseTo(startsM[19], within(1e-4));
    assertThat(evaluation.summary()).isEqualTo(summary);

    long seed = evaluation.worstSeeds().get(0);
    RecordedRun worst = RecordedRun.read(evaluation.folder().worst(seed).path());
    assertThat(worst.score().summary().maxAbsCrossTrackM()).isEqualTo(summary.maxAbsCrossTrackM());
    Fixtures.drive(
        Scenario.read(evaluation.folder().info()).with("seed", String.valueOf(seed)),
        folder.resolve("again"));
    assertThat(folder.resolve("again/steps.csv")).hasSameBinaryContentAs(worst.folder().steps());
  }

  @Test
  void resumesWhenCutAndIsNotOverwrittenWhenWhole() {
    Path cut = folder.resolve("cut");
    assertThatThrownBy(() -> evaluate(Fixtures.failingOn(step -> step > 150), cut))
        .isInstanceOf(SimulatorException.class);
    // Thirteen episodes are left, and the two worst are driven again.
    assertThat(evaluate(Fixtures.failingOn(step -> step > 15 * 20), cut))
        .isEqualTo(evaluate(Fixtures.STAND_IN, folder.resolve("whole")));
    assertThat(cut.resolve("episodes.csv"))
        .hasSameBinaryContentAs(folder.resolve("whole/episodes.csv"));
    assertThatThrownBy(() -> evaluate(Fixtures.STAND_IN, cut))
        .hasMessageContaining("already exists");
  }

  @Test
  void theIntervalsEndsLeaveTheStatedTails() {
    assertThat(ViolationRate.of(0, 300_000).high())
        .isCloseTo(1 - Math.pow(0.025, 1.0 / 300_000), within(1e-11));
    assertThat(ViolationRate.of(9, 9).low()).isCloseTo(Math.pow(0.025, 1.0 / 9), within(1e-9));
    ViolationRate rate = ViolationRate.of(3, 40);
    assertThat(chanceOfAtMost(3, 40, rate.high())).isCloseTo(0.025, within(1e-9));
    assertThat(1 - chanceOfAtMost(2, 40, rate.low())).isCloseTo(0.025, within(1e-9));
  }

  private static double chanceOfAtMost(int failures, int trials, double chance) {
    double term = Math.pow(1 - chance, trials);
    double sum = term;
    for (int k = 1; k <= failures; k++) {
      term *= (trials - k + 1.0) / k * chance / (1 - chance);
      sum += term;
    }
    return sum;
  }
}
