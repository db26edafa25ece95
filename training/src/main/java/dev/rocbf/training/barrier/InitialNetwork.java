package dev.rocbf.training.barrier;

import dev.rocbf.core.barrier.Activation;
import dev.rocbf.core.barrier.Network;
import dev.rocbf.core.barrier.internal.Perceptron;
import dev.rocbf.core.model.Axes;
import dev.rocbf.core.model.Range;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;

/** Draws the function that training starts from. */
final class InitialNetwork {
  private InitialNetwork() {}

  static Network draw(BarrierOptions options, SplittableRandom seeds) {
    Random random = new Random(seeds.nextLong());
    BarrierOptions.Shape shape = options.function();
    boolean fourier = shape.type() == BarrierOptions.FunctionClass.FOURIER;
    List<Integer> widths = new ArrayList<>(fourier ? List.of(shape.features()) : shape.hidden());
    widths.add(1);
    double[][][] weights = new double[widths.size()][][];
    double[][] biases = new double[widths.size()][];
    for (int layer = 0; layer < widths.size(); layer++) {
      int inputs = layer == 0 ? Axes.COUNT : widths.get(layer - 1);
      boolean features = fourier && layer == 0;
      double spread = features ? shape.bandwidth() : fourier ? 0 : 1 / Math.sqrt(inputs);
      weights[layer] = new double[widths.get(layer)][inputs];
      biases[layer] = new double[widths.get(layer)];
      for (int unit = 0; unit < widths.get(layer); unit++) {
        for (int i = 0; i < inputs; i++) {
          boolean unused = layer == 0 && i < Axes.CROSS_TRACK && !shape.usesSpeed();
          weights[layer][unit][i] = unused ? 0 : spread * random.nextGaussian();
        }
        // With zero biases a tanh network is odd, and a safe set is even.
        biases[layer][unit] =
            features ? 2 * Math.PI * random.nextDouble() : layer == 0 ? random.nextGaussian() : 0;
      }
    }
    Range speed = options.envelope().speedMps();
    Range integral = options.envelope().speedIntegral();
    return new Network(
        fourier ? Activation.COSINE : Activation.TANH,
        new Axes(speed.at(0.5), integral.at(0.5), 0, 0),
        new Axes(
            scale(speed, shape),
            scale(integral, shape),
            1 / options.limit().crossTrackM(),
            1 / options.limit().headingErrorRad()),
        weights,
        biases);
  }

  /** A tanh network of any states. */
  static Perceptron tanh(
      double[] offset, double[] scale, List<Integer> hidden, SplittableRandom seeds) {
    Random random = new Random(seeds.nextLong());
    double[][][] weights = new double[hidden.size() + 1][][];
    double[][] biases = new double[weights.length][];
    for (int layer = 0; layer < weights.length; layer++) {
      int inputs = layer == 0 ? offset.length : hidden.get(layer - 1);
      biases[layer] = new double[layer < hidden.size() ? hidden.get(layer) : 1];
      weights[layer] = new double[biases[layer].length][inputs];
      for (int unit = 0; unit < biases[layer].length; unit++) {
        Arrays.setAll(weights[layer][unit], input -> random.nextGaussian() / Math.sqrt(inputs));
        biases[layer][unit] = layer == 0 ? random.nextGaussian() : 0;
      }
    }
    return new Perceptron(Activation.TANH, offset, scale, weights, biases);
  }

  /** The set changes little with speed, so those axes start with a small say. */
  private static double scale(Range range, BarrierOptions.Shape shape) {
    return shape.usesSpeed() && range.high() > range.low() ? 0.5 / (range.high() - range.low()) : 0;
  }
}
