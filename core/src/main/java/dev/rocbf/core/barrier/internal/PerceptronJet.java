package dev.rocbf.core.barrier.internal;

import dev.rocbf.core.barrier.Activation;
import java.util.Arrays;

/** A {@link Perceptron}'s value and gradient at one point. Allocates nothing; not thread-safe. */
public final class PerceptronJet {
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

  public PerceptronJet(Perceptron network) {
    activation = network.activation;
    depth = network.biases.length;
    offset = network.offset;
    scale = network.scale;
    biases = network.biases;
    forwards = network.forwards;
    backwards = network.backwards;
    values = workspace();
    slopes = workspace();
    adjoints = workspace();
    slopes[0] = scale;
    adjoints[depth][0] = 1;
  }

  /** Moves to a point, of which any further coordinates are ignored, and returns the value. */
  public double at(double[] point) {
    double[] input = values[0];
    for (int axis = 0; axis < input.length; axis++) {
      input[axis] = (point[axis] - offset[axis]) * scale[axis];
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
    return value();
  }

  public double value() {
    return values[depth][0];
  }

  /** It is worked out when it is first asked for, and is valid until the next point. */
  public double[] gradient() {
    if (!hasGradient) {
      findGradient();
    }
    return adjoints[0];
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

  private double[][] workspace() {
    double[][] space = new double[depth + 1][];
    space[0] = new double[offset.length];
    for (int layer = 0; layer < depth; layer++) {
      space[layer + 1] = new double[biases[layer].length];
    }
    return space;
  }
}
