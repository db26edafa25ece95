package dev.rocbf.training.barrier;

import dev.rocbf.core.barrier.Activation;
import dev.rocbf.core.barrier.DenseLayer;
import dev.rocbf.core.barrier.Network;
import dev.rocbf.core.model.Axes;
import dev.rocbf.core.model.LaneState;
import java.util.Arrays;

/**
 * A {@link Network} under training, with the gradient by its weights of any sum of h and its
 * slopes.
 *
 * <p>Such a sum is h plus one directional derivative. So one tangent goes forward and one adjoint
 * comes back, whatever the number of axes, and nothing is allocated. Not thread-safe.
 */
final class TrainableNetwork {
  private final Activation activation;
  private final double[] offset;
  private final double[] scale;
  private final int depth;
  private final int firstTrained;

  // A unit's row holds its weights and then its bias.
  private final double[][][] rows;
  private final double[][][] gradients;

  // Entry 0 belongs to the scaled input, entry l + 1 to the output of layer l.
  private final double[][] values;
  private final double[][] slopes;
  private final double[][] byOutput;
  private final double[][] bySum;
  private final double[][] tangents;
  private final double[][] sumTangents;
  private final double[][] adjoints;

  /** Starts from a network. Fourier features keep their frequencies and phases. */
  TrainableNetwork(Network start) {
    activation = start.activation();
    offset = start.offset().toArray();
    scale = start.scale().toArray();
    depth = start.depth();
    firstTrained = activation == Activation.COSINE ? depth - 1 : 0;
    rows = start.weights();
    gradients = new double[depth][][];
    double[][] biases = start.biases();
    for (int layer = 0; layer < depth; layer++) {
      int inputs = rows[layer][0].length;
      gradients[layer] = new double[rows[layer].length][inputs + 1];
      rows[layer] = DenseLayer.rows(rows[layer], biases[layer]);
    }
    values = workspace();
    slopes = workspace();
    byOutput = workspace();
    bySum = workspace();
    tangents = workspace();
    sumTangents = workspace();
    adjoints = workspace();
    slopes[0] = scale;
    bySum[depth][0] = 1;
  }

  /** The rows that training changes, themselves and not copies. */
  double[][] parameters() {
    return trained(rows);
  }

  /** The gradient gathered so far, laid out like {@link #parameters}. */
  double[][] gradient() {
    return trained(gradients);
  }

  Network snapshot() {
    double[][][] weights = new double[depth][][];
    double[][] biases = new double[depth][];
    for (int layer = 0; layer < depth; layer++) {
      int inputs = values[layer].length;
      weights[layer] =
          Arrays.stream(rows[layer])
              .map(row -> Arrays.copyOf(row, inputs))
              .toArray(double[][]::new);
      biases[layer] = Arrays.stream(rows[layer]).mapToDouble(row -> row[inputs]).toArray();
    }
    return new Network(activation, Axes.of(offset), Axes.of(scale), weights, biases);
  }

  /** Moves to a state, shifted along c, and returns h there. */
  double valueAt(LaneState state, double shiftM) {
    double[] input = values[0];
    input[Axes.SPEED] = state.speedMps();
    input[Axes.SPEED_INTEGRAL] = state.speedIntegral();
    input[Axes.CROSS_TRACK] = state.crossTrackM() + shiftM;
    input[Axes.HEADING] = state.headingErrorRad();
    for (int axis = 0; axis < Axes.COUNT; axis++) {
      input[axis] = (input[axis] - offset[axis]) * scale[axis];
    }
    for (int layer = 0; layer < depth; layer++) {
      DenseLayer.multiply(rows[layer], values[layer], 1, values[layer + 1]);
      if (layer + 1 < depth) {
        activation.apply(values[layer + 1], slopes[layer + 1]);
      }
    }
    return values[depth][0];
  }

  /** The gradient of h at the last state, valid until the next call. */
  double[] slopes() {
    for (int layer = depth - 1; layer >= 0; layer--) {
      DenseLayer.multiplyTransposed(rows[layer], bySum[layer + 1], byOutput[layer]);
      for (int i = 0; i < byOutput[layer].length; i++) {
        bySum[layer][i] = byOutput[layer][i] * slopes[layer][i];
      }
    }
    return bySum[0];
  }

  /**
   * Adds the gradient of {@code onValue h + onSlopes . grad h} at the last state. {@link #slopes}
   * must have been called there.
   */
  void accumulate(double onValue, double[] onSlopes) {
    for (int layer = 0; layer < depth; layer++) {
      double[] sums = layer == 0 ? onSlopes : sumTangents[layer];
      for (int i = 0; i < sums.length; i++) {
        tangents[layer][i] = sums[i] * slopes[layer][i];
      }
      DenseLayer.multiply(rows[layer], tangents[layer], 0, sumTangents[layer + 1]);
    }
    adjoints[depth][0] = onValue;
    for (int layer = depth - 1; layer >= firstTrained; layer--) {
      double[] in = values[layer];
      double[] tangent = tangents[layer];
      for (int unit = 0; unit < rows[layer].length; unit++) {
        double[] gradient = gradients[layer][unit];
        double adjoint = adjoints[layer + 1][unit];
        double tangentAdjoint = bySum[layer + 1][unit];
        for (int i = 0; i < in.length; i++) {
          gradient[i] += adjoint * in[i] + tangentAdjoint * tangent[i];
        }
        gradient[in.length] += adjoint;
      }
      if (layer > firstTrained) {
        double[] below = adjoints[layer];
        DenseLayer.multiplyTransposed(rows[layer], adjoints[layer + 1], below);
        for (int i = 0; i < below.length; i++) {
          double bend = activation.secondDerivative(in[i], slopes[layer][i]);
          below[i] =
              below[i] * slopes[layer][i] + byOutput[layer][i] * bend * sumTangents[layer][i];
        }
      }
    }
  }

  private double[][] trained(double[][][] layers) {
    return Arrays.stream(layers, firstTrained, depth)
        .flatMap(Arrays::stream)
        .toArray(double[][]::new);
  }

  private double[][] workspace() {
    double[][] space = new double[depth + 1][];
    space[0] = new double[Axes.COUNT];
    for (int layer = 0; layer < depth; layer++) {
      space[layer + 1] = new double[rows[layer].length];
    }
    return space;
  }
}
