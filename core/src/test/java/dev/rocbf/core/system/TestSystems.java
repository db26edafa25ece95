package dev.rocbf.core.system;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.rocbf.core.barrier.Activation;
import dev.rocbf.core.barrier.internal.Perceptron;
import dev.rocbf.core.system.internal.ParsedSystem;
import dev.rocbf.core.system.internal.SystemJson;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Small systems, and barriers for them that are written by hand. */
public final class TestSystems {
  private TestSystems() {}

  /** From JSON with single quotes. */
  public static ParsedSystem parsed(String json) {
    try {
      return SystemJson.read(new ObjectMapper().readTree(json.replace('\'', '"')));
    } catch (JsonProcessingException e) {
      throw new AssertionError(e);
    }
  }

  /** x' = x + u, which an input of up to 1 holds where |x| is below 0.8, after its errors. */
  public static ParsedSystem unstable() {
    return parsed(
        "{'state': {'x': [-2, 2]}, 'input': {'u': [-1, 1]}, 'dynamics': {'x': 'x + u'}, 'errors': {'drift': {'x': 0.1}, 'input': {'x': 0.1}, 'estimate': {'x': 0.05}}, 'safe': ['1.5 - abs(x)']}");
  }

  /** tanh(x + 1) - tanh(x - 1), lowered until its set is |x| up to {@code reach}. */
  public static Perceptron bump(double reach) {
    return new Perceptron(
        Activation.TANH,
        new double[1],
        new double[] {1},
        new double[][][] {{{1}, {1}}, {{1, -1}}},
        new double[][] {{1, -1}, {Math.tanh(reach - 1) - Math.tanh(reach + 1)}});
  }

  /** A tanh network with weights of the usual size, times {@code gain}. */
  public static Perceptron random(Random random, double gain, int... widths) {
    double[][][] weights = new double[widths.length - 1][][];
    double[][] biases = new double[weights.length][];
    for (int layer = 0; layer < weights.length; layer++) {
      int inputs = widths[layer];
      double size = gain * Math.sqrt(3.0 / inputs);
      weights[layer] =
          Stream.generate(() -> random.doubles(inputs, -size, size).toArray())
              .limit(widths[layer + 1])
              .toArray(double[][]::new);
      biases[layer] = random.doubles(widths[layer + 1], -1, 1).toArray();
    }
    return new Perceptron(
        Activation.TANH,
        random.doubles(widths[0], -0.3, 0.3).toArray(),
        random.doubles(widths[0], 0.5, 2).toArray(),
        weights,
        biases);
  }

  /** The network by its definition, with Java's own tanh. */
  public static double value(Perceptron network, double[] x) {
    double[] values =
        IntStream.range(0, network.offset.length)
            .mapToDouble(i -> (x[i] - network.offset[i]) * network.scale[i])
            .toArray();
    for (int layer = 0; layer < network.weights.length; layer++) {
      double[] sums = network.biases[layer].clone();
      for (int unit = 0; unit < sums.length; unit++) {
        for (int i = 0; i < values.length; i++) {
          sums[unit] += network.weights[layer][unit][i] * values[i];
        }
      }
      values =
          layer + 1 < network.weights.length
              ? DoubleStream.of(sums).map(Math::tanh).toArray()
              : sums;
    }
    return values[0];
  }

  /** Its slope along a state, by central differences. */
  public static double slope(Perceptron network, double[] x, int axis) {
    double[] above = x.clone();
    double[] below = x.clone();
    above[axis] += 1e-6;
    below[axis] -= 1e-6;
    return (value(network, above) - value(network, below)) / 2e-6;
  }
}
