package dev.rocbf.training.perception.network;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import onnx.Onnx;
import onnx.Onnx.AttributeProto;
import onnx.Onnx.AttributeProto.AttributeType;
import onnx.Onnx.NodeProto;
import onnx.Onnx.TensorProto;
import org.nd4j.shade.protobuf.ByteString;

/**
 * The layers as nodes of an ONNX graph. On a small map some taps of a filter only ever meet
 * padding. A Slice, which ONNX Runtime folds when it loads, leaves them out: for the 96 by 32 view
 * that is half of the weights that each frame would draw through the cache.
 */
final class OnnxNodes implements Architecture.Builder {
  private static final long ROW_AXIS = 2;
  private static final long COLUMN_AXIS = 3;

  private record Size(int rows, int columns) {}

  /** A window's way along one side of a map. Taps from first to before end meet the map. */
  private record Slide(int length, int kernel, int stride) {
    int outputs() {
      return (length - 1) / stride + 1;
    }

    long firstTap() {
      return Math.max(0, kernel / 2 - (outputs() - 1) * stride);
    }

    long endTap() {
      return Math.min(kernel, length + kernel / 2);
    }

    long taps() {
      return endTap() - firstTap();
    }

    long padBefore() {
      return kernel / 2 - firstTap();
    }

    long padAfter() {
      return kernel / 2 - (kernel - endTap());
    }
  }

  private final Onnx.GraphProto.Builder graph;
  private final Map<String, Size> sizes = new HashMap<>();

  OnnxNodes(Onnx.GraphProto.Builder graph, String input, int rows, int columns) {
    this.graph = graph;
    sizes.put(input, new Size(rows, columns));
  }

  /** The linear head on the flattened features, times the array named by {@code units}. */
  void head(String name, String features, String units) {
    graph
        .addNode(node("Flatten", "flat", features))
        .addNode(
            node("Gemm", "raw", "flat", "head.weight", "head.bias")
                .addAttribute(attribute("transB", AttributeType.INT).setI(1)))
        .addNode(node("Mul", name, "raw", units));
  }

  @Override
  public String convolution(String name, String input, int channels, int kernel, int stride) {
    Slide down = new Slide(sizeOf(input).rows, kernel, stride);
    Slide across = new Slide(sizeOf(input).columns, kernel, stride);
    String filters = name + ".weight";
    if (down.taps() < kernel || across.taps() < kernel) {
      graph.addNode(
          node(
              "Slice",
              name + ".taps",
              filters,
              constant(name + ".first_taps", down.firstTap(), across.firstTap()),
              constant(name + ".end_taps", down.endTap(), across.endTap()),
              constant(name + ".tap_axes", ROW_AXIS, COLUMN_AXIS)));
      filters = name + ".taps";
    }
    return window(node("Conv", name, input, filters), down, across);
  }

  @Override
  public String maxPool(String name, String input) {
    Size size = sizeOf(input);
    return window(
        node("MaxPool", name, input), new Slide(size.rows, 3, 2), new Slide(size.columns, 3, 2));
  }

  @Override
  public String batchNorm(String name, String input) {
    NodeProto.Builder node = node("BatchNormalization", name, input);
    for (String array : List.of(".weight", ".bias", ".running_mean", ".running_var")) {
      node.addInput(name + array);
    }
    node.addAttribute(
        attribute("epsilon", AttributeType.FLOAT).setF(Architecture.BATCH_NORM_EPSILON));
    return append(node, sizeOf(input));
  }

  @Override
  public String relu(String name, String input) {
    return append(node("Relu", name, input), sizeOf(input));
  }

  @Override
  public String add(String name, String first, String second) {
    return append(node("Add", name, first, second), sizeOf(first));
  }

  @Override
  public String addCoarse(String name, String fine, String coarse) {
    Size size = sizeOf(fine);
    graph.addInitializer(
        TensorProto.newBuilder()
            .setName(name + ".scales")
            .setDataType(TensorProto.DataType.FLOAT_VALUE)
            .addDims(4)
            .addAllFloatData(List.of(1f, 1f, 2f, 2f)));
    String doubled =
        append(
            node("Resize", name + ".doubled", coarse, "", name + ".scales")
                .addAttribute(text("coordinate_transformation_mode", "asymmetric"))
                .addAttribute(text("nearest_mode", "floor")),
            size);
    if (size.rows % 2 != 0 || size.columns % 2 != 0) {
      doubled =
          append(
              node(
                  "Slice",
                  name + ".cropped",
                  doubled,
                  constant(name + ".first", 0, 0),
                  constant(name + ".end", size.rows, size.columns),
                  constant(name + ".axes", ROW_AXIS, COLUMN_AXIS)),
              size);
    }
    return add(name, fine, doubled);
  }

  @Override
  public String linear(String name, String input, int channels) {
    return append(node("Conv", name, input, name + ".weight", name + ".bias"), sizeOf(input));
  }

  private static AttributeProto.Builder text(String name, String value) {
    return attribute(name, AttributeType.STRING).setS(ByteString.copyFromUtf8(value));
  }

  private String window(NodeProto.Builder node, Slide down, Slide across) {
    node.addAttribute(integers("kernel_shape", down.taps(), across.taps()))
        .addAttribute(integers("strides", down.stride, across.stride))
        .addAttribute(
            integers(
                "pads", down.padBefore(), across.padBefore(), down.padAfter(), across.padAfter()));
    return append(node, new Size(down.outputs(), across.outputs()));
  }

  private String append(NodeProto.Builder node, Size size) {
    graph.addNode(node);
    sizes.put(node.getOutput(0), size);
    return node.getOutput(0);
  }

  private Size sizeOf(String name) {
    return Objects.requireNonNull(sizes.get(name), name);
  }

  private String constant(String name, long first, long second) {
    graph.addInitializer(
        TensorProto.newBuilder()
            .setName(name)
            .setDataType(TensorProto.DataType.INT64_VALUE)
            .addDims(2)
            .addAllInt64Data(List.of(first, second)));
    return name;
  }

  private static NodeProto.Builder node(String operator, String output, String... inputs) {
    return NodeProto.newBuilder()
        .setOpType(operator)
        .addOutput(output)
        .addAllInput(List.of(inputs));
  }

  private static AttributeProto.Builder integers(String name, long... values) {
    return attribute(name, AttributeType.INTS).addAllInts(Arrays.stream(values).boxed().toList());
  }

  private static AttributeProto.Builder attribute(String name, AttributeType type) {
    return AttributeProto.newBuilder().setName(name).setType(type);
  }
}
