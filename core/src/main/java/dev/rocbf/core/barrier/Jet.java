package dev.rocbf.core.barrier;

import dev.rocbf.core.model.Axes;
import java.util.Arrays;

/**
 * The value and gradient of a {@link Network} at one state, in physical units. It reuses its own
 * arrays, so evaluation allocates nothing and each thread needs its own.
 */
public final class Jet {
  private final Activation activation;
  private final int depth;
  private final double[] offset;
  private final double[] scale;
  private final double[][] biases;
  private final Matrix[] forwards;
  private final Matrix[] backwards;
  // Entry 0 belongs to the scaled input, entry l + 1 to the output of layer l.
  private final double[][] values;
  private final double[][] slopes;
  private final double[][] adjoints;
  private boolean hasGradient;

  /** Prepares to evaluate the network. */
  public Jet(Network network) {
    activation = network.activation();
    depth = network.depth();
    offset = network.offset().toArray();
    scale = network.scale().toArray();
    biases = network.biases();
    forwards = network.forwards;
    backwards = network.backwards;
    values = workspace(biases);
    slopes = workspace(biases);
    adjoints = workspace(biases);
    slopes[0] = scale;
    adjoints[depth][0] = 1;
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
    for (int layer = 0; layer < depth; layer++) {
      double[] out = values[layer + 1];
      System.arraycopy(biases[layer], 0, out, 0, out.length);
      forwards[layer].addProduct(values[layer], out);
      if (layer + 1 < depth) {
        activation.apply(out, slopes[layer + 1], out.length);
      }
    }
    hasGradient = false;
    return this;
  }

  /** Returns h. */
  public double value() {
    return values[depth][0];
  }

  /**
   * Returns the derivative of h along an axis, given by an index constant of {@link Axes}. The
   * gradient is worked out when it is first asked for.
   */
  public double slope(int axis) {
    if (!hasGradient) {
      findGradient();
    }
    return adjoints[0][axis];
  }

  private void findGradient() {
    for (int layer = depth - 1; layer >= 0; layer--) {
      double[] in = adjoints[layer];
      Arrays.fill(in, 0);
      backwards[layer].addProduct(adjoints[layer + 1], in);
      double[] slope = slopes[layer];
      for (int i = 0; i < in.length; i++) {
        in[i] *= slope[i];
      }
    }
    hasGradient = true;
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
