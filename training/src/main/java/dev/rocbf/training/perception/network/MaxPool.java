package dev.rocbf.training.perception.network;

import java.lang.ref.Reference;
import java.nio.FloatBuffer;
import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.Collection;
import org.deeplearning4j.nn.api.Layer;
import org.deeplearning4j.nn.conf.NeuralNetConfiguration;
import org.deeplearning4j.nn.conf.layers.PoolingType;
import org.deeplearning4j.nn.gradient.DefaultGradient;
import org.deeplearning4j.nn.gradient.Gradient;
import org.deeplearning4j.nn.layers.convolution.subsampling.SubsamplingLayer;
import org.deeplearning4j.nn.workspace.ArrayType;
import org.deeplearning4j.nn.workspace.LayerWorkspaceMgr;
import org.deeplearning4j.optimize.api.TrainingListener;
import org.nd4j.common.primitives.Pair;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;

/**
 * The largest of each 3 x 3 window at a stride of 2, for inputs from a ReLU. ND4J's pooling
 * branches on each comparison and runs again on the way back, which takes a fifth of a training
 * step. Floats that are not negative order as their bits do, so this one needs no branch.
 */
final class MaxPool extends SubsamplingLayer {
  /** For each output of the last batch, where in its plane the largest input was. */
  private int[] winners = new int[0];

  /** Describes such a layer to DL4J's graph builder. */
  static final class Description extends org.deeplearning4j.nn.conf.layers.SubsamplingLayer {
    Description() {
      super(new Builder(PoolingType.MAX).kernelSize(3, 3).stride(2, 2).padding(1, 1));
    }

    @Override
    public Layer instantiate(
        NeuralNetConfiguration conf,
        Collection<TrainingListener> listeners,
        int index,
        INDArray parameters,
        boolean initialise,
        DataType type) {
      Layer layer = new MaxPool(conf, type);
      layer.setIndex(index);
      layer.setParamTable(initializer().init(conf, parameters, initialise));
      return layer;
    }
  }

  private MaxPool(NeuralNetConfiguration conf, DataType type) {
    super(conf, type);
  }

  @Override
  public INDArray activate(boolean training, LayerWorkspaceMgr memory) {
    long[] shape = {input.size(0), input.size(1), (input.size(2) + 1) / 2, (input.size(3) + 1) / 2};
    INDArray output = memory.createUninitialized(ArrayType.ACTIVATIONS, DataType.FLOAT, shape, 'c');
    if (winners.length != output.length()) {
      winners = new int[(int) output.length()];
    }
    INDArray dense = NativeFloats.rowMajor(input);
    try {
      pool(NativeFloats.bitsOf(dense), NativeFloats.bitsOf(output));
    } finally {
      Reference.reachabilityFence(dense);
    }
    return output;
  }

  private void pool(IntBuffer inputs, IntBuffer outputs) {
    int rows = (int) input.size(2);
    int columns = (int) input.size(3);
    int[] plane = new int[rows * columns];
    int[] bestOfColumn = new int[columns];
    int[] line = new int[(columns + 1) / 2];
    while (inputs.hasRemaining()) {
      inputs.get(plane);
      for (int i = 0; i < plane.length; i++) {
        // A ReLU may give minus zero.
        plane[i] &= Integer.MAX_VALUE;
      }
      for (int row = 0; row < rows; row += 2) {
        int above = Math.max(0, row - 1) * columns;
        int below = Math.min(rows - 1, row + 1) * columns;
        for (int i = 0; i < columns; i++) {
          bestOfColumn[i] = larger(plane, larger(plane, above + i, row * columns + i), below + i);
        }
        int start = outputs.position();
        for (int i = 0; i < line.length; i++) {
          int left = bestOfColumn[Math.max(0, 2 * i - 1)];
          int right = bestOfColumn[Math.min(columns - 1, 2 * i + 1)];
          int winner = larger(plane, larger(plane, left, bestOfColumn[2 * i]), right);
          winners[start + i] = winner;
          line[i] = plane[winner];
        }
        outputs.put(line);
      }
    }
  }

  /** The index of the larger value; the first of equals. */
  private static int larger(int[] values, int first, int second) {
    return first + ((second - first) & ((values[first] - values[second]) >> 31));
  }

  @Override
  public Pair<Gradient, INDArray> backpropGradient(INDArray epsilon, LayerWorkspaceMgr memory) {
    INDArray result =
        memory.createUninitialized(ArrayType.ACTIVATION_GRAD, DataType.FLOAT, input.shape(), 'c');
    FloatBuffer planes = NativeFloats.of(result);
    float[] above = NativeFloats.read(epsilon);
    float[] plane = new float[(int) (input.size(2) * input.size(3))];
    int outputs = (int) (epsilon.size(2) * epsilon.size(3));
    for (int start = 0; start < above.length; start += outputs) {
      Arrays.fill(plane, 0);
      for (int i = start; i < start + outputs; i++) {
        plane[winners[i]] += above[i];
      }
      planes.put(plane);
    }
    return new Pair<>(new DefaultGradient(), result);
  }
}
