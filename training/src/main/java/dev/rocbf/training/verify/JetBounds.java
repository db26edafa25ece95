package dev.rocbf.training.verify;

import dev.rocbf.core.barrier.Network;
import dev.rocbf.core.model.Axes;

/**
 * Encloses h and its gradient over a box in mean-value form, whose excess shrinks with the square
 * of the box's size. Not thread-safe.
 */
final class JetBounds {
  private final DerivativeBounds atCentre;
  private final DerivativeBounds overBox;
  private final Interval[] slopes = new Interval[Axes.COUNT];
  private Interval value = Interval.ZERO;

  JetBounds(Network network) {
    atCentre = new DerivativeBounds(network, 1);
    overBox = new DerivativeBounds(network, 2);
  }

  /** How strongly the first layer responds to each axis, which guides where a box is cut. */
  static double[] sensitivity(Network network) {
    double[] scale = network.scale().toArray();
    double[] total = new double[Axes.COUNT];
    double[][] firstLayer = network.weights()[0];
    for (double[] row : firstLayer) {
      for (int axis = 0; axis < Axes.COUNT; axis++) {
        total[axis] += Math.abs(row[axis] * scale[axis]) / firstLayer.length;
      }
    }
    return total;
  }

  /** Moves the enclosures to a box and returns this. */
  JetBounds over(Box box) {
    atCentre.over(box.centre());
    overBox.over(box);
    value = atCentre.value();
    for (int i = 0; i < Axes.COUNT; i++) {
      Interval slope = atCentre.slope(i);
      for (int j = 0; j < Axes.COUNT; j++) {
        slope = slope.plus(overBox.second(i, j).times(Interval.symmetric(box.side(j).radius())));
      }
      slopes[i] = slope.meet(overBox.slope(i));
      value = value.plus(slopes[i].times(Interval.symmetric(box.side(i).radius())));
    }
    value = value.meet(overBox.value());
    return this;
  }

  Interval value() {
    return value;
  }

  Interval slope(int axis) {
    return slopes[axis];
  }
}
