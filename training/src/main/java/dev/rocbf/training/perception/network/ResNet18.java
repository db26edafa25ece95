package dev.rocbf.training.perception.network;

import dev.rocbf.perception.internal.LaneGrid;
import dev.rocbf.training.perception.network.Parameter.Kind;
import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.deeplearning4j.nn.api.Layer;
import org.deeplearning4j.nn.conf.ComputationGraphConfiguration.GraphBuilder;
import org.deeplearning4j.nn.conf.NeuralNetConfiguration;
import org.deeplearning4j.nn.conf.graph.ElementWiseVertex;
import org.deeplearning4j.nn.conf.inputs.InputType;
import org.deeplearning4j.nn.conf.layers.ActivationLayer;
import org.deeplearning4j.nn.conf.layers.BatchNormalization;
import org.deeplearning4j.nn.conf.layers.LossLayer;
import org.deeplearning4j.nn.conf.layers.OutputLayer;
import org.deeplearning4j.nn.conf.preprocessor.CnnToFeedForwardPreProcessor;
import org.deeplearning4j.nn.graph.ComputationGraph;
import org.deeplearning4j.nn.weights.WeightInit;
import org.nd4j.linalg.activations.Activation;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;
import org.nd4j.linalg.learning.config.NoOp;

/** A trainable ResNet18 in DL4J. Not thread-safe. Call {@link Backend#start} first. */
public final class ResNet18 {
  private static final String INPUT = "image";
  private static final String GRID_LOSS = "grid";
  private static final float FIRST_RESIDUAL_SCALE = 0.3f;

  private final Architecture architecture;
  private final ComputationGraph graph;
  private final String features;
  private final List<Parameter> parameters = new ArrayList<>();

  /** A network with random weights. */
  public ResNet18(Architecture architecture, long seed) {
    this.architecture = architecture;
    GraphBuilder builder =
        new NeuralNetConfiguration.Builder()
            .seed(seed)
            .activation(Activation.IDENTITY)
            .weightInit(WeightInit.RELU)
            .updater(new NoOp())
            .graphBuilder()
            .addInputs(INPUT)
            .setInputTypes(
                InputType.convolutional(
                    architecture.rows(), architecture.columns(), architecture.planes()));
    features = architecture.buildBackbone(new Layers(builder), INPUT);
    OutputLayer head =
        new OutputLayer.Builder(new LaneLoss())
            .nOut(architecture.outputs())
            .activation(Activation.IDENTITY)
            .build();
    builder.addLayer(Architecture.HEAD, head, features).setOutputs(Architecture.HEAD);
    if (architecture.readsLanes()) {
      LaneGrid grid = architecture.grid();
      builder
          .addLayer(
              GRID_LOSS,
              new LossLayer.Builder(new LaneGridLoss(grid.cells()))
                  .activation(Activation.IDENTITY)
                  .build(),
              new CnnToFeedForwardPreProcessor(
                  grid.rows(), grid.columns(), (long) LaneGrid.WAYS * LaneGrid.CHANNELS),
              architecture.buildDecoder(new Layers(builder), ResNet18::layerId))
          .setOutputs(Architecture.HEAD, GRID_LOSS);
    }
    graph = new ComputationGraph(builder.build());
    graph.init();
    graph.initGradientsView();
    listParameters();
    // Each block starts close to the identity, and the head close to "centred, but unsure".
    for (String name : Architecture.residualEnds()) {
      graph.getLayer(layerId(name)).getParam("gamma").assign(FIRST_RESIDUAL_SCALE);
    }
    startAt(Architecture.HEAD, LaneLoss.firstOutputs(architecture));
    if (architecture.readsLanes()) {
      startAt(Architecture.GRID, LaneGridLoss.firstChannels());
    }
  }

  private void startAt(String name, float[] outputs) {
    Layer layer = graph.getLayer(layerId(name));
    layer.getParam("W").muli(0.1);
    for (int output = 0; output < outputs.length; output++) {
      layer.getParam("b").putScalar(output, outputs[output]);
    }
  }

