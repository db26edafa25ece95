package dev.rocbf.training.perception.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.deeplearning4j.nn.api.Layer;
import org.deeplearning4j.nn.conf.NeuralNetConfiguration;
import org.deeplearning4j.nn.conf.inputs.InputType;
import org.deeplearning4j.nn.conf.layers.ConvolutionLayer;
import org.deeplearning4j.nn.conf.layers.PoolingType;
import org.deeplearning4j.nn.conf.layers.SubsamplingLayer;
import org.deeplearning4j.nn.workspace.LayerWorkspaceMgr;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nd4j.linalg.activations.Activation;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;

/** Each against the layer of DL4J that it stands in for. */
class FasterLayersTest {
  private static final int PLANES = 3;
  private static final int FILTERS = 8;
  private static final LayerWorkspaceMgr MEMORY = LayerWorkspaceMgr.noWorkspaces();

  private record Pass(float[] output, float[] byInput, float[] byWeights) {}

  @BeforeAll
  static void startBackend() {
    Backend.start(1);
  }

  @ParameterizedTest
  @CsvSource({"16, 48", "9, 7", "1, 2"})
  void maxPooling(int rows, int columns) {
    SubsamplingLayer plain =
        new SubsamplingLayer.Builder(PoolingType.MAX)
            .kernelSize(3, 3)
            .stride(2, 2)
            .padding(1, 1)
            .build();
    assertAlike(pass(new MaxPool.Description(), rows, columns), pass(plain, rows, columns));
  }

  @ParameterizedTest
  @CsvSource({"7, 2, 9, 13", "3, 1, 1, 3", "3, 2, 1, 5", "3, 1, 4, 5", "1, 2, 2, 6"})
  void convolution(int kernel, int stride, int rows, int columns) {
    assertAlike(
        pass(new LeanConvolution.Description(FILTERS, kernel, stride), rows, columns),
        pass(plainConvolution(kernel, stride), rows, columns));
  }

  private static void assertAlike(Pass got, Pass wanted) {
    assertThat(got.output).containsExactly(wanted.output, within(1e-3f));
    assertThat(got.byInput).containsExactly(wanted.byInput, within(1e-3f));
    assertThat(got.byWeights).containsExactly(wanted.byWeights, within(1e-3f));
  }

  private static ConvolutionLayer plainConvolution(int kernel, int stride) {
    return new ConvolutionLayer.Builder(kernel, kernel)
        .stride(stride, stride)
        .padding(kernel / 2, kernel / 2)
        .nOut(FILTERS)
        .hasBias(false)
        .build();
  }

  private static Pass pass(
      org.deeplearning4j.nn.conf.layers.Layer description, int rows, int columns) {
    Random random = new Random(1);
    description.setNIn(InputType.convolutional(rows, columns, PLANES), true);
    NeuralNetConfiguration conf =
        new NeuralNetConfiguration.Builder()
            .activation(Activation.IDENTITY)
            .layer(description)
            .build();
    long count = description.initializer().numParams(conf);
    INDArray weights = count == 0 ? null : uniform(random, 1, count);
    Layer layer = description.instantiate(conf, List.of(), 0, weights, false, DataType.FLOAT);
    if (weights != null) {
      layer.setBackpropGradientsViewArray(Nd4j.create(DataType.FLOAT, 1, count));
    }
    INDArray output = layer.activate(uniform(random, 2, PLANES, rows, columns), true, MEMORY);
    INDArray byInput = layer.backpropGradient(uniform(random, output.shape()), MEMORY).getSecond();
    return new Pass(
        NativeFloats.read(output),
        NativeFloats.read(byInput),
        weights == null ? new float[0] : NativeFloats.read(layer.getGradientsViewArray()));
  }

  private static INDArray uniform(Random random, long... shape) {
    float[] values = new float[(int) Arrays.stream(shape).reduce(1, Math::multiplyExact)];
    for (int i = 0; i < values.length; i++) {
      values[i] = random.nextFloat();
    }
    return Nd4j.create(values, shape, 'c');
  }
}
