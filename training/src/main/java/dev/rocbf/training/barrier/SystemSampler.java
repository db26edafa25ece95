package dev.rocbf.training.barrier;

import dev.rocbf.core.barrier.internal.PerceptronJet;
import dev.rocbf.core.system.internal.Expressions;
import dev.rocbf.core.system.internal.Hyperbox;
import dev.rocbf.core.system.internal.ParsedSystem;
import dev.rocbf.core.system.internal.Reach;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Draws constraints where a network's set and its edge now lie. */
final class SystemSampler {
  private static final int NEWTON_STEPS = 3;
  private static final int BISECTIONS = 7;
  private static final double LONGEST_STEP = 0.2;

  private final ParsedSystem plant;
  private final SystemLabels labels;
  private final SplittableRandom random;
  private final Reach reach;
  private final Expressions rates;

  /**
   * Each window is widened by this much of the data's reach, so that boxes of that size can be
   * proved.
   */
  private final double slack;

  SystemSampler(
      ParsedSystem plant,
      SystemLabels labels,
      double tickS,
      double slack,
      SplittableRandom random) {
    this.plant = plant;
    this.labels = labels;
    this.slack = slack;
    this.random = random;
    reach = new Reach(plant, tickS);
    rates = plant.rates();
  }

  /** Points of the set: most of them near its edge, where the condition binds. */
  List<double[]> points(PerceptronJet jet, int count) {
    List<double[]> points = new ArrayList<>();
    for (int i = 0; points.size() < count && i < 20 * count; i++) {
      // Later points start from earlier ones, since a small set is seldom hit.
      double[] point =
          points.size() > 100 && i % 2 == 0
              ? near(points.get(random.nextInt(points.size())), 0.3)
              : labels.draw(random, 2 * (i / 2 % 2));
      if (jet.at(point) < -2 * SystemHinge.BAND || random.nextInt(3) > 0) {
        moveTo(jet, point, random.nextDouble(-2 * SystemHinge.BAND, 3 * SystemHinge.BAND));
      }
      if (jet.at(point) > -3 * SystemHinge.BAND) {
        points.add(point);
      }
    }
    return points;
  }

  /**
   * A point within that much of the data's reach of another, with signals drawn anew and often
   * extreme.
   */
  double[] near(double[] point, double share) {
    double[] moved = point.clone();
    for (int i = 0; i < plant.axes; i++) {
      moved[i] +=
          random.nextDouble(-share, share)
              * (i < plant.states ? 1 / labels.scale[i] : 10 * plant.domain.radius(i));
    }
    return labels.withinDomain(moved);
  }

  private void moveTo(PerceptronJet jet, double[] point, double level) {
    for (int step = 0; step < NEWTON_STEPS; step++) {
      double miss = level - jet.at(point);
      double[] gradient = jet.gradient();
      double square = 1e-12;
      for (int i = 0; i < plant.states; i++) {
        square += Math.pow(gradient[i] / labels.scale[i], 2);
      }
      double length = Math.max(-LONGEST_STEP, Math.min(LONGEST_STEP, miss / Math.sqrt(square)));
      for (int i = 0; i < plant.states; i++) {
        point[i] += length * gradient[i] / (labels.scale[i] * labels.scale[i] * Math.sqrt(square));
      }
      labels.withinDomain(point);
    }
  }

  /** The condition at so many opposite pairs of the corners of an estimate's window. */
  SystemConstraint.Condition condition(PerceptronJet jet, double[] estimate, int pairs) {
    Hyperbox window = new Hyperbox(plant.axes);
    double[] inside = labels.withinDomain(estimate.clone());
    reach.of(new Hyperbox(plant.axes).set(inside, inside), window);
    int distinct = 1 << (plant.states - 1);
    double[][] corners = new double[2 * Math.min(pairs, distinct)][];
    int first = random.nextInt(distinct);
    int stride = 1 + 2 * random.nextInt(distinct);
    for (int corner = 0; corner < corners.length; corner++) {
      int sides = (first + corner / 2 * stride) % distinct ^ -(corner % 2);
      double[] state = inside.clone();
      for (int i = 0; i < plant.states; i++) {
        state[i] =
            (sides >> i & 1) == 0
                ? window.low[i] - slack / labels.scale[i]
                : window.high[i] + slack / labels.scale[i];
      }
      corners[corner] = labels.withinDomain(state);
    }
    drawBack(jet, corners);
    return new SystemConstraint.Condition(
        corners,
        Stream.of(corners).map(state -> rates.at(state).clone()).toArray(double[][]::new),
        null);
  }

  /**
   * In a wide window the condition binds at the set's edge, so corners far beyond it move there.
   */
  private static void drawBack(PerceptronJet jet, double[][] corners) {
    double[] values = Stream.of(corners).mapToDouble(jet::at).toArray();
    int best =
        IntStream.range(0, values.length)
            .boxed()
            .max(Comparator.comparingDouble(i -> values[i]))
            .orElseThrow();
    for (int corner = 0; values[best] > 0 && corner < corners.length; corner++) {
      double[] inner = corners[best].clone();
      double[] state = corners[corner];
      double[] outer = state.clone();
      double value = values[corner];
      for (int step = 0;
          step < BISECTIONS && (value < -SystemHinge.BAND / 2 || (step > 0 && value > 0));
          step++) {
        System.arraycopy(state, 0, value < 0 ? outer : inner, 0, state.length);
        Arrays.setAll(state, i -> (inner[i] + outer[i]) / 2);
        value = jet.at(state);
      }
    }
  }

  /** An estimate that a state may have. */
  double[] misjudged(double[] state) {
    double[] estimate = state.clone();
    for (int i = 0; i < plant.states; i++) {
      estimate[i] += Math.max(-1, Math.min(1, random.nextDouble(-2, 2))) * plant.estimateErrors[i];
    }
    return estimate;
  }

  SystemConstraint demonstrated(double[] point, double[] input) {
    return new SystemConstraint.Condition(
        new double[][] {point}, new double[][] {rates.at(point).clone()}, input);
  }

  /** Forbidden states beside some points, at which h is not clearly negative. */
  List<SystemConstraint> intrusions(PerceptronJet jet, List<double[]> points) {
    return points.stream()
        .flatMap(point -> Stream.of(point, near(point, 0.05), near(point, 0.15)))
        .filter(state -> labels.isForbidden(state) && jet.at(state) > -4 * SystemLabels.MARGIN)
        .<SystemConstraint>map(state -> new SystemConstraint.Level(state, -1, SystemLabels.MARGIN))
        .toList();
  }
}
