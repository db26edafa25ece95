package dev.rocbf.training.perception.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import ai.onnxruntime.OnnxTensor;
import ai.onnxruntime.OrtEnvironment;
import ai.onnxruntime.OrtException;
import ai.onnxruntime.OrtSession;
import dev.rocbf.perception.LaneNetwork;
import dev.rocbf.perception.Prediction;
import java.nio.FloatBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ResNet18Test {
  private static final Architecture SMALL = new Architecture(8, 32, 64);
  private static final int BATCH = 6;

  private final float[] images = new float[BATCH * SMALL.inputSize()];
  private final float[] labels = new float[BATCH * LaneLoss.LABEL_SIZE];

  @BeforeAll
  static void startBackend() {
    Backend.start(1);
  }

  @BeforeEach
  void drawBatch() {
    Random random = new Random(1);
    for (int i = 0; i < images.length; i++) {
      images[i] = (float) random.nextGaussian();
    }
    for (int row = 0; row < BATCH; row++) {
      LaneLoss.putLabel(
          labels,
          row,
          random.nextGaussian(),
          0.2 * random.nextGaussian(),
          0.03 * random.nextGaussian(),
          1);
    }
  }

  @Test
  void atFullWidthItHasResNet18sWeightsBelowTheHead() {
    Architecture full = new Architecture(Architecture.FULL_WIDTH, 32, 32);
    long count =
        new ResNet18(full, 1)
            .parameters().stream()
                .filter(
                    parameter ->
                        parameter.kind() != Parameter.Kind.STATISTIC
                            && !parameter.name().startsWith("head"))
                .mapToLong(parameter -> parameter.value().length())
                .sum();
    // torchvision's published 11,689,512, less its classifier of 1000 classes.
    assertThat(count).isEqualTo(11_689_512 - 513 * 1000);
  }

  @Test
  void onnxRuntimeAgreesWithDl4jAfterTraining() {
    ResNet18 network = new ResNet18(SMALL, 1);
    Optimiser optimiser = new Optimiser(network);
    double firstLoss = optimiser.step(images, labels, 0.02, 0);
    for (int step = 1; step < 15; step++) {
      optimiser.step(images, labels, 0.02, step);
    }
    assertThat(network.computeGradients(images, labels)).isLessThan(firstLoss / 2);

    assertExportAgrees(network, images);
  }

  /** The smaller the maps, the more taps of each filter the export leaves out. */
  @ParameterizedTest
  @CsvSource({"32, 32", "32, 96", "16, 40", "70, 17", "64, 64"})
  void onnxRuntimeAgreesWithDl4jAtAnySize(int rows, int columns) {
    Architecture architecture = new Architecture(8, rows, columns);
    assertExportAgrees(
        new ResNet18(architecture, 1), Arrays.copyOf(images, 2 * architecture.inputSize()));
  }

  private static void assertExportAgrees(ResNet18 network, float[] images) {
    Architecture architecture = network.architecture();
    int size = architecture.inputSize();
    float[] expected = network.predict(images);
    try (LaneNetwork exported =
        LaneNetwork.open(OnnxFile.encode(architecture, network.weights()), Path.of("test.onnx"))) {
      for (int row = 0; row < images.length / size; row++) {
        Prediction wanted =
            Prediction.of(expected, row * Architecture.OUTPUTS, Architecture.OUTPUTS);
        Prediction got =
            exported.predict(
                Arrays.copyOfRange(images, row * size, (row + 1) * size),
                architecture.rows(),
                architecture.columns());
        assertThat(got.crossTrackM()).isCloseTo(wanted.crossTrackM(), within(1e-4));
        assertThat(got.spreadM()).isCloseTo(wanted.spreadM(), within(1e-4));
        assertThat(got.headingErrorRad()).isCloseTo(wanted.headingErrorRad(), within(1e-4));
      }
    }
  }

  @Test
  void weightsSurviveTheOnnxFile() {
    ResNet18 first = new ResNet18(SMALL, 1);
    ResNet18 second = new ResNet18(SMALL, 2);
    assertThat(second.predict(images)).isNotEqualTo(first.predict(images));
    second.load(OnnxFile.weights(OnnxFile.encode(SMALL, first.weights())));
    assertThat(second.predict(images)).isEqualTo(first.predict(images));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "conv1.weight",
        "bn1.weight",
        "layer2.0.downsample.0.weight",
        "layer3.1.bn1.bias",
        "layer4.0.conv1.weight",
        "layer4.1.conv1.weight"
      })
  void gradientsAgreeWithFiniteDifferences(String name) {
    ResNet18 network = new ResNet18(SMALL, 1);
    Map<String, Tensor> weights = network.weights();
    // The reported loss leaves the spread's term out, so that output must not reach the backbone.
    Arrays.fill(
        Objects.requireNonNull(weights.get("head.weight")).values(),
        SMALL.featureSize(),
        2 * SMALL.featureSize(),
        0);
    assertGradient(network, weights, name, images, labels);
  }

  private static void assertGradient(
      ResNet18 network, Map<String, Tensor> weights, String name, float[] images, float[] labels) {
    network.load(weights);
    network.computeGradients(images, labels);
    float[] gradient =
        NativeFloats.read(
            network.parameters().stream()
                .filter(parameter -> parameter.name().equals(name))
                .findFirst()
                .orElseThrow()
                .gradient());
    double norm =
        Math.sqrt(
            IntStream.range(0, gradient.length).mapToDouble(i -> gradient[i] * gradient[i]).sum());

    double step = 2e-3;
    double rise = 0;
    float[] values = Objects.requireNonNull(weights.get(name)).values();
    float[] original = values.clone();
    for (int side : new int[] {1, -1}) {
      for (int i = 0; i < values.length; i++) {
        values[i] = (float) (original[i] + side * step * gradient[i] / norm);
      }
      network.load(weights);
      rise += side * network.computeGradients(images, labels);
    }
    // DL4J sums gradients over the batch, and averages the loss.
    assertThat(rise / (2 * step) * BATCH / norm).isCloseTo(1, within(0.05));
  }

  /** At these sizes a coarse map is cut to fit the finer one, and is not. */
  @ParameterizedTest
  @CsvSource({"32, 64", "24, 40"})
  void theDecodersGridIsTheSameInOnnxRuntime(int rows, int columns) throws OrtException {
    Architecture architecture = new Architecture(8, rows, columns, true, true);
    ResNet18 network = new ResNet18(architecture, 1);
    float[] image = Arrays.copyOf(images, architecture.inputSize());
    OrtEnvironment runtime = OrtEnvironment.getEnvironment();
    try (OrtSession session =
            runtime.createSession(OnnxFile.encode(architecture, network.weights()));
        OnnxTensor input =
            OnnxTensor.createTensor(
                runtime, FloatBuffer.wrap(image), new long[] {1, 4, rows, columns});
        OrtSession.Result result =
            session.run(Map.of(session.getInputNames().iterator().next(), input))) {
      float[] grid = new float[architecture.grid().size()];
      ((OnnxTensor) result.get(1)).getFloatBuffer().get(grid);
      assertThat(grid).containsExactly(network.grids(image), within(1e-3f));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"decoder.4.lateral.weight", "decoder.2.conv.weight"})
  void theGridsGradientReachesTheCoarseStages(String name) {
    Architecture architecture = new Architecture(8, 24, 40, true, true);
    float[] truth = new float[BATCH * architecture.labelSize()];
    Random random = new Random(2);
    for (int at = 0; at < truth.length; at += architecture.labelSize()) {
      Arrays.fill(truth, at, at + architecture.outputs(), Float.NaN);
      for (int cell = 0; cell < architecture.grid().cells(); cell++) {
        truth[at + architecture.outputs() + cell] = random.nextInt(2);
      }
    }
    ResNet18 network = new ResNet18(architecture, 1);
    assertGradient(
        network,
        network.weights(),
        name,
        Arrays.copyOf(images, BATCH * architecture.inputSize()),
        truth);
  }
}
