package dev.rocbf.training.perception.network;

import java.nio.FloatBuffer;
import java.util.Collection;
import java.util.Objects;
import org.deeplearning4j.nn.api.Layer;
import org.deeplearning4j.nn.conf.CNN2DFormat;
import org.deeplearning4j.nn.conf.NeuralNetConfiguration;
import org.deeplearning4j.nn.gradient.Gradient;
import org.deeplearning4j.nn.layers.convolution.ConvolutionLayer;
import org.deeplearning4j.nn.workspace.LayerWorkspaceMgr;
import org.deeplearning4j.optimize.api.TrainingListener;
import org.jspecify.annotations.Nullable;
import org.nd4j.common.primitives.Pair;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.memory.MemoryWorkspace;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;

/**
 * DL4J's convolution, with no bias and no activation, less two wastes on its way back through
 * oneDNN. DL4J convolves once more, for an activation that is not there. And on a map of one row,
 * oneDNN takes a 3 x 3 filter through Winograd's 4 x 4 tiles, though only its middle row meets the
 * map.
 */
final class LeanConvolution extends ConvolutionLayer {
  private static final String WEIGHTS = "W";
  private static final int TAPS = 3;

  private transient @Nullable INDArray middleWeights;
  private transient @Nullable INDArray middleGradient;

  /** Describes such a layer to DL4J's graph builder. */
  static final class Description extends org.deeplearning4j.nn.conf.layers.ConvolutionLayer {
    Description(int channels, int kernel, int stride) {
      super(
          new Builder(kernel, kernel)
              .stride(stride, stride)
              .padding(kernel / 2, kernel / 2)
              .nOut(channels)
              .hasBias(false));
    }

    @Override
    public Layer instantiate(
        NeuralNetConfiguration conf,
        Collection<TrainingListener> listeners,
        int index,
        INDArray parameters,
        boolean initialise,
        DataType type) {
      Layer layer = new LeanConvolution(conf, type);
      layer.setIndex(index);
      layer.setParamsViewArray(parameters);
      layer.setParamTable(initializer().init(conf, parameters, initialise));
      return layer;
    }
  }

  private LeanConvolution(NeuralNetConfiguration conf, DataType type) {
    super(conf, type);
  }

  @Override
  public Pair<Gradient, INDArray> backpropGradient(INDArray epsilon, LayerWorkspaceMgr memory) {
    if (helper == null) {
      return super.backpropGradient(epsilon, memory);
    }
    INDArray weights = getParam(WEIGHTS);
    INDArray gradient = Objects.requireNonNull(gradientViews.get(WEIGHTS));
    if (input.size(2) > 1 || weights.size(2) != TAPS) {
      return backward(epsilon, weights, gradient, memory);
    }
    if (middleWeights == null || middleGradient == null) {
      try (MemoryWorkspace unused = Nd4j.getMemoryManager().scopeOutOfWorkspaces()) {
        middleWeights = Nd4j.create(DataType.FLOAT, weights.size(0), weights.size(1), 1, TAPS);
        middleGradient = middleWeights.ulike();
      }
    }
    copyMiddleRows(weights, middleWeights);
    Pair<Gradient, INDArray> result = backward(epsilon, middleWeights, middleGradient, memory);
    copyMiddleRows(middleGradient, gradient);
    result.getFirst().setGradientFor(WEIGHTS, gradient);
    return result;
  }

  private Pair<Gradient, INDArray> backward(
      INDArray epsilon, INDArray weights, INDArray gradient, LayerWorkspaceMgr memory) {
    int rows = (int) weights.size(2);
    int columns = (int) weights.size(3);
    return helper.backpropGradient(
        input,
        weights,
        null,
        epsilon,
        new int[] {rows, columns},
        layerConf().getStride(),
        new int[] {rows / 2, columns / 2},
        null,
        gradient,
        layerConf().getActivationFn(),
        layerConf().getCudnnAlgoMode(),
        layerConf().getCudnnBwdFilterAlgo(),
        layerConf().getCudnnBwdDataAlgo(),
        convolutionMode,
        layerConf().getDilation(),
        CNN2DFormat.NCHW,
        memory);
  }

  /** Between banks of filters with one row and with three. Any other rows become zero. */
  private static void copyMiddleRows(INDArray from, INDArray to) {
    int fromSize = (int) from.size(2) * TAPS;
    int toSize = (int) to.size(2) * TAPS;
    int inputs = (int) from.size(1);
    float[] read = new float[inputs * fromSize];
    float[] written = new float[inputs * toSize];
    FloatBuffer source = NativeFloats.of(from);
    FloatBuffer target = NativeFloats.of(to);
    while (source.hasRemaining()) {
      source.get(read);
      for (int i = 0; i < inputs; i++) {
        for (int tap = -1; tap <= 1; tap++) {
          written[i * toSize + toSize / 2 + tap] = read[i * fromSize + fromSize / 2 + tap];
        }
      }
      target.put(written);
    }
  }
}
