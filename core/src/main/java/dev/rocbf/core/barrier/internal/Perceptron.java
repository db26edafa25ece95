package dev.rocbf.core.barrier.internal;

import dev.rocbf.core.barrier.Activation;
import dev.rocbf.core.model.Require;
import java.util.Arrays;

/**
 * Dense layers on {@code (x - offset) * scale}, with an activation after all but the last, and one
 * output. Immutable, and its arrays are not to be changed.
 */
public final class Perceptron {
  public final Activation activation;
  public final double[] offset;
  public final double[] scale;

  /** By layer, output and input. */
  public final double[][][] weights;

  public final double[][] biases;

  // Every user shares these, so that many filters at once still fit in the processor's cache.
  public final Matrix[] forwards;
  public final Matrix[] backwards;

  /** Copies the given layers. */
  public Perceptron(
      Activation activation,
      double[] offset,
      double[] scale,
      double[][][] weights,
      double[][] biases) {
    Require.finite("function.offset", offset);
    Require.finite("function.scale", scale);
    if (offset.length != scale.length) {
      throw new IllegalArgumentException(
          "function.offset and function.scale need a number for each state");
    }
    checkLayers(offset.length, weights, biases);
    this.activation = activation;
    this.offset = offset.clone();
    this.scale = scale.clone();
    this.weights = copy(weights);
    this.biases = copy(biases);
    forwards = Arrays.stream(this.weights).map(Matrix::new).toArray(Matrix[]::new);
    backwards = Arrays.stream(forwards).map(Matrix::transposed).toArray(Matrix[]::new);
  }

  public static double[][][] copy(double[][][] layers) {
    return Arrays.stream(layers).map(Perceptron::copy).toArray(double[][][]::new);
  }

  public static double[][] copy(double[][] rows) {
    return Arrays.stream(rows).map(double[]::clone).toArray(double[][]::new);
  }

  private static void checkLayers(int states, double[][][] weights, double[][] biases) {
    if (weights.length == 0 || weights.length != biases.length) {
      throw new IllegalArgumentException(
          "function.layers needs layers, each with weights and bias");
    }
    int inputs = states;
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
