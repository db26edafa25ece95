package dev.rocbf.training.identify;

import dev.rocbf.core.model.SpeedModel;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/** Fits the paper's model of speed under the speed PID. */
final class SpeedFit {
  private static final int LEAST_STEPS = 50;

  private SpeedFit() {}

  static boolean usable(Step step) {
    return !Double.isNaN(step.speedIntegral()) && step.showsSteering();
  }

  /** Empty unless v and d vary enough, and apart from each other, to tell their effects. */
  static Optional<SpeedModel> of(List<Step> all) {
    List<Step> steps = all.stream().filter(step -> usable(step) && !step.heldOut()).toList();
    if (steps.size() < LEAST_STEPS) {
      return Optional.empty();
    }
    double[] speeds = column(steps, Step::speedMps);
    double[] targets =
        column(steps, step -> SpeedModel.KMH_PER_MPS * step.speedMps() - step.integralRate());
    Arrays.sort(targets);
    return LeastSquares.fit(
            List.of(
                speeds,
                column(steps, step -> step.speedMps() * step.speedMps()),
                column(steps, Step::speedIntegral),
                column(steps, step -> 1)),
            column(steps, Step::accelerationMps2))
        .filter(fit -> Math.abs(fit.coefficients()[2]) > 3 * fit.standardErrors()[2])
        .map(LeastSquares::coefficients)
        .map(c -> new SpeedModel(c[0], c[1], c[2], c[3], targets[targets.length / 2]));
  }

  private static double[] column(List<Step> steps, ToDoubleFunction<Step> value) {
    return steps.stream().mapToDouble(value).toArray();
  }
}
