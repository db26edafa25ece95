package dev.rocbf.core.barrier;

import dev.rocbf.core.model.Axes;
import java.util.Arrays;

/**
 * The value and gradient of a {@link Network} at one state, in physical units. It reuses its own
 * arrays, so evaluation allocates nothing and each thread needs its own.
 */
public final class Jet {
  private final Activation activation;
  private final double[] offset;
  private final double[] scale;
  private final double[][][] rows;
  // Entry 0 belongs to the scaled input, entry l + 1 to the output of layer l.
  private final double[][] values;
  private final double[][] slopes;
  private final double[][] adjoints;

  /** Prepares to evaluate the network. */
  public Jet(Network network) {
    activation = network.activation();
    offset = network.offset().toArray();
    scale = network.scale().toArray();
    double[][][] weights = network.weights();
    double[][] biases = network.biases();
    rows = new double[weights.length][][];
    Arrays.setAll(rows, layer -> DenseLayer.rows(weights[layer], biases[layer]));
    values = workspace(biases);
    slopes = workspace(biases);
    adjoints = workspace(biases);
    slopes[0] = scale;
    adjoints[rows.length][0] = 1;
  }

  /** Moves this jet to a state and returns it. */
  public Jet at(double speedMps, double speedIntegral, double crossTrackM, double headingRad) {
    double[] input = values[0];
    input[Axes.SPEED] = speedMps;
    input[Axes.SPEED_INTEGRAL] = speedIntegral;
    input[Axes.CROSS_TRACK] = crossTrackM;
    input[Axes.HEADING] = headingRad;
    for (int axis = 0; axis < Axes.COUNT; axis++) {
      input[axis] = (input[axis] - offset[axis]) * scale[axis];
    }
    for (int layer = 0; layer < rows.length; layer++) {
      forward(layer);
    }
    for (int layer = rows.length - 1; layer >= 0; layer--) {
      backward(layer);
    }
    return this;
  }

  /** Returns h. */
  public double value() {
    return values[rows.length][0];
  }

  /** Returns the derivative of h along an axis, given by an index constant of {@link Axes}. */
  public double slope(int axis) {
    return adjoints[0][axis];
  }

  private void forward(int layer) {
    DenseLayer.multiply(rows[layer], values[layer], 1, values[layer + 1]);
    if (layer + 1 < rows.length) {
      activation.apply(values[layer + 1], slopes[layer + 1]);
    }
  }

  private void backward(int layer) {
    double[] in = adjoints[layer];
    DenseLayer.multiplyTransposed(rows[layer], adjoints[layer + 1], in);
    double[] slope = slopes[layer];
    for (int i = 0; i < in.length; i++) {
      in[i] *= slope[i];
    }
  }

  private static double[][] workspace(double[][] biases) {
    double[][] space = new double[biases.length + 1][];
    space[0] = new double[Axes.COUNT];
    for (int layer = 0; layer < biases.length; layer++) {
      space[layer + 1] = new double[biases[layer].length];
    }
    return space;
  }
}
