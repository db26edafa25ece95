package dev.rocbf.core.barrier;

import dev.rocbf.core.barrier.internal.Perceptron;
import dev.rocbf.core.model.Axes;
import java.util.Arrays;

/**
 * The function h(v, d, c, theta): dense layers on {@code (x - offset) * scale}, with an activation
 * after all but the last. Immutable.
 */
public final class Network {
  private final Perceptron layers;

  /**
   * Copies the given layers.
   *
   * @param weights indexed by layer, output and input
   * @param biases indexed by layer and output
   */
  public Network(
      Activation activation, Axes offset, Axes scale, double[][][] weights, double[][] biases) {
    layers = new Perceptron(activation, offset.toArray(), scale.toArray(), weights, biases);
  }

  /** The same function. Its type is internal and may change. */
  public Network(Perceptron layers) {
    this(
        layers.activation,
        Axes.of(layers.offset),
        Axes.of(layers.scale),
        layers.weights,
        layers.biases);
  }

  /** The same function, of a plain vector. Its type is internal and may change. */
  public Perceptron layers() {
    return layers;
  }

  /** Returns the activation of the hidden layers. */
  public Activation activation() {
    return layers.activation;
  }

  /** Returns what is subtracted from the state before scaling. */
  public Axes offset() {
    return Axes.of(layers.offset);
  }

  /** Returns the factors that bring the state to about [-1, 1]. */
  public Axes scale() {
    return Axes.of(layers.scale);
  }

  /** Returns the number of layers, the output layer included. */
  public int depth() {
    return layers.weights.length;
  }

  /** Returns a copy of all weights, indexed by layer, output and input. */
  public double[][][] weights() {
    return Perceptron.copy(layers.weights);
  }

  /** Returns a copy of all biases, indexed by layer and output. */
  public double[][] biases() {
    return Perceptron.copy(layers.biases);
  }

  /** Returns whether h can change along an axis, given by an index constant of {@link Axes}. */
  public boolean dependsOn(int axis) {
    return layers.scale[axis] != 0
        && Arrays.stream(layers.weights[0]).anyMatch(row -> row[axis] != 0);
  }
}
