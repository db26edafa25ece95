package dev.rocbf.training.barrier;

import dev.rocbf.core.barrier.internal.PerceptronJet;
import dev.rocbf.core.system.internal.InputSearch;
import dev.rocbf.core.system.internal.ParsedSystem;
import dev.rocbf.core.system.internal.PointConditions;

/** The misses of {@link SystemConstraint}s, in units of h. Not thread-safe. */
final class SystemHinge implements Misses<SystemConstraint> {

  /** The condition is imposed down to this far below the set's edge, and with this margin. */
  static final double BAND = 0.03;

  static final double MARGIN = 0.02;

  /** What it costs to leave the set, against meeting the condition. */
  private static final double LEAVING = 2;

  static final int MOST_STATES = 16;
  private static final int SEARCH_STEPS = 10;

  private final TrainableNetwork network;
  private final ParsedSystem plant;
  private final double alpha;
  private final PointConditions conditions;
  private final InputSearch search;
  private final double[][] gradients;
  private final double[] onSlopes;
  private final double[] noSlopes;
  private boolean needsSlopes;
  private int nextPoint;

  SystemHinge(TrainableNetwork network, ParsedSystem plant, double alpha) {
    this.network = network;
    this.plant = plant;
    this.alpha = alpha;
    conditions = new PointConditions(plant, alpha, MOST_STATES);
    search = new InputSearch(plant.limits);
    gradients = new double[MOST_STATES][plant.states];
    onSlopes = new double[plant.states];
    noSlopes = new double[plant.states];
  }

  @Override
  public void clear() {
    network.clear();
    needsSlopes = false;
    nextPoint = 0;
  }

  @Override
  public boolean offer(SystemConstraint constraint) {
    if (network.size() + MOST_STATES > Products.CAPACITY) {
      return false;
    }
    if (constraint instanceof SystemConstraint.Condition condition) {
      needsSlopes = true;
      for (double[] state : condition.states()) {
        network.add(state);
      }
    } else {
      network.add(((SystemConstraint.Level) constraint).state());
    }
    return true;
  }

  @Override
  public void evaluate() {
    network.evaluate(needsSlopes);
  }

  @Override
  public double miss(SystemConstraint constraint, double weight, double dual) {
    int first = nextPoint;
    if (constraint instanceof SystemConstraint.Condition condition) {
      nextPoint += condition.states().length;
      return missOf(condition, first, weight * dual / condition.states().length);
    }
    SystemConstraint.Level level = (SystemConstraint.Level) constraint;
    double miss = level.margin() - level.sign() * network.value(nextPoint++);
    if (miss > 0) {
      network.weigh(first, -weight * dual * level.sign(), noSlopes);
    }
    return Math.max(0, miss);
  }

  private double missOf(SystemConstraint.Condition condition, int first, double weight) {
    double[] input = condition.input();

    int count = condition.states().length;
    conditions.clear();
    for (int i = 0; i < count; i++) {
      if (network.value(first + i) > -BAND) {
        network.slopes(first + i, gradients[i]);
        conditions.add(network.value(first + i), gradients[i], condition.rates()[i]);
      }
    }
    if (input == null) {
      if (search.raise(conditions, alpha * MARGIN, SEARCH_STEPS) >= alpha * MARGIN) {
        return 0;
      }
      input = search.input;
    }
    double sum = 0;
    for (int i = 0, row = 0; i < count; i++) {
      double leaving = LEAVING * (network.value(first + i) + BAND);
      double miss = leaving > 0 ? MARGIN - conditions.at(row++, input[0], input[1]) / alpha : 0;
      if (miss > leaving && leaving > 0) {
        network.weigh(first + i, weight * LEAVING, noSlopes);
        sum += leaving;
      } else if (miss > 0) {
        pull(first + i, gradients[i], condition.rates()[i], input, weight);
        sum += miss;
      }
    }
    return sum / count;
  }

  /**
   * By how much the best input meets a condition under a network, at those states that are in its
   * set.
   */
  double margin(PerceptronJet jet, SystemConstraint.Condition condition) {
    conditions.clear();
    for (int i = 0; i < condition.states().length; i++) {
      if (jet.at(condition.states()[i]) > -BAND / 2) {
        conditions.add(jet.value(), jet.gradient(), condition.rates()[i]);
      }
    }
    return search.raise(conditions, Double.POSITIVE_INFINITY, SEARCH_STEPS);
  }

  private void pull(int point, double[] gradient, double[] rates, double[] input, double weight) {
    double size = Math.abs(input[0]) + Math.abs(input[1]);
    for (int i = 0; i < plant.states; i++) {
      double rate =
          rates[i]
              - Math.signum(gradient[i]) * (plant.driftErrors[i] + plant.inputErrors[i] * size);
      for (int j = 0; j < plant.inputs; j++) {
        rate += rates[plant.gain(i, j)] * input[j];
      }
      onSlopes[i] = -weight * rate / alpha;
    }
    network.weigh(point, -weight, onSlopes);
  }

  @Override
  public void accumulate() {
    network.accumulate();
  }
}
