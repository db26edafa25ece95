package dev.rocbf.training.barrier;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.rocbf.core.BadInputException;
import dev.rocbf.core.Progress;
import dev.rocbf.core.barrier.Activation;
import dev.rocbf.core.barrier.Barrier;
import dev.rocbf.core.barrier.Envelope;
import dev.rocbf.core.barrier.Estimation;
import dev.rocbf.core.barrier.Narrowing;
import dev.rocbf.core.barrier.Network;
import dev.rocbf.core.barrier.Region;
import dev.rocbf.core.barrier.Specification;
import dev.rocbf.core.barrier.TestBarriers;
import dev.rocbf.core.model.Axes;
import dev.rocbf.core.model.ErrorBounds;
import dev.rocbf.core.model.LaneState;
import dev.rocbf.core.model.VehicleModel;
import dev.rocbf.training.demonstration.Demonstrations;
import dev.rocbf.training.demonstration.Sample;
import dev.rocbf.training.demonstration.SyntheticCar;
import dev.rocbf.training.verify.Verdict;
import dev.rocbf.training.verify.Verifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BarrierLearnerTest {
  private static final Region WHOLE_LANE = new Region(0.85, 0.4);
  private static final Demonstrations DATA = SyntheticCar.DEFAULT.demonstrate(2000, WHOLE_LANE, 1);
  private static final VehicleModel CAR = TestBarriers.sample().specification().model();
  private static final Map<String, String> QUICK =
      Map.of(
          "function.hidden",
          "[12]",
          "solver.steps",
          "600",
          "solver.learning_rate",
          "0.02",
          "estimation_error_m",
          "0.1");

  @Test
  void counterexamplesCloseTheProofAndASeedGivesOneBarrier() {
    BarrierOptions options = BarrierOptions.DEFAULT.with(QUICK);
    LearnedBarrier learned = learn(DATA, options);

    assertThat(learned.barrier().proved()).as(learned.describe()).isTrue();
    assertThat(learned.counts().rounds()).isPositive();
    assertThat(learn(DATA, options).barrier().contentHash())
        .isEqualTo(learned.barrier().contentHash());
    // The same first pass, without the rounds, is not yet provable.
    Barrier first = learn(DATA, options.with("proof_rounds", 0).with("attempts", 1)).barrier();
    assertThat(Verifier.verify(first, Progress.NONE).verdict()).isEqualTo(Verdict.REFUTED);
  }

  /** The same driving, moved across the lane and drawn to another scale. */
  private static Demonstrations redrawn(double lineM, double scale) {
    return new Demonstrations(
        "redrawn",
        DATA.episodes().stream()
            .map(
                episode ->
                    episode.stream()
                        .map(
                            row ->
                                new Sample(
                                    row.timeS(),
                                    new LaneState(
                                        row.state().speedMps(),
                                        row.state().speedIntegral(),
                                        lineM + scale * row.state().crossTrackM(),
                                        scale * row.state().headingErrorRad(),
                                        scale * row.state().curvaturePerM()),
                                    scale * row.steerTan(),
                                    true))
                        .toList())
            .toList(),
        true);
  }

  private static double[] edgesM(Barrier barrier) {
    DoubleSummaryStatistics inside =
        IntStream.rangeClosed(-100, 100)
            .mapToDouble(cm -> cm / 100.0)
            .filter(c -> barrier.value(new LaneState(5, -11, c, 0, 0)) >= 0)
            .summaryStatistics();
    return new double[] {inside.getMin(), inside.getMax()};
  }

  @Test
  void theSetFollowsTheDriversSideAndSpreadUnlessItIsMirrored() {
    BarrierOptions options = BarrierOptions.DEFAULT.with(QUICK).with("estimation_error_m", 0.03);
    Barrier right = learn(redrawn(0.35, 0.5), options).barrier();
    assertThat(right.proved()).isTrue();
    assertThat(right.narrowing().centreM()).isCloseTo(0.35, within(0.03));
    assertThat(edgesM(right)).containsExactly(new double[] {0, 0.7}, within(0.08));

    Barrier mirrored =
        learn(
                redrawn(0.35, 0.5),
                options.with("data.mirror", true).with("proof_rounds", 0).with("attempts", 1))
            .barrier();
    assertThat(edgesM(mirrored)[0]).isLessThan(-0.4);
  }

  @Test
  void theSetNarrowsWithSpeedAsTheRowsDo() {
    List<List<Sample>> episodes = new ArrayList<>(DATA.episodes());
    for (List<Sample> episode : DATA.episodes()) {
      episodes.add(
          episode.stream()
              .map(
                  row ->
                      new Sample(
                          row.timeS(),
                          new LaneState(
                              20,
                              -11,
                              row.state().crossTrackM() / 2,
                              row.state().headingErrorRad() / 4,
                              0),
                          0,
                          false))
              .toList());
    }
    Narrowing narrowing = Spread.of(episodes, Envelope.DEFAULT, false).narrowing();
    assertThat(
            new double[] {
              narrowing.crossTrack(7),
              narrowing.heading(7),
              narrowing.crossTrack(20),
              narrowing.heading(20)
            })
        .containsExactly(new double[] {1, 1, 2, 4}, within(0.15));
    assertThat(narrowing.heading(30))
        .as("beyond the data, the same sideways speed")
        .isCloseTo(6, within(0.25));
  }

  @Test
  void fourierFeaturesGiveAProvedBarrier() {
    LearnedBarrier learned =
        learn(
            DATA,
            Preset.FOURIER
                .options()
                .with(
                    Map.of(
                        "function.features",
                        "60",
                        "solver.steps",
                        "600",
                        "estimation_error_m",
                        "0.1")));
    assertThat(learned.barrier().function().activation()).isEqualTo(Activation.COSINE);
    assertThat(learned.barrier().proved()).as(learned.describe()).isTrue();
  }

  @Test
  void whatCannotBeProvedEndsUnprovedAfterChangingTheHyperparameters() {
    List<String> messages = new ArrayList<>();
    Progress progress =
        new Progress() {
          @Override
          public Task start(String label, long total) {
            return NONE.start(label, total);
          }

          @Override
          public void message(String text) {
            messages.add(text);
          }
        };
    BarrierOptions hopeless =
        BarrierOptions.DEFAULT
            .with(QUICK)
            .with(
                Map.of(
                    "max_steer_tan",
                    "0.1",
                    "attempts",
                    "2",
                    "proof_rounds",
                    "1",
                    "solver.steps",
                    "200"));
    LearnedBarrier learned = BarrierLearner.learn(DATA, CAR, hopeless, progress);

    assertThat(learned.failed()).isTrue();
    assertThat(learned.describe()).contains("counterexample");
    assertThat(messages).contains("attempt 1 was not proved; changing the hyperparameters");
    assertThat(BarrierLearner.adjusted(learned).alpha()).isLessThan(learned.options().alpha());
  }

  @Test
  void thePapersLiteralSettingsLabelFortyPercentAndReportEachCheck() {
    Demonstrations few = SyntheticCar.DEFAULT.demonstrate(30, WHOLE_LANE, 1);
    LearnedBarrier learned =
        BarrierLearner.learn(
            few,
            VehicleModel.PAPER,
            Preset.named("Paper-Camera").options().with("solver.steps", 40),
            Progress.NONE);

    assertThat(learned.counts().boundary()).isEqualTo(720);
    assertThat(learned.counts().safe()).isEqualTo(1080);
    assertThat(learned.barrier().specification().estimation())
        .isEqualTo(new Estimation.Lipschitz(0.5, 0.1, 0.1));
    assertThat(learned.barrier().function().dependsOn(Axes.SPEED_INTEGRAL)).isTrue();
    assertThat(learned.describe())
        .contains("epsilon_N", "Lip_q", "3 (dynamics)", "ask for no proof");
  }

  @Test
  void theBaselineHasAllBoundsZero() {
    Specification baseline = Preset.BASELINE.options().specification(CAR);
    assertThat(baseline.model()).isEqualTo(CAR.withErrors(ErrorBounds.NONE));
    assertThat(baseline.estimation().errorM()).isZero();
  }

  @Test
  void thinningPutsTheBoundaryAtTheEdgeAndTheBufferBetweenTheSets() {
    BarrierOptions options =
        BarrierOptions.DEFAULT.with(
            Map.of("holds.cross_track_m", "0.4", "holds.heading_error_rad", "0.15"));
    Datasets sets =
        Datasets.of(
            Lesson.of(DATA, options, Progress.NONE).samples(), options, new SplittableRandom(1));
    assertThat(sets.unsafe())
        .noneMatch(x -> options.holds().contains(x.crossTrackM(), x.headingErrorRad()));

    List<LaneState> unsafe = sets.unsafe();
    // (gamma_safe + gamma_unsafe) / L_h, in units of the limit.
    assertThat(sets.buffered())
        .isNotEmpty()
        .isEqualTo(
            sets.safe().stream()
                .filter(x -> unsafe.stream().allMatch(y -> squaredDistance(x, y) >= 0.2 * 0.2))
                .toList());
  }

  @Test
  void theChecksOfALinearFunctionAreAsWorkedOutByHand() {
    // h = 0.5 - 0.5 c, on points 0.2 m apart when safe and 0.04 m apart when not.
    Network line =
        new Network(
            Activation.TANH,
            Axes.ZERO,
            new Axes(1, 1, 1, 1),
            new double[][][] {{{0, 0, -0.5, 0}}},
            new double[][] {{0.5}});
    List<LaneState> safe = along(0.4, 0.6, 0.8, 1.0);
    Datasets sets =
        new Datasets(
            Metric.PLAIN,
            safe,
            safe,
            along(1.08, 1.12),
            List.of(),
            safe.stream().map(x -> new Sample(0, x, 0, true)).toList());
    BarrierOptions options = Preset.PAPER.options();
    PaperChecks checks =
        new PaperChecker(
                sets, new Barrier(options.specification(VehicleModel.PAPER), line), options.gamma())
            .check();

    assertThat(
            new double[] {
              checks.epsilon().mean(),
              checks.epsilonUnsafe().mean(),
              checks.lipschitzH().greatest(),
              checks.lipschitzQ().mean()
            })
        // q = h - 0.05 - 0.5 v sin(theta), whose gradient is (0.5, 2.5) at v = 5.
        .containsExactly(new double[] {0.2, 0.04, 0.5, Math.hypot(0.5, 2.5)}, within(0.04));
    assertThat(new double[] {checks.safe(), checks.unsafe(), checks.dynamics()})
        .containsExactly(0.75, 0.5, 0.75);
    assertThat(new double[] {checks.proposition1(), checks.proposition2(), checks.proposition3()})
        .containsExactly(1, 0, 0);
  }

  @Test
  void tooFewRowsAndTooLittleCoverageSayWhatToDo() {
    assertThatThrownBy(
            () -> learn(SyntheticCar.DEFAULT.demonstrate(5, WHOLE_LANE, 1), BarrierOptions.DEFAULT))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("too few rows: of 150", "rocbf collect");
    assertThatThrownBy(
            () ->
                learn(
                    SyntheticCar.DEFAULT.demonstrate(100, new Region(0.1, 0.03), 1),
                    BarrierOptions.DEFAULT))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("Recoveries are missing", "rocbf collect");
    assertThatThrownBy(
            () ->
                learn(
                    SyntheticCar.DEFAULT.demonstrate(100, new Region(0.1, 0.03), 1),
                    BarrierOptions.DEFAULT.with(
                        Map.of("holds.cross_track_m", "0.4", "holds.heading_error_rad", "0.15"))))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("cover too little", "--set holds.cross_track_m");
  }

  @ParameterizedTest
  @CsvSource({
    "solver.step, 5, steps",
    "alpha, fast, alpha",
    "estimation_error_m, 0.9, below the limit",
    "holds.cross_track_m, 0.9, holds must be smaller",
    "function.hidden, [100000], 2048",
    "function.type, svm, fourier"
  })
  void aBadSettingIsNamed(String key, String value, String message) {
    assertThatThrownBy(() -> BarrierOptions.DEFAULT.with(key, value))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  private static LearnedBarrier learn(Demonstrations data, BarrierOptions options) {
    return BarrierLearner.learn(data, CAR, options, Progress.NONE);
  }

  private static List<LaneState> along(double... crossTracksM) {
    return Arrays.stream(crossTracksM).mapToObj(c -> new LaneState(5, -11, c, 0, 0)).toList();
  }

  private static double squaredDistance(LaneState x, LaneState y) {
    return Math.pow((x.crossTrackM() - y.crossTrackM()) / 0.85, 2)
        + Math.pow((x.headingErrorRad() - y.headingErrorRad()) / 0.6, 2);
  }
}
