package dev.rocbf.training.identify;

import dev.rocbf.core.model.ErrorBounds;
import java.util.Arrays;

/** The bound {@code drift + input |u|} on one axis of the model's error. */
record AxisBound(double drift, double input) {
  /** What the paper states for every axis, used where a log cannot tell. */
  static final AxisBound PAPER =
      new AxisBound(ErrorBounds.PAPER.drift().speed(), ErrorBounds.PAPER.input().speed());

  private static final int SLOPES_TRIED = 24;
  private static final double LEAST_DRIFT = 1e-3;

  /** The bound that is least on average among those that cover the given share of the errors. */
  static AxisBound covering(double[] errors, double[] steerTans, double coverage) {
    double meanSteer = Arrays.stream(steerTans).map(Math::abs).average().orElse(0);
    AxisBound flat = new AxisBound(drift(errors, steerTans, 0, coverage), 0);
    AxisBound best = flat;
    for (int i = 1; i <= SLOPES_TRIED && meanSteer > 0; i++) {
      double input = flat.drift / meanSteer * i / SLOPES_TRIED;
      AxisBound bound = new AxisBound(drift(errors, steerTans, input, coverage), input);
      if (bound.drift + bound.input * meanSteer < best.drift + best.input * meanSteer) {
        best = bound;
      }
    }
    return best;
  }

  private static double drift(double[] errors, double[] steerTans, double input, double coverage) {
    double[] left = new double[errors.length];
    Arrays.setAll(left, i -> Math.abs(errors[i]) - input * Math.abs(steerTans[i]));
    Arrays.sort(left);
    return Math.max(LEAST_DRIFT, left[(int) Math.ceil(coverage * left.length) - 1]);
  }
}
