package dev.rocbf.training.verify;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rocbf.core.barrier.Activation;
import dev.rocbf.core.barrier.internal.Perceptron;
import dev.rocbf.core.system.SystemBarrier;
import dev.rocbf.core.system.SystemFilter;
import dev.rocbf.core.system.TestSystems;
import dev.rocbf.core.system.internal.ParsedSystem;
import java.util.List;
import org.junit.jupiter.api.Test;

class SystemVerifierTest {
  private static List<Verdict> verdicts(ParsedSystem plant, Perceptron network, double tickS) {
    return SystemVerifier.verify(new SystemBarrier(plant, network, 2, tickS), 200_000)
        .findings()
        .stream()
        .map(SystemVerification.Finding::verdict)
        .toList();
  }

  @Test
  void aSetIsProvedUpToWhereTheInputGivesOut() {
    assertThat(verdicts(TestSystems.unstable(), TestSystems.bump(0.795), 0))
        .containsOnly(Verdict.PROVED);
    SystemVerification beyond =
        SystemVerifier.verify(
            new SystemBarrier(TestSystems.unstable(), TestSystems.bump(0.805), 2, 0).markedProved(),
            200_000);
    assertThat(beyond.verdict()).isEqualTo(Verdict.REFUTED);
    assertThat(beyond.barrier().proved()).isFalse();
    assertThat(beyond.findings().get(3).places())
        .isNotEmpty()
        .allMatch(estimate -> Math.abs(Math.abs(estimate[0]) - 0.8) < 0.06);
  }

  @Test
  void eachClaimCanFail() {
    Perceptron bump = TestSystems.bump(0);
    Perceptron empty =
        new Perceptron(
            Activation.TANH, bump.offset, bump.scale, bump.weights, new double[][] {{1, -1}, {-2}});
    assertThat(verdicts(TestSystems.unstable(), empty, 0))
        .containsExactly(Verdict.REFUTED, Verdict.PROVED, Verdict.PROVED, Verdict.PROVED);
    assertThat(verdicts(TestSystems.unstable(), TestSystems.bump(1.6), 0))
        .containsExactly(Verdict.PROVED, Verdict.REFUTED, Verdict.PROVED, Verdict.REFUTED);
    assertThat(verdicts(TestSystems.unstable(), TestSystems.bump(2.1), 0).get(2))
        .isEqualTo(Verdict.REFUTED);
  }

  @Test
  void aTickInWhichTheSetCanBeCrossedIsNotProved() {
    assertThat(verdicts(TestSystems.unstable(), TestSystems.bump(0.6), 0.05))
        .containsOnly(Verdict.PROVED);
    assertThat(verdicts(TestSystems.unstable(), TestSystems.bump(0.6), 1).get(3))
        .isNotEqualTo(Verdict.PROVED);
  }

  @Test
  void aSystemThatCanStandStillHoldsAnySetUnlessItDrifts() {
    String system =
        "{'state': {'x': [-2, 2]}, 'input': {'u': [0, 1]}, 'dynamics': {'x': 'u'}, 'errors': {'drift': {'x': %s}, 'estimate': {'x': 0.05}}, 'safe': '1 - x'}";
    ParsedSystem still = TestSystems.parsed(system.formatted(0));
    assertThat(verdicts(still, TestSystems.bump(0.6), 0)).containsOnly(Verdict.PROVED);
    double[] input = {1};
    assertThat(
            new SystemFilter(new SystemBarrier(still, TestSystems.bump(0.6), 2, 0))
                .filter(new double[] {0.6}, input))
        .isEqualTo(SystemFilter.Status.CORRECTED);
    assertThat(input).containsExactly(0);
    assertThat(
            verdicts(TestSystems.parsed(system.formatted(0.01)), TestSystems.bump(0.6), 0).get(3))
        .isEqualTo(Verdict.REFUTED);
  }

  @Test
  void aProvedFilterHasAnInputEvenWhereItsOwnFewPiecesShowNone() {
    SystemBarrier barrier =
        SystemVerifier.verify(
                new SystemBarrier(TestSystems.unstable(), TestSystems.bump(0.7999), 2, 0),
                2_000_000)
            .barrier();
    assertThat(barrier.proved()).isTrue();
    SystemFilter filter = new SystemFilter(barrier);
    for (int step = -849; step <= 849; step++) {
      assertThat(filter.filter(new double[] {step / 1000.0}, new double[] {1}))
          .isNotEqualTo(SystemFilter.Status.INFEASIBLE);
    }
  }
}
