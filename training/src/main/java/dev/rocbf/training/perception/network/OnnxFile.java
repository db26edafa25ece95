package dev.rocbf.training.perception.network;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import onnx.Onnx;
import onnx.Onnx.AttributeProto;
import onnx.Onnx.AttributeProto.AttributeType;
import onnx.Onnx.NodeProto;
import onnx.Onnx.TensorProto;
import onnx.Onnx.TensorShapeProto.Dimension;
import org.nd4j.shade.protobuf.ByteString;
import org.nd4j.shade.protobuf.InvalidProtocolBufferException;

/**
 * ResNet18 as an ONNX model. Batch norm is left unfolded and every array keeps its name, so the one
 * file serves both to drive and to train on from; ONNX Runtime folds it when it loads.
 */
public final class OnnxFile {
  private static final int IR_VERSION = 7;
  private static final int OPERATOR_SET = 13;

  private OnnxFile() {}

  /** The model: {@code image} [n, 3, rows, columns] in, {@code lane} [n, 4] in SI units out. */
  public static byte[] encode(Architecture architecture, Map<String, Tensor> weights) {
    Nodes nodes = new Nodes(Onnx.GraphProto.newBuilder().setName("resnet18"));
    String features = architecture.buildBackbone(nodes, "image");
    String flat = nodes.add(node("Flatten", "flat", features));
    String raw =
        nodes.add(
            node("Gemm", "raw", flat, "head.weight", "head.bias")
                .addAttribute(attribute("transB", AttributeType.INT).setI(1)));
    nodes.add(node("Mul", "lane", raw, "units"));
    float[] units = new float[Architecture.OUTPUTS];
    for (int i = 0; i < units.length; i++) {
      units[i] = LaneLoss.unit(i);
    }
    Onnx.GraphProto.Builder graph = nodes.graph();
    weights.forEach((name, tensor) -> graph.addInitializer(initializer(name, tensor)));
    graph
        .addInitializer(initializer("units", new Tensor(units, units.length)))
        .addInput(batch("image", Architecture.COLOURS, architecture.rows(), architecture.columns()))
        .addOutput(batch("lane", Architecture.OUTPUTS));
    return Onnx.ModelProto.newBuilder()
        .setIrVersion(IR_VERSION)
        .setProducerName("rocbf")
        .addOpsetImport(Onnx.OperatorSetIdProto.newBuilder().setVersion(OPERATOR_SET))
        .setGraph(graph)
        .build()
        .toByteArray();
  }

  /**
   * The float arrays of a model, by name.
   *
   * @throws IllegalArgumentException if the bytes are not an ONNX model
   */
  public static Map<String, Tensor> weights(byte[] model) {
    Map<String, Tensor> weights = new LinkedHashMap<>();
    try {
      for (TensorProto array : Onnx.ModelProto.parseFrom(model).getGraph().getInitializerList()) {
        if (array.getDataType() == TensorProto.DataType.FLOAT_VALUE
            && !array.getRawData().isEmpty()) {
          ByteBuffer bytes = array.getRawData().asReadOnlyByteBuffer();
          float[] values = new float[bytes.remaining() / Float.BYTES];
          bytes.order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer().get(values);
          long[] shape = array.getDimsList().stream().mapToLong(Long::longValue).toArray();
          weights.put(array.getName(), new Tensor(values, shape));
        }
      }
    } catch (InvalidProtocolBufferException e) {
      throw new IllegalArgumentException("it is not an ONNX model", e);
    }
    return weights;
  }

  private static TensorProto.Builder initializer(String name, Tensor tensor) {
    return TensorProto.newBuilder()
        .setName(name)
        .setDataType(TensorProto.DataType.FLOAT_VALUE)
        .addAllDims(tensor.shape())
        .setRawData(ByteString.copyFrom(tensor.littleEndian()));
  }

  private static Onnx.ValueInfoProto.Builder batch(String name, int... sizes) {
    Onnx.TensorShapeProto.Builder shape =
        Onnx.TensorShapeProto.newBuilder().addDim(Dimension.newBuilder().setDimParam("n"));
    for (int size : sizes) {
      shape.addDim(Dimension.newBuilder().setDimValue(size));
    }
    Onnx.TypeProto.Tensor.Builder type =
        Onnx.TypeProto.Tensor.newBuilder()
            .setElemType(TensorProto.DataType.FLOAT_VALUE)
            .setShape(shape);
    return Onnx.ValueInfoProto.newBuilder()
        .setName(name)
        .setType(Onnx.TypeProto.newBuilder().setTensorType(type));
  }

  private static NodeProto.Builder node(String operator, String output, String... inputs) {
    return NodeProto.newBuilder()
        .setOpType(operator)
        .addOutput(output)
        .addAllInput(List.of(inputs));
  }

  private static AttributeProto.Builder attribute(String name, AttributeType type) {
    return AttributeProto.newBuilder().setName(name).setType(type);
  }

  private static NodeProto.Builder window(NodeProto.Builder node, long kernel, long stride) {
    long pad = kernel / 2;
    return node.addAttribute(
            attribute("kernel_shape", AttributeType.INTS).addAllInts(List.of(kernel, kernel)))
        .addAttribute(attribute("strides", AttributeType.INTS).addAllInts(List.of(stride, stride)))
        .addAttribute(
            attribute("pads", AttributeType.INTS).addAllInts(List.of(pad, pad, pad, pad)));
  }

  private record Nodes(Onnx.GraphProto.Builder graph) implements Architecture.Builder {
    String add(NodeProto.Builder node) {
      graph.addNode(node);
      return node.getOutput(0);
    }

    @Override
    public String add(String name, String first, String second) {
      return add(node("Add", name, first, second));
    }

    @Override
    public String convolution(String name, String input, int channels, int kernel, int stride) {
      return add(window(node("Conv", name, input, name + ".weight"), kernel, stride));
    }

    @Override
    public String batchNorm(String name, String input) {
      NodeProto.Builder node = node("BatchNormalization", name, input);
      for (String array : List.of(".weight", ".bias", ".running_mean", ".running_var")) {
        node.addInput(name + array);
      }
      return add(
          node.addAttribute(
              attribute("epsilon", AttributeType.FLOAT).setF(Architecture.BATCH_NORM_EPSILON)));
    }

    @Override
    public String relu(String name, String input) {
      return add(node("Relu", name, input));
    }

    @Override
    public String maxPool(String name, String input) {
      return add(window(node("MaxPool", name, input), 3, 2));
    }
  }
}
