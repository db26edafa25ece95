package dev.rocbf.training.perception.network;

import dev.rocbf.perception.internal.LaneGrid;
import dev.rocbf.perception.internal.LaneOutputs;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * The layout of ResNet18 (He et al., 2016): a 7 x 7 stem and four stages of two basic blocks.
 * Layers carry torchvision's names. The head is a linear layer on the flattened last feature map,
 * because the usual average over positions discards the very thing that is to be measured.
 *
 * @param stemChannels channels of the first stage; 64 is the full width
 * @param rows height of the input
 * @param columns width of the input
 * @param readsAhead whether it takes the sight plane too, and also gives the lane ahead
 * @param readsLanes whether it also has a decoder, which gives every lane in view on a grid
 */
public record Architecture(
    int stemChannels, int rows, int columns, boolean readsAhead, boolean readsLanes) {
  /** Channels of the first stage at full width. */
  public static final int FULL_WIDTH = 64;

  /** Cross-track error, the logarithm of its expected error, heading error and curvature. */
  public static final int OUTPUTS = 4;

  private static final int COLOURS = 3;
  static final float BATCH_NORM_EPSILON = 1e-5f;
  static final String HEAD = "head";
  static final String DECODER = "decoder.";
  static final String GRID = DECODER + "grid";
  private static final int TOTAL_STRIDE = 32;

  /** A network of three planes that speaks of the rear axle alone. */
  public Architecture(int stemChannels, int rows, int columns) {
    this(stemChannels, rows, columns, false);
  }

  /** A network with no decoder. */
  public Architecture(int stemChannels, int rows, int columns, boolean readsAhead) {
    this(stemChannels, rows, columns, readsAhead, false);
  }

  LaneGrid grid() {
    return LaneGrid.over(rows, columns);
  }

  /** Numbers in one picture's label: for the head, and then for the grid. */
  public int labelSize() {
    return outputs() + (readsLanes ? grid().size() : 0);
  }

  int planes() {
    return readsAhead ? COLOURS + 1 : COLOURS;
  }

  /** Numbers in the head's output for one picture. */
  int outputs() {
    return readsAhead ? LaneOutputs.ALL : OUTPUTS;
  }

  /** Describes the same graph to DL4J and to ONNX. Each method returns its output's name. */
  interface Builder {
    String convolution(String name, String input, int channels, int kernel, int stride);

    String batchNorm(String name, String input);

    String relu(String name, String input);

    String maxPool(String name, String input);

    String add(String name, String first, String second);

    /** Adds a map to one of twice its size, each cell to the four that it covers. */
    String addCoarse(String name, String fine, String coarse);

    /** A 1 x 1 convolution with a bias. */
    String linear(String name, String input, int channels);
  }

  /** Builds everything below the head, and returns the name of the last feature map. */
  String buildBackbone(Builder graph, String input) {
    String x = graph.convolution("conv1", input, stemChannels, 7, 2);
    x = graph.maxPool("maxpool", graph.relu("relu", graph.batchNorm("bn1", x)));
    for (int stage = 0; stage < 4; stage++) {
      for (int block = 0; block < 2; block++) {
        int stride = stage > 0 && block == 0 ? 2 : 1;
        x = basicBlock(graph, blockName(stage, block), x, stemChannels << stage, stride);
      }
    }
    return x;
  }

  /**
   * Builds a feature pyramid (Lin et al., 2017) from the last stage back to the first, and returns
   * the name of the grid. The coarse stages tell what the road is, and the fine ones where.
   */
  String buildDecoder(Builder graph, UnaryOperator<String> outputOf) {
    int channels = Math.min(FULL_WIDTH, 2 * stemChannels);
    String x = "";
    for (int stage = 3; stage >= 0; stage--) {
      String at = DECODER + (stage + 1) + ".";
      String side =
          graph.convolution(
              at + "lateral", outputOf.apply(blockName(stage, 1) + "relu2"), channels, 1, 1);
      side = graph.batchNorm(at + "bn1", side);
      x = stage == 3 ? side : graph.addCoarse(at + "add", side, x);
      if (stage < 3) {
        x = graph.convolution(at + "conv", graph.relu(at + "relu1", x), channels, 3, 1);
        x = graph.batchNorm(at + "bn2", x);
      }
    }
    return graph.linear(GRID, graph.relu(DECODER + "relu", x), LaneGrid.WAYS * LaneGrid.CHANNELS);
  }

  private static String basicBlock(Builder graph, String at, String x, int channels, int stride) {
    String y = graph.convolution(at + "conv1", x, channels, 3, stride);
    y = graph.relu(at + "relu1", graph.batchNorm(at + "bn1", y));
    y = graph.batchNorm(at + "bn2", graph.convolution(at + "conv2", y, channels, 3, 1));
    String shortcut = x;
    if (stride > 1) {
      shortcut = graph.convolution(at + "downsample.0", x, channels, 1, stride);
      shortcut = graph.batchNorm(at + "downsample.1", shortcut);
    }
    return graph.relu(at + "relu2", graph.add(at + "add", y, shortcut));
  }

  /** The last batch norm of each block's residual branch. */
  static List<String> residualEnds() {
    List<String> names = new ArrayList<>();
    for (int i = 0; i < 8; i++) {
      names.add(blockName(i / 2, i % 2) + "bn2");
    }
    return names;
  }

  private static String blockName(int stage, int block) {
    return "layer" + (stage + 1) + "." + block + ".";
  }

  /** Numbers in one input picture. */
  public int inputSize() {
    return planes() * rows * columns;
  }

  /** Numbers in the last feature map. */
  int featureSize() {
    return 8
        * stemChannels
        * ((rows + TOTAL_STRIDE - 1) / TOTAL_STRIDE)
        * ((columns + TOTAL_STRIDE - 1) / TOTAL_STRIDE);
  }
}
