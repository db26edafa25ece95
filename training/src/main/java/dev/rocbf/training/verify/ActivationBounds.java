package dev.rocbf.training.verify;

import dev.rocbf.core.barrier.Activation;

/** Encloses an activation and its first three derivatives over an interval. */
record ActivationBounds(Interval value, Interval first, Interval second, Interval third) {
  // Java guarantees sin and cos to one ulp, and Activation.tanh is within 1e-15. Each value below
  // is at most 2 in size and a few roundings from one of those: its error is under a tenth of this.
  private static final double EVALUATION_ERROR = 1e-13;
  private static final Interval UNIT = Interval.symmetric(1);
  private static final double SECOND_PEAK_AT = Math.sqrt(1.0 / 3);
  private static final double THIRD_PEAK_AT = 2.0 / 3;

  static ActivationBounds of(Activation activation, Interval x) {
    if (activation == Activation.TANH) {
      return ofTanh(x);
    }
    Interval cosine = cos(x);
    Interval sine = sin(x);
    return new ActivationBounds(cosine, sine.negated(), cosine.negated(), sine);
  }

  static Interval sin(Interval x) {
    return wave(Math.sin(x.middle()), Math.cos(x.middle()), x.radius());
  }

  static Interval cos(Interval x) {
    return wave(Math.cos(x.middle()), -Math.sin(x.middle()), x.radius());
  }

  /** Taylor's theorem for a function whose second derivative is at most 1 in size. */
  private static Interval wave(double value, double slope, double radius) {
    Interval step = Interval.symmetric(radius);
    return step.times(Interval.of(slope).widened(EVALUATION_ERROR))
        .plus(value)
        .widened(step.squared().high() / 2)
        .widened(EVALUATION_ERROR)
        .meet(UNIT);
  }

  /**
   * The derivatives are polynomials in t = tanh x, so their extremes are at ends or known peaks.
   */
  private static ActivationBounds ofTanh(Interval x) {
    Interval t =
        new Interval(Activation.tanh(x.low()), Activation.tanh(x.high()))
            .widened(EVALUATION_ERROR)
            .meet(UNIT);
    Interval square = t.squared();
    Interval second = Interval.of(second(t.low())).including(second(t.high()));
    if (t.contains(SECOND_PEAK_AT)) {
      second = second.including(second(SECOND_PEAK_AT));
    }
    if (t.contains(-SECOND_PEAK_AT)) {
      second = second.including(second(-SECOND_PEAK_AT));
    }
    Interval third = Interval.of(third(square.low())).including(third(square.high()));
    if (square.contains(THIRD_PEAK_AT)) {
      third = third.including(third(THIRD_PEAK_AT));
    }
    return new ActivationBounds(
        t,
        Interval.ONE.minus(square),
        second.widened(EVALUATION_ERROR),
        third.widened(EVALUATION_ERROR));
  }

  private static double second(double t) {
    return -2 * t * (1 - t * t);
  }

  private static double third(double square) {
    return (1 - square) * (6 * square - 2);
  }
}
