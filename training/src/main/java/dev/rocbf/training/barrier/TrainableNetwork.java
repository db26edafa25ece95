package dev.rocbf.training.barrier;

import dev.rocbf.core.barrier.Activation;
import dev.rocbf.core.barrier.internal.Perceptron;
import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A {@link Perceptron} under training, on a batch of points, with the gradient by its weights of
 * any sum of h and its slopes.
 *
 * <p>At one point such a sum is h plus one directional derivative. So one tangent goes forward and
 * one adjoint comes back, whatever the number of axes. For each batch call {@link #clear}, {@link
 * #add}, {@link #evaluate}, {@link #weigh} and {@link #accumulate}, in that order. Not thread-safe.
 */
final class TrainableNetwork {
  private final Activation activation;
  private final double[] offset;
  private final double[] scale;
  private final int firstTrained;

  /** The axes whose scale is not zero. The others cannot change h, and get no weights. */
  private final int[] axes;

  private final TrainableLayer[] layers;
  private final double[][] output = Products.batch(1);
  private final double[][] ones = Products.batch(1);
  private final double[][] onValues = Products.batch(1);
  private final int[] weighed = new int[Products.CAPACITY];
  private int points;
  private int weighedPoints;
  private boolean withSlopes;

  /** Starts from a network. Fourier features keep their frequencies and phases. */
  TrainableNetwork(Perceptron start) {
    activation = start.activation;
    offset = start.offset;
    scale = start.scale;
    double[][][] weights = start.weights;
    double[][] biases = start.biases;
    firstTrained = activation == Activation.COSINE ? biases.length - 1 : 0;
    axes = IntStream.range(0, scale.length).filter(axis -> scale[axis] != 0).toArray();
    layers = new TrainableLayer[biases.length];
    for (int layer = 0; layer < layers.length; layer++) {
      double[][] rows = new double[biases[layer].length][];
      for (int unit = 0; unit < rows.length; unit++) {
        double[] all = weights[layer][unit];
        DoubleStream used =
            layer == 0 ? IntStream.of(axes).mapToDouble(axis -> all[axis]) : DoubleStream.of(all);
        rows[unit] = DoubleStream.concat(used, DoubleStream.of(biases[layer][unit])).toArray();
      }
      layers[layer] = new TrainableLayer(rows);
    }
    for (int i = 0; i < axes.length; i++) {
      Arrays.fill(layers[0].slopes[i], scale[axes[i]]);
    }
    Arrays.fill(ones[0], 1);
  }

  /** The rows that training changes, themselves and not copies. */
  double[][] parameters() {
    return trained(layer -> layer.rows);
  }

  /** The gradient gathered so far, laid out like {@link #parameters}. */
  double[][] gradient() {
    return trained(layer -> layer.gradient);
  }

  Perceptron snapshot() {
    double[][][] weights = new double[layers.length][][];
    double[][] biases = new double[layers.length][];
    for (int layer = 0; layer < layers.length; layer++) {
      double[][] rows = layers[layer].rows;
      int inputs = layers[layer].values.length;
      weights[layer] = new double[rows.length][layer == 0 ? scale.length : inputs];
      for (int unit = 0; unit < rows.length; unit++) {
        for (int i = 0; i < inputs; i++) {
          weights[layer][unit][layer == 0 ? axes[i] : i] = rows[unit][i];
        }
      }
      biases[layer] = Arrays.stream(rows).mapToDouble(row -> row[inputs]).toArray();
    }
    return new Perceptron(activation, offset, scale, weights, biases);
  }

  /** Empties the batch. */
  void clear() {
    points = 0;
    weighedPoints = 0;
  }

  /** The number of points in the batch, which is also the index of the next. */
  int size() {
    return points;
  }

  void add(double[] state) {
    for (int i = 0; i < axes.length; i++) {
      layers[0].values[i][points] = (state[axes[i]] - offset[axes[i]]) * scale[axes[i]];
    }
    points++;
  }

  /** Finds h at every point, and its slopes too if they are wanted. */
  void evaluate(boolean withSlopes) {
    this.withSlopes = withSlopes;
    int last = layers.length - 1;
    for (int layer = 0; layer < last; layer++) {
      TrainableLayer next = layers[layer + 1];
      Products.multiply(layers[layer].rows, layers[layer].values, 1, next.values, points);
      for (int unit = 0; unit < next.values.length; unit++) {
        activation.apply(next.values[unit], next.slopes[unit], points);
      }
    }
    Products.multiply(layers[last].rows, layers[last].values, 1, output, points);
    for (int layer = last; withSlopes && layer >= 0; layer--) {
      layers[layer].findSlopes(bySumAbove(layer), points);
    }
  }

  double value(int point) {
    return output[0][point];
  }

  /** Writes the gradient of h at a point, leaving alone the axes that h cannot depend on. */
  void slopes(int point, double[] byAxis) {
    for (int i = 0; i < axes.length; i++) {
      byAxis[axes[i]] = layers[0].bySum[i][point];
    }
  }

  /**
   * Has {@link #accumulate} take {@code onValue h + onSlopes . grad h} at a point. Points must come
   * in order, and {@code onSlopes} counts only if slopes were evaluated.
   */
  void weigh(int point, double onValue, double[] onSlopes) {
    onValues[0][weighedPoints] = onValue;
    for (int i = 0; i < axes.length; i++) {
      layers[0].sumTangents[i][weighedPoints] = onSlopes[axes[i]];
    }
    weighed[weighedPoints++] = point;
  }

  /** Adds the gradient of all that was weighed, which uses up the batch. */
  void accumulate() {
    if (weighedPoints == 0) {
      return;
    }
    if (weighedPoints < points) {
      keepWeighed();
    }
    for (int layer = 0; withSlopes && layer < layers.length; layer++) {
      double[][] tangents = layers[layer].findTangents(weighedPoints);
      if (layer + 1 < layers.length) {
        Products.multiply(
            layers[layer].rows, tangents, 0, layers[layer + 1].sumTangents, weighedPoints);
      }
    }
    double[][] adjoints = onValues;
    for (int layer = layers.length - 1; layer >= firstTrained; layer--) {
      layers[layer].addValueGradient(adjoints, weighedPoints);
      if (withSlopes) {
        layers[layer].addTangentGradient(bySumAbove(layer), weighedPoints);
      }
      if (layer > firstTrained) {
        layers[layer].findAdjoints(adjoints, withSlopes, weighedPoints);
        adjoints = layers[layer].adjoints;
      }
    }
  }

  /** Most constraints are met, so the way back is taken by the few others alone. */
  private void keepWeighed() {
    for (TrainableLayer layer : layers) {
      keepWeighed(layer.values);
      keepWeighed(layer.slopes);
      if (withSlopes) {
        keepWeighed(layer.bySum);
      }
    }
  }

  private void keepWeighed(double[][] batch) {
    for (double[] unit : batch) {
      for (int p = 0; p < weighedPoints; p++) {
        unit[p] = unit[weighed[p]];
      }
    }
  }

  private double[][] bySumAbove(int layer) {
    return layer + 1 < layers.length ? layers[layer + 1].bySum : ones;
  }

  private double[][] trained(Function<TrainableLayer, double[][]> part) {
    return Arrays.stream(layers, firstTrained, layers.length)
        .map(part)
        .flatMap(Arrays::stream)
        .toArray(double[][]::new);
  }
}
