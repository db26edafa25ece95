package dev.rocbf.training.barrier;

import dev.rocbf.core.barrier.Barrier;
import dev.rocbf.core.barrier.Estimation;
import dev.rocbf.core.barrier.Jet;
import dev.rocbf.core.barrier.Network;
import dev.rocbf.core.barrier.Region;
import dev.rocbf.core.barrier.Specification;
import dev.rocbf.core.model.Axes;
import dev.rocbf.core.model.LaneState;
import java.util.SplittableRandom;

/** Measures how much h bends along c, for the filter's margin. The verifier checks the result. */
final class Bends {
  private static final int SAMPLES = 8000;
  private static final double STEP_M = 1e-3;

  /** Room for what sampling misses, and for the verifier's overestimates. */
  private static final double HEADROOM = 1.3;

  private Bends() {}

  /** The barrier of this function, with the bends of its window filled in. */
  static Barrier barrier(Specification specification, Network function, SplittableRandom random) {
    if (!(specification.estimation() instanceof Estimation.Window window) || window.errorM() == 0) {
      return new Barrier(specification, function);
    }
    Region reach =
        new Region(
            specification.limit().crossTrackM() + window.spacingM(),
            specification.limit().headingErrorRad());
    StateSampler sampler = new StateSampler(specification.envelope(), random);
    Jet jet = new Jet(function);
    // The slopes along the four axes, then h itself.
    double[] greatest = new double[Axes.COUNT + 1];
    for (int i = 0; i < SAMPLES; i++) {
      LaneState x = i % 8 == 0 ? sampler.onEdgeOf(reach) : sampler.within(reach);
      double[] difference = new double[greatest.length];
      for (int side = -1; side <= 1; side++) {
        jet.at(
            x.speedMps(), x.speedIntegral(), x.crossTrackM() + side * STEP_M, x.headingErrorRad());
        for (int k = 0; k < difference.length; k++) {
          difference[k] += (side == 0 ? -2 : 1) * (k < Axes.COUNT ? jet.slope(k) : jet.value());
        }
      }
      for (int k = 0; k < greatest.length; k++) {
        greatest[k] = Math.max(greatest[k], HEADROOM * Math.abs(difference[k]) / (STEP_M * STEP_M));
      }
    }
    return new Barrier(
        specification.withEstimation(
            new Estimation.Window(
                window.errorM(), window.steps(), greatest[Axes.COUNT], Axes.of(greatest))),
        function);
  }
}
