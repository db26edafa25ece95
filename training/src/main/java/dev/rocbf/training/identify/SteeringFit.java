package dev.rocbf.training.identify;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A {@link SteeringResponse} fitted by Gauss-Newton. A term that the data do not tell from zero is
 * left out.
 *
 * @param standardErrors by the index of each term; zero for a term left out
 * @param squaredError over the steps that were fitted
 */
record SteeringFit(SteeringResponse response, double[] standardErrors, double squaredError) {
  static final int GAIN = 0;
  static final int LAG = 1;
  static final int TYRE_LAG = 2;
  static final int UNDERSTEER = 3;

  private static final double[] START = {0.3, 0.05, 0.005, 0.001};
  private static final int MAX_DELAY_ROWS = 5;
  private static final int MAX_ITERATIONS = 25;
  private static final double OVERSHOT = 1.001;
  private static final int MAX_STEPS = 30_000;
  private static final double SIGNIFICANT_ERRORS = 3;

  /** Fits the steps that are not held out; empty if they show nothing of the steering. */
  static Optional<SteeringFit> of(List<Step> all) {
    List<Step> steps = all.size() <= MAX_STEPS ? all : evenShare(all);
    List<Integer> terms = new ArrayList<>(List.of(GAIN, LAG, TYRE_LAG, UNDERSTEER));
    while (true) {
      Optional<SteeringFit> fit = withBestDelay(steps, terms);
      if (terms.size() == 1) {
        return fit;
      }
      // The wheels' lag goes last: when two lags explain the same, it is the one to keep.
      int weakest = terms.get(terms.size() - 1);
      if (fit.isPresent()) {
        Optional<Integer> unsure =
            terms.stream()
                .filter(term -> term != GAIN && !fit.get().determines(term))
                .max(Comparator.naturalOrder());
        if (unsure.isEmpty()) {
          return fit;
        }
        weakest = unsure.get();
      }
      terms.remove(Integer.valueOf(weakest));
    }
  }

  boolean determines(int term) {
    return standardErrors[term] > 0
        && Math.abs(values(response)[term]) > SIGNIFICANT_ERRORS * standardErrors[term];
  }

  /** Whole episodes from all over a long recording. */
  private static List<Step> evenShare(List<Step> all) {
    int every = all.size() / MAX_STEPS + 1;
    List<Step> kept = new ArrayList<>();
    int episode = -1;
    for (Step step : all) {
      episode += step.ageS() == 0 ? 1 : 0;
      if (episode % every == 0) {
        kept.add(step);
      }
    }
    return kept;
  }

  private static Optional<SteeringFit> withBestDelay(List<Step> steps, List<Integer> terms) {
    Optional<SteeringFit> best = Optional.empty();
    for (int delay = 0; delay <= MAX_DELAY_ROWS; delay++) {
      Optional<SteeringFit> fit = withDelay(steps, terms, delay);
      if (fit.isEmpty()
          || (best.isPresent() && fit.get().squaredError >= best.get().squaredError)) {
        break;
      }
      best = fit;
    }
    return best;
  }

  private static Optional<SteeringFit> withDelay(List<Step> steps, List<Integer> terms, int delay) {
    double[] values = new double[START.length];
    terms.forEach(term -> values[term] = START[term]);
    Optional<SteeringFit> best = Optional.empty();
    List<Integer> limited = new ArrayList<>();
    for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
      double[] residuals = residuals(steps, values, delay);
      double squaredError = LeastSquares.dot(residuals, residuals);
      if (best.isPresent() && !(squaredError < (1 - 1e-5) * best.get().squaredError)) {
        if (squaredError > OVERSHOT * best.get().squaredError) {
          // Two short lags are nearly one, and a step that trades them need not help once limited.
          for (int term : limited) {
            best.get().standardErrors[term] = Double.POSITIVE_INFINITY;
          }
        }
        break;
      }
      limited.clear();
      Optional<LeastSquares> change =
          LeastSquares.fit(
              terms.stream()
                  .map(term -> sensitivity(steps, values, delay, term, residuals))
                  .toList(),
              residuals);
      if (change.isEmpty()) {
        break;
      }
      double[] errors = new double[START.length];
      best = Optional.of(new SteeringFit(response(values, delay), errors, squaredError));
      for (int i = 0; i < terms.size(); i++) {
        int term = terms.get(i);
        errors[term] = Math.max(Double.MIN_NORMAL, change.get().standardErrors()[i]);
        double next = values[term] + change.get().coefficients()[i];
        // Lags and understeer are positive, and a step that changes them manifold overshoots.
        values[term] =
            term == GAIN ? next : Math.max(values[term] / 4, Math.min(4 * values[term], next));
        if (values[term] != next) {
          limited.add(term);
        }
      }
    }
    return best;
  }

  private static double[] sensitivity(
      List<Step> steps, double[] values, int delay, int term, double[] residuals) {
    double[] nudged = values.clone();
    double nudge = 1e-5 * START[term];
    nudged[term] += nudge;
    double[] column = residuals(steps, nudged, delay);
    Arrays.setAll(column, row -> (residuals[row] - column[row]) / nudge);
    return column;
  }

  private static double[] residuals(List<Step> steps, double[] values, int delay) {
    double[] turns = response(values, delay).turnsRadps(steps);
    return IntStream.range(0, turns.length)
        .filter(i -> steps.get(i).showsSteering() && !steps.get(i).heldOut())
        .mapToDouble(i -> steps.get(i).turnRadps() - turns[i])
        .toArray();
  }

  private static SteeringResponse response(double[] values, int delay) {
    return new SteeringResponse(
        values[GAIN], values[LAG], values[TYRE_LAG], values[UNDERSTEER], delay);
  }

  private static double[] values(SteeringResponse response) {
    return new double[] {
      response.curvaturePerSteer(),
      response.lagS(),
      response.tyreLagS2PerM(),
      response.understeerS2PerM2()
    };
  }
}
