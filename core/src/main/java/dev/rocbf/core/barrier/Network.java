package dev.rocbf.core.barrier;

import dev.rocbf.core.model.Axes;
import dev.rocbf.core.model.Require;
import java.util.Arrays;

/**
 * The function h(v, d, c, theta): dense layers on {@code (x - offset) * scale}, with an activation
 * after all but the last. Immutable.
 */
public final class Network {
  private final Activation activation;
  private final Axes offset;
  private final Axes scale;
  private final double[][][] weights;
  private final double[][] biases;
  // Every jet shares these, so that many filters at once still fit in the processor's cache.
  final Matrix[] forwards;
  final Matrix[] backwards;

  /**
   * Copies the given layers.
   *
   * @param weights indexed by layer, output and input
   * @param biases indexed by layer and output
   */
  public Network(
      Activation activation, Axes offset, Axes scale, double[][][] weights, double[][] biases) {
    Require.finite("function.offset", offset.toArray());
    Require.finite("function.scale", scale.toArray());
    checkLayers(weights, biases);
    this.activation = activation;
    this.offset = offset;
    this.scale = scale;
    this.weights = Arrays.stream(weights).map(Network::copy).toArray(double[][][]::new);
    this.biases = copy(biases);
    forwards = Arrays.stream(this.weights).map(Matrix::new).toArray(Matrix[]::new);
    backwards = Arrays.stream(forwards).map(Matrix::transposed).toArray(Matrix[]::new);
  }

  /** Returns the activation of the hidden layers. */
  public Activation activation() {
    return activation;
  }

  /** Returns what is subtracted from the state before scaling. */
  public Axes offset() {
    return offset;
  }

  /** Returns the factors that bring the state to about [-1, 1]. */
  public Axes scale() {
    return scale;
  }

  /** Returns the number of layers, the output layer included. */
  public int depth() {
    return weights.length;
  }

  /** Returns a copy of all weights, indexed by layer, output and input. */
  public double[][][] weights() {
    return Arrays.stream(weights).map(Network::copy).toArray(double[][][]::new);
  }

  /** Returns a copy of all biases, indexed by layer and output. */
  public double[][] biases() {
    return copy(biases);
  }

  /** Returns whether h can change along an axis, given by an index constant of {@link Axes}. */
  public boolean dependsOn(int axis) {
    return scale.toArray()[axis] != 0 && Arrays.stream(weights[0]).anyMatch(row -> row[axis] != 0);
  }

  private static double[][] copy(double[][] rows) {
    return Arrays.stream(rows).map(double[]::clone).toArray(double[][]::new);
  }

  private static void checkLayers(double[][][] weights, double[][] biases) {
    if (weights.length == 0 || weights.length != biases.length) {
      throw new IllegalArgumentException(
          "function.layers needs layers, each with weights and bias");
    }
    int inputs = Axes.COUNT;
    for (int layer = 0; layer < weights.length; layer++) {
      String name = "function.layers[" + layer + "]";
      int outputs = weights[layer].length;
      if (outputs == 0 || outputs != biases[layer].length) {
        throw new IllegalArgumentException(
            name + " has " + outputs + " rows of weights and " + biases[layer].length + " biases");
      }
      for (double[] row : weights[layer]) {
        if (row.length != inputs) {
          throw new IllegalArgumentException(
              name + " has a row of " + row.length + " weights for " + inputs + " inputs");
        }
        Require.finite(name + ".weights", row);
      }
      Require.finite(name + ".bias", biases[layer]);
      inputs = outputs;
    }
    if (inputs != 1) {
      throw new IllegalArgumentException("the last layer must have 1 output, not " + inputs);
    }
  }
}
