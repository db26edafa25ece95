package dev.rocbf.training.guard;

import dev.rocbf.core.Progress;
import dev.rocbf.core.barrier.Guard;
import dev.rocbf.core.control.BendSpeed;
import dev.rocbf.training.guard.LoopResponse.Feedback;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.polynomials.PolynomialFunction;
import org.apache.commons.math3.fitting.PolynomialCurveFitter;
import org.apache.commons.math3.fitting.WeightedObservedPoints;

/** Gives an identified car its laws: the feedback, the feed-forward, and then the claims. */
final class LawLearner {
  /** Between one law's speed and the next. */
  private static final double SPEED_RATIO = 1.16;

  /** The feedback is optimised at one law in so many, and follows a smooth curve through them. */
  private static final int OPTIMISED_EVERY = 3;

  private static final int CURVE_DEGREE = 2;

  /** If the search finds no ellipsoids, the fade is slowed to these shares in turn. */
  private static final double[] FADE_SHARES = {1, 0.75, 0.5};

  private LawLearner() {}

  /** A law for each speed, with numbers that mean nothing yet. */
  static List<Guard.Law> placeholders(double topMps) {
    double range = topMps / BendSpeed.LEAST_MPS;
    int gaps = (int) Math.ceil(Math.log(range) / Math.log(SPEED_RATIO));
    return IntStream.rangeClosed(0, gaps)
        .mapToDouble(law -> topMps / Math.pow(range, 1 - law / (double) gaps))
        .mapToObj(speedMps -> FeedbackDesign.unproved(speedMps, new Feedback(1, 1, 0), 0.5))
        .toList();
  }

  /** Replaces a guard's placeholders; empty if no laws were found that can be proved. */
  static Optional<Guard> learn(Guard draft, ModelErrors errors, Progress progress) {
    try (Progress.Task task = progress.start("designing the guard", 3)) {
      List<PolynomialFunction> curves = feedbackCurves(draft);
      task.advance(1);
      for (double share : FADE_SHARES) {
        List<Guard.Law> laws =
            draft.laws().parallelStream()
                .map(law -> law(draft, law.speedMps(), curves, share, errors))
                .toList();
        Optional<Guard> evened =
            ClaimFinder.guessed(draft.withLaws(laws))
                .flatMap(ClaimFinder::evened)
                .flatMap(ClaimFinder::evened);
        if (evened.isPresent()) {
          task.advance(1);
          return evened.flatMap(ClaimFinder::settled).map(LawLearner::withReserves);
        }
      }
      return Optional.empty();
    }
  }

  /** Laws that differ by chance from speed to speed would be dear to switch between. */
  private static List<PolynomialFunction> feedbackCurves(Guard draft) {
    List<Guard.Law> laws = draft.laws();
    int count = Math.max(CURVE_DEGREE + 1, laws.size() / OPTIMISED_EVERY + 1);
    double[] speedsMps =
        IntStream.range(0, count)
            .mapToDouble(i -> laws.get(i * (laws.size() - 1) / (count - 1)).speedMps())
            .toArray();
    List<double[]> best =
        IntStream.range(0, count)
            .parallel()
            .mapToObj(i -> new FeedbackDesign(draft, speedsMps[i]).best())
            .toList();
    return IntStream.range(0, best.get(0).length)
        .mapToObj(
            part -> {
              WeightedObservedPoints points = new WeightedObservedPoints();
              for (int i = 0; i < count; i++) {
                points.add(speedsMps[i], best.get(i)[part]);
              }
              return new PolynomialFunction(
                  PolynomialCurveFitter.create(CURVE_DEGREE).fit(points.toList()));
            })
        .toList();
  }

  private static Guard.Law law(
      Guard draft,
      double speedMps,
      List<PolynomialFunction> curves,
      double fadeShare,
      ModelErrors errors) {
    double[] point = curves.stream().mapToDouble(curve -> curve.value(speedMps)).toArray();
    FeedbackDesign design = new FeedbackDesign(draft, speedMps);
    Feedback feedback = design.feedbackAt(point);
    FeedForwardDesign forward = new FeedForwardDesign(draft, speedMps);
    return new Guard.Law(
        speedMps,
        feedback.crossTrackPerM(),
        feedback.headingPerRad(),
        feedback.yawRateS(),
        forward.reachM(),
        forward.best(feedback),
        new Guard.Reserve(0, 0),
        errors.at(speedMps),
        FeedbackDesign.unproved(speedMps, feedback, fadeShare * design.fadeAt(point)).claims());
  }

  private static Guard withReserves(Guard guard) {
    return guard.withLaws(
        guard.laws().stream()
            .map(law -> with(law, BendCost.reserve(guard, law), law.claims()))
            .toList());
  }

  static Guard.Law with(Guard.Law law, Guard.Reserve reserve, Guard.Claims claims) {
    return new Guard.Law(
        law.speedMps(),
        law.crossTrackPerM(),
        law.headingPerRad(),
        law.yawRateS(),
        law.reachM(),
        law.bendsM(),
        reserve,
        law.modelError(),
        claims);
  }
}
