package dev.rocbf.training.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.rocbf.core.Progress;
import dev.rocbf.core.SharedData;
import dev.rocbf.core.barrier.Activation;
import dev.rocbf.core.barrier.Barrier;
import dev.rocbf.core.barrier.Envelope;
import dev.rocbf.core.barrier.Estimation;
import dev.rocbf.core.barrier.FilterStatus;
import dev.rocbf.core.barrier.Network;
import dev.rocbf.core.barrier.Region;
import dev.rocbf.core.barrier.RobustCondition;
import dev.rocbf.core.barrier.SafetyFilter;
import dev.rocbf.core.barrier.Specification;
import dev.rocbf.core.barrier.SteeringConstraints;
import dev.rocbf.core.barrier.TestBarriers;
import dev.rocbf.core.model.Axes;
import dev.rocbf.core.model.LaneState;
import dev.rocbf.training.identify.Identification;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;

class VerifierTest {
  private final Barrier bundled = TestBarriers.bundled().withGuard(null);
  private final Specification claims = bundled.specification();

  @Test
  void theBundledBarrierIsProvedForWhatTheManualSays() {
    assertThat(verify(bundled).verdict()).isEqualTo(Verdict.PROVED);
    assertThat(bundled.proved()).isTrue();
    assertThat(bundled.limitM()).isEqualTo(0.85);
    assertThat(bundled.estimationErrorM()).isEqualTo(0.3);
    assertThat(claims.holds()).isEqualTo(new Region(0.375, 0.167));
    assertThat(claims.envelope()).isEqualTo(Envelope.DEFAULT);
    assertThat(claims.model())
        .isEqualTo(Identification.readModel(SharedData.projectFile("models/vehicle.json")));
  }

  @Test
  void aShiftedSetIsCaughtOutsideTheLimit() {
    Network h = bundled.function();
    Barrier shifted =
        new Barrier(
            claims,
            new Network(
                h.activation(), new Axes(5, -11, 0.15, 0), h.scale(), h.weights(), h.biases()));
    LaneState x = refuted(shifted, Claim.WITHIN_LIMIT).state();
    assertThat(x.crossTrackM()).isGreaterThanOrEqualTo(0.85);
    assertThat(TestBarriers.value(shifted.function(), TestBarriers.vector(x))).isNotNegative();
  }

  @Test
  void aPocketOfFourCentimetresFarFromTheDataIsFound() {
    LaneState x =
        refuted(
                new Barrier(claims, withPocket(bundled.function(), -7.3, 2.1, 0.02)),
                Claim.WITHIN_LIMIT)
            .state();
    assertThat(x.crossTrackM()).isCloseTo(-7.3, within(0.03));
    assertThat(x.headingErrorRad()).isCloseTo(2.1, within(0.03));
  }

  @Test
  void anEmptySetIsNoProof() {
    Network h = bundled.function();
    double[][] biases = h.biases();
    biases[h.depth() - 1][0] -= 10;
    Barrier empty =
        new Barrier(
            claims, new Network(h.activation(), h.offset(), h.scale(), h.weights(), biases));
    LaneState x = refuted(empty, Claim.HOLDS_REGION).state();
    assertThat(claims.holds().contains(x.crossTrackM(), x.headingErrorRad())).isTrue();
  }

  @Test
  void tooLittleSteeringLeavesAStateWithNoSafeInput() {
    Barrier weak =
        new Barrier(TestBarriers.with(claims, claims.model(), 0.15, 0), bundled.function());
    Witness witness = refuted(weak, Claim.FILTER_FEASIBLE);

    assertThat(weak.value(witness.state())).isNotNegative();
    assertThat(witness.estimateM()).isCloseTo(witness.state().crossTrackM(), within(0.3 + 1e-12));
    assertThat(
            new SafetyFilter(weak, 0.05)
                .apply(witness.state().withCrossTrack(witness.estimateM()), 0.2, 0)
                .status())
        .isEqualTo(FilterStatus.INFEASIBLE);
  }

  @Test
  void tooWideAnEstimationErrorIsRefuted() {
    Estimation.Window window = (Estimation.Window) claims.estimation();
    Estimation wide = new Estimation.Window(0.6, 24, window.valueBend(), window.slopeBend());
    assertThat(
            refuted(
                    new Barrier(claims.withEstimation(wide), bundled.function()),
                    Claim.FILTER_FEASIBLE)
                .description())
        .contains("misses the condition");
  }

