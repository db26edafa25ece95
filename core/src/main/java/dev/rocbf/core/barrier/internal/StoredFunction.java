package dev.rocbf.core.barrier.internal;

import dev.rocbf.core.barrier.Activation;
import java.util.List;
import java.util.stream.IntStream;

/** A network as barrier files hold it. */
public record StoredFunction(Type type, double[] offset, double[] scale, List<Layer> layers) {
  /** Its function class. */
  public enum Type {
    MLP,
    FOURIER
  }

  /** Weights by output and input. */
  public record Layer(double[][] weights, double[] bias) {}

  public static StoredFunction of(Perceptron network) {
    return new StoredFunction(
        network.activation == Activation.TANH ? Type.MLP : Type.FOURIER,
        network.offset,
        network.scale,
        IntStream.range(0, network.weights.length)
            .mapToObj(layer -> new Layer(network.weights[layer], network.biases[layer]))
            .toList());
  }

  public Perceptron perceptron() {
    return new Perceptron(
        type == Type.MLP ? Activation.TANH : Activation.COSINE,
        offset,
        scale,
        layers.stream().map(Layer::weights).toArray(double[][][]::new),
        layers.stream().map(Layer::bias).toArray(double[][]::new));
  }
}