  private void listParameters() {
    for (Layer layer : graph.getLayers()) {
      String name = layer.conf().getLayer().getLayerName().replace('/', '.');
      if (layer instanceof org.deeplearning4j.nn.layers.normalization.BatchNormalization norm) {
        BatchNormKernel.install(norm);
        long[] shape = {layer.getParam("gamma").length()};
        list(layer, "gamma", name + ".weight", Kind.SCALE_OR_SHIFT, shape);
        list(layer, "beta", name + ".bias", Kind.SCALE_OR_SHIFT, shape);
        list(layer, "mean", name + ".running_mean", Kind.STATISTIC, shape);
        list(layer, "var", name + ".running_var", Kind.STATISTIC, shape);
      } else if (name.equals(Architecture.HEAD)) {
        // DL4J's column-major [in, out] is PyTorch's row-major [out, in].
        list(
            layer,
            "W",
            "head.weight",
            Kind.HEAD,
            architecture.outputs(),
            architecture.featureSize());
        list(layer, "b", "head.bias", Kind.SCALE_OR_SHIFT, architecture.outputs());
      } else if (name.equals(Architecture.GRID)) {
        list(layer, "W", name + ".weight", Kind.SCALE_OR_SHIFT, layer.getParam("W").shape());
        list(layer, "b", name + ".bias", Kind.SCALE_OR_SHIFT, layer.getParam("b").length());
      } else if (layer.numParams() > 0) {
        list(layer, "W", name + ".weight", Kind.FILTERS, layer.getParam("W").shape());
      }
    }
  }

  private void list(Layer layer, String key, String name, Kind kind, long... shape) {
    Map<String, INDArray> gradients =
        layer
            .conf()
            .getLayer()
            .initializer()
            .getGradientsFromFlattened(layer.conf(), layer.getGradientsViewArray());
    INDArray value = layer.getParam(key);
    INDArray gradient = Objects.requireNonNull(gradients.get(key));
    parameters.add(
        kind == Kind.HEAD
            ? new Parameter(name, kind, transposed(value), transposed(gradient))
            : new Parameter(name, kind, value.reshape('c', shape), gradient.reshape('c', shape)));
  }

  private static INDArray transposed(INDArray columnMajor) {
    return columnMajor
        .reshape('f', new long[] {columnMajor.length()})
        .reshape('c', new long[] {columnMajor.columns(), columnMajor.rows()});
  }

  /** The layout. */
  public Architecture architecture() {
    return architecture;
  }

  /** Whether the convolutions run in oneDNN, which is several times faster. */
  public boolean usesOneDnn() {
    return graph.getLayer("conv1").getHelper() != null;
  }

  List<Parameter> parameters() {
    return parameters;
  }

  /** A copy of all weights and statistics, under PyTorch's names. */
  public Map<String, Tensor> weights() {
    Map<String, Tensor> weights = new LinkedHashMap<>();
    parameters.forEach(parameter -> weights.put(parameter.name(), parameter.toTensor()));
    return weights;
  }

  /**
   * Takes over weights by name. The head and decoder may be absent, as they are from a classifier.
   *
   * @throws IllegalArgumentException naming the first array that is missing or of another shape
   */
  public void load(Map<String, Tensor> weights) {
    for (Parameter parameter : parameters) {
      Tensor given = weights.get(parameter.name());
      if (given == null
          && (parameter.name().startsWith(Architecture.HEAD)
              || parameter.name().startsWith(Architecture.DECODER))) {
        continue;
      }
      if (given == null) {
        throw new IllegalArgumentException("it has no array named " + parameter.name());
      }
      List<Long> needed = parameter.toTensor().shape();
      if (!given.shape().equals(needed)) {
        throw new IllegalArgumentException(
            parameter.name()
                + " has the shape "
                + given.shape()
                + " where "
                + needed
                + " is needed");
      }
      NativeFloats.of(parameter.value()).put(given.values());
    }
  }