  @Test
  void understatedBendsAreRefuted() {
    Estimation flat = new Estimation.Window(0.2, 8, 0, Axes.ZERO);
    assertThat(
            refuted(
                    new Barrier(claims.withEstimation(flat), bundled.function()),
                    Claim.FILTER_SOUND)
                .description())
        .contains("value_bend");
  }

  @Test
  void thePapersTunedMarginLetsAnUnsafeInputThrough() {
    Barrier tuned =
        new Barrier(
            claims.withEstimation(new Estimation.Lipschitz(0.2, 0.1, 0.1)), bundled.function());
    Witness witness = refuted(tuned, Claim.FILTER_SOUND);
    SteeringConstraints accepted =
        new RobustCondition(tuned.specification(), tuned.function())
            .at(witness.state().withCrossTrack(witness.estimateM()), 0.2);
    DoubleUnaryOperator truth = TestBarriers.condition(tuned, witness.state());
    assertThat(accepted.solve(0)).isTrue();
    assertThat(Math.min(truth.applyAsDouble(accepted.low()), truth.applyAsDouble(accepted.high())))
        .isNegative();
  }

  @Test
  void aSpentBudgetIsUndecidedSaysWhereAndDropsTheProof() {
    Verification verification = Verifier.verify(bundled, 40, Progress.NONE);
    assertThat(verification.verdict()).isEqualTo(Verdict.UNDECIDED);
    assertThat(verification.describe())
        .startsWith("undecided")
        .containsPattern("open in v .* theta");
    assertThat(verification.barrier().proved()).isFalse();
  }

  @Test
  void overflowProvesNothing() {
    double[][][] weights = {{{0, 0, 1e308, 1e308}}, {{1e308}}, {{1e308}}};
    Network huge =
        new Network(
            Activation.TANH,
            Axes.ZERO,
            new Axes(0, 0, 1e10, 1e10),
            weights,
            new double[][] {{0}, {0}, {0}});
    assertThat(Verifier.verify(new Barrier(claims, huge), 2000, Progress.NONE).findings())
        .noneMatch(finding -> finding.verdict() == Verdict.PROVED);
  }

  private static Verification verify(Barrier barrier) {
    return Verifier.verify(barrier, 20_000, Progress.NONE);
  }

  private static Witness refuted(Barrier barrier, Claim claim) {
    Verification verification = verify(barrier.markedProved());
    Finding finding =
        verification.findings().stream()
            .filter(found -> found.claim() == claim)
            .findFirst()
            .orElseThrow();
    assertThat(finding.verdict()).as(verification.describe()).isEqualTo(Verdict.REFUTED);
    assertThat(verification.barrier().proved()).isFalse();
    return finding.witnesses().get(0);
  }

  /** Four steep units mark the sides of a square, and a fifth raises h where all four agree. */
  private static Network withPocket(
      Network h, double crossTrackM, double headingRad, double radius) {
    double[][][] weights = h.weights();
    double[][] biases = h.biases();
    int first = weights[0].length;
    int second = weights[1].length;
    weights[0] = Arrays.copyOf(weights[0], first + 4);
    biases[0] = Arrays.copyOf(biases[0], first + 4);
    weights[1] =
        Arrays.stream(weights[1])
            .map(row -> Arrays.copyOf(row, first + 4))
            .toArray(double[][]::new);
    weights[1] = Arrays.copyOf(weights[1], second + 1);
    weights[1][second] = new double[first + 4];
    for (int side = 0; side < 4; side++) {
      int axis = Axes.CROSS_TRACK + side / 2;
      double steepness = (side % 2 == 0 ? 4 : -4) / radius;
      weights[0][first + side] = new double[Axes.COUNT];
      weights[0][first + side][axis] = steepness / h.scale().toArray()[axis];
      biases[0][first + side] = 4 - steepness * (side < 2 ? crossTrackM : headingRad);
      weights[1][second][first + side] = 10;
    }
    biases[1] = Arrays.copyOf(biases[1], second + 1);
    biases[1][second] = -30;
    weights[2][0] = Arrays.copyOf(weights[2][0], second + 1);
    weights[2][0][second] = 10;
    biases[2][0] += 10;
    return new Network(h.activation(), h.offset(), h.scale(), weights, biases);
  }
}
