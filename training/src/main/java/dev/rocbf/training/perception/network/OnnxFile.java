package dev.rocbf.training.perception.network;

import dev.rocbf.perception.internal.LaneGrid;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.LinkedHashMap;
import java.util.Map;
import onnx.Onnx;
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

  /**
   * The model: {@code image} [n, planes, rows, columns] in, {@code lane} [n, outputs] in SI units
   * out, and after it the {@link LaneGrid} if there is one.
   */
  public static byte[] encode(Architecture architecture, Map<String, Tensor> weights) {
    Onnx.GraphProto.Builder graph = Onnx.GraphProto.newBuilder().setName("resnet18");
    OnnxNodes nodes = new OnnxNodes(graph, "image", architecture.rows(), architecture.columns());
    nodes.head("lane", architecture.buildBackbone(nodes, "image"), "units");
    float[] units = LaneLoss.units(architecture);
    weights.forEach((name, tensor) -> graph.addInitializer(initializer(name, tensor)));
    graph
        .addInitializer(initializer("units", new Tensor(units, units.length)))
        .addInput(
            batch("image", architecture.planes(), architecture.rows(), architecture.columns()))
        .addOutput(batch("lane", architecture.outputs()));
    if (architecture.readsLanes()) {
      LaneGrid grid = architecture.grid();
      graph.addOutput(
          batch(
              architecture.buildDecoder(nodes, name -> name),
              LaneGrid.WAYS * LaneGrid.CHANNELS,
              grid.rows(),
              grid.columns()));
    }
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
}
