package dev.rocbf.training.verify;

import dev.rocbf.core.barrier.Activation;
import dev.rocbf.core.barrier.Network;
import dev.rocbf.core.model.Axes;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Encloses a network and its derivatives over a box, by forward differentiation in intervals. Order
 * 1 gives the gradient, 2 the Hessian too, and 3 also the gradient's second derivative along c.
 * Axes on which the network does not depend cost nothing. Not thread-safe.
 */
final class DerivativeBounds {
  private final Activation activation;
  private final double[] offset;
  private final double[] scale;
  private final double[][][] weights;
  private final double[][] biases;
  private final int order;
  private final int[] axes;
  // Where each derivative stands in a unit's list of components. The value is at 0.
  private final int[] firstAt = new int[Axes.COUNT];
  private final int[][] secondAt = new int[Axes.COUNT][Axes.COUNT];
  private final int[] thirdAt = new int[Axes.COUNT];
  // By layer, component and unit, as middle and radius, which make a dense layer two dot products.
  private final double[][][] middles;
  private final double[][][] radii;
  private final Interval[] sums;

  DerivativeBounds(Network network, int order) {
    activation = network.activation();
    offset = network.offset().toArray();
    scale = network.scale().toArray();
    weights = network.weights();
    biases = network.biases();
    this.order = order;
    axes =
        IntStream.range(0, Axes.COUNT)
            .filter(axis -> axis == Axes.CROSS_TRACK || network.dependsOn(axis))
            .toArray();
    int components = 1;
    for (int i : axes) {
      firstAt[i] = components++;
      for (int j : axes) {
        if (order >= 2 && j <= i) {
          secondAt[i][j] = components;
          secondAt[j][i] = components++;
        }
      }
      if (order >= 3) {
        thirdAt[i] = components++;
      }
    }
    middles = new double[weights.length][][];
    radii = new double[weights.length][][];
    for (int layer = 0; layer < weights.length; layer++) {
      middles[layer] = new double[components][weights[layer][0].length];
      radii[layer] = new double[components][weights[layer][0].length];
    }
    for (int axis : axes) {
      middles[0][firstAt[axis]][axis] = scale[axis];
    }
    sums = new Interval[components];
    Arrays.fill(sums, Interval.ZERO);
  }

  /** Moves the enclosures to a box and returns this. */
  DerivativeBounds over(Box box) {
    for (int axis = 0; axis < Axes.COUNT; axis++) {
      store(0, 0, axis, box.side(axis).plus(-offset[axis]).times(scale[axis]));
    }
    for (int layer = 0; layer < weights.length; layer++) {
      for (int unit = 0; unit < weights[layer].length; unit++) {
        for (int component = 0; component < sums.length; component++) {
          sums[component] =
              dot(weights[layer][unit], middles[layer][component], radii[layer][component]);
        }
        sums[0] = sums[0].plus(biases[layer][unit]);
        if (layer + 1 < weights.length) {
          activate(layer + 1, unit);
        }
      }
    }
    return this;
  }

  Interval value() {
    return sums[0];
  }

  Interval slope(int axis) {
    return component(firstAt[axis]);
  }

  Interval second(int axis, int otherAxis) {
    return component(secondAt[axis][otherAxis]);
  }

  /** The second derivative along c of the slope along an axis. */
  Interval slopeBend(int axis) {
    return component(thirdAt[axis]);
  }

  private Interval component(int at) {
    return at == 0 ? Interval.ZERO : sums[at];
  }

  /** The chain rule to third order, from one unit's sums to its outputs. */
  private void activate(int layer, int unit) {
    ActivationBounds f = ActivationBounds.of(activation, sums[0]);
    store(layer, 0, unit, f.value());
    int c = Axes.CROSS_TRACK;
    for (int i : axes) {
      Interval zi = sums[firstAt[i]];
      store(layer, firstAt[i], unit, f.first().times(zi));
      for (int j : axes) {
        if (order >= 2 && j <= i) {
          Interval product = i == j ? zi.squared() : zi.times(sums[firstAt[j]]);
          int at = secondAt[i][j];
          store(layer, at, unit, f.second().times(product).plus(f.first().times(sums[at])));
        }
      }
      if (order >= 3) {
        Interval zc = sums[firstAt[c]];
        Interval mixed =
            zc.times(sums[secondAt[c][i]]).times(2).plus(zi.times(sums[secondAt[c][c]]));
        store(
            layer,
            thirdAt[i],
            unit,
            f.third()
                .times(zc.squared().times(zi))
                .plus(f.second().times(mixed))
                .plus(f.first().times(sums[thirdAt[i]])));
      }
    }
  }

  private void store(int layer, int component, int unit, Interval value) {
    middles[layer][component][unit] = value.middle();
    radii[layer][component][unit] = value.radius();
  }

  /**
   * A dot product of n terms in floating point is off by at most n 2^-53 times the sum of their
   * sizes, to first order. More than twice that is added, which covers the radius's own rounding.
   */
  private static Interval dot(double[] row, double[] middle, double[] radius) {
    double sum = 0;
    double spread = 0;
    double size = 0;
    for (int i = 0; i < row.length; i++) {
      double term = row[i] * middle[i];
      sum += term;
      size += Math.abs(term);
      spread += Math.abs(row[i]) * radius[i];
    }
    return Interval.of(sum).widened(spread + (row.length + 2) * 0x1p-52 * (size + spread));
  }
}
