package dev.rocbf.training.verify;

import dev.rocbf.core.barrier.Barrier;
import dev.rocbf.core.barrier.Envelope;
import dev.rocbf.core.barrier.RobustCondition;
import dev.rocbf.core.barrier.Specification;
import dev.rocbf.core.barrier.SteeringConstraints;
import dev.rocbf.core.model.LaneState;
import dev.rocbf.core.model.Range;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;

/**
 * Looks for counterexamples to a filter with the paper's estimation margin. That margin rests on
 * tuned constants, which the verifier does not bound, so it can be refuted but never proved.
 */
final class LipschitzMarginSearch {
  private static final int SAMPLES = 50_000;

  private LipschitzMarginSearch() {}

  static Finding run(Barrier barrier, Claim claim) {
    Specification specification = barrier.specification();
    RobustCondition filter = new RobustCondition(specification, barrier.function());
    RobustCondition exact = new RobustCondition(specification, barrier.function());
    double errorM = barrier.estimationErrorM();
    SplittableRandom random = new SplittableRandom(0);
    LaneState truth = draw(specification, random);
    for (int i = 0; i < SAMPLES; i++, truth = draw(specification, random)) {
      SteeringConstraints atTruth = exact.at(truth, 0);
      if (exact.valueAtEstimate() < 0) {
        continue;
      }
      double estimateM = truth.crossTrackM() + (random.nextBoolean() ? errorM : -errorM);
      SteeringConstraints safe = filter.at(truth.withCrossTrack(estimateM), errorM);
      boolean feasible = safe.solve(RobustCondition.ROUNDING_MARGIN);
      double input = random.nextBoolean() ? safe.low() : safe.high();
      if (claim == Claim.FILTER_FEASIBLE ? !feasible : feasible && atTruth.margin(input) < 0) {
        String trouble =
            String.format(
                    Locale.ROOT,
                    "with curvature %.6g and the estimate %.6g m the filter ",
                    truth.curvaturePerM(),
                    estimateM)
                + (feasible
                    ? String.format(
                        Locale.ROOT,
                        "accepts %.4f, which misses the condition by %.4g",
                        input,
                        -atTruth.margin(input))
                    : "has no input");
        return Finding.of(claim, 0, List.of(Witness.at(truth, estimateM, trouble)), List.of());
      }
    }
    String why = "everywhere: the lipschitz form cannot be proved; train with the window form";
    return Finding.of(claim, 0, List.of(), List.of(new Witness(truth, truth.crossTrackM(), why)));
  }

  private static LaneState draw(Specification specification, SplittableRandom random) {
    Envelope envelope = specification.envelope();
    return new LaneState(
        envelope.speedMps().at(random.nextDouble()),
        envelope.speedIntegral().at(random.nextDouble()),
        Range.symmetric(specification.limit().crossTrackM()).at(random.nextDouble()),
        Range.symmetric(specification.limit().headingErrorRad()).at(random.nextDouble()),
        envelope.curvaturePerM().at(random.nextDouble()));
  }
}