  /** Runs a batch forwards and backwards, leaving the gradients in place, and returns its loss. */
  double computeGradients(float[] images, float[] labels) {
    int head = architecture.outputs();
    try (INDArray input = batch(images);
        INDArray forHead = columnsOf(labels, 0, head);
        INDArray forGrid =
            architecture.readsLanes()
                ? columnsOf(labels, head, architecture.grid().size())
                : null) {
      graph.setInputs(input);
      graph.setLabels(
          forGrid == null ? new INDArray[] {forHead} : new INDArray[] {forHead, forGrid});
      graph.computeGradientAndScore();
      return graph.score();
    }
  }

  private INDArray columnsOf(float[] labels, int first, int count) {
    int size = architecture.labelSize();
    INDArray part =
        Nd4j.createUninitialized(DataType.FLOAT, new long[] {labels.length / size, count}, 'c');
    FloatBuffer values = NativeFloats.of(part);
    for (int at = first; at < labels.length; at += size) {
      values.put(labels, at, count);
    }
    return part;
  }

  /** The grids for a batch, one image after another. */
  float[] grids(float[] images) {
    try (INDArray input = batch(images)) {
      return NativeFloats.read(graph.output(false, input)[1]);
    }
  }

  /** The outputs for a batch, in SI units, one image after another. */
  public float[] predict(float[] images) {
    try (INDArray input = batch(images)) {
      float[] outputs = NativeFloats.read(graph.output(false, input)[0]);
      float[] units = LaneLoss.units(architecture);
      for (int i = 0; i < outputs.length; i++) {
        outputs[i] *= units[i % units.length];
      }
      return outputs;
    }
  }

  /** The last feature map for a batch. */
  public float[] features(float[] images) {
    Map<String, INDArray> activations = graph.feedForward(batch(images), false);
    return NativeFloats.read(Objects.requireNonNull(activations.get(features)));
  }

  private INDArray batch(float[] images) {
    long count = images.length / architecture.inputSize();
    long[] shape = {count, architecture.planes(), architecture.rows(), architecture.columns()};
    INDArray batch = Nd4j.createUninitialized(DataType.FLOAT, shape, 'c');
    NativeFloats.of(batch).put(images);
    return batch;
  }

  private static String layerId(String name) {
    return name.replace('.', '/');
  }

  private record Layers(GraphBuilder graph) implements Architecture.Builder {
    @Override
    public String convolution(String name, String input, int channels, int kernel, int stride) {
      return layer(name, new LeanConvolution.Description(channels, kernel, stride), input);
    }

    @Override
    public String batchNorm(String name, String input) {
      BatchNormalization layer =
          new BatchNormalization.Builder()
              .eps(Architecture.BATCH_NORM_EPSILON)
              .decay(0.95)
              .useLogStd(false)
              .cudnnAllowFallback(false)
              .build();
      return layer(name, layer, input);
    }

    @Override
    public String relu(String name, String input) {
      return layer(name, new ActivationLayer(new BranchlessRelu()), input);
    }

    @Override
    public String maxPool(String name, String input) {
      return layer(name, new MaxPool.Description(), input);
    }

    @Override
    public String add(String name, String first, String second) {
      graph.addVertex(
          layerId(name), new ElementWiseVertex(ElementWiseVertex.Op.Add), first, second);
      return layerId(name);
    }

    @Override
    public String addCoarse(String name, String fine, String coarse) {
      graph.addVertex(layerId(name), new AddCoarse.Description(), fine, coarse);
      return layerId(name);
    }

    @Override
    public String linear(String name, String input, int channels) {
      return layer(
          name,
          new org.deeplearning4j.nn.conf.layers.ConvolutionLayer.Builder(1, 1)
              .nOut(channels)
              .build(),
          input);
    }

    private String layer(String name, org.deeplearning4j.nn.conf.layers.Layer layer, String input) {
      graph.addLayer(layerId(name), layer, input);
      return layerId(name);
    }
  }
}
