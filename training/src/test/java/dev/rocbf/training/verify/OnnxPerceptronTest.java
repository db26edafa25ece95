package dev.rocbf.training.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import ai.onnxruntime.OnnxTensor;
import ai.onnxruntime.OrtEnvironment;
import ai.onnxruntime.OrtSession;
import dev.rocbf.core.BadInputException;
import dev.rocbf.core.barrier.internal.Perceptron;
import dev.rocbf.core.system.TestSystems;
import dev.rocbf.perception.internal.OnnxPerceptron;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import onnx.Onnx;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OnnxPerceptronTest {
  @TempDir Path folder;

  private final Random random = new Random(1);
  private final Onnx.GraphProto.Builder graph = Onnx.GraphProto.newBuilder();

  private String constant(long... dims) {
    Onnx.TensorProto.Builder tensor =
        Onnx.TensorProto.newBuilder()
            .setName("c" + graph.getInitializerCount())
            .setDataType(Onnx.TensorProto.DataType.FLOAT_VALUE);
    Arrays.stream(dims).forEach(tensor::addDims);
    random
        .doubles(Arrays.stream(dims).reduce(1, Math::multiplyExact), 0.2, 1)
        .forEach(value -> tensor.addFloatData((float) (random.nextBoolean() ? value : -value)));
    graph.addInitializer(tensor);
    return tensor.getName();
  }

  /** An empty name stands for the last node's output. */
  private Onnx.NodeProto.Builder node(String op, String... inputs) {
    String last = "n" + graph.getNodeCount();
    Onnx.NodeProto.Builder node = graph.addNodeBuilder().setOpType(op);
    Stream.of(inputs).forEach(input -> node.addInput(input.isEmpty() ? last : input));
    return node.addOutput("n" + graph.getNodeCount());
  }

  private Path write() throws IOException {
    Onnx.TypeProto floats =
        Onnx.TypeProto.newBuilder()
            .setTensorType(
                Onnx.TypeProto.Tensor.newBuilder()
                    .setElemType(Onnx.TensorProto.DataType.FLOAT_VALUE))
            .build();
    graph
        .setName("barrier")
        .addInput(Onnx.ValueInfoProto.newBuilder().setName("n0").setType(floats))
        .addOutput(
            Onnx.ValueInfoProto.newBuilder().setName("n" + graph.getNodeCount()).setType(floats));
    return Files.write(
        folder.resolve("h.onnx"),
        Onnx.ModelProto.newBuilder()
            .setIrVersion(7)
            .addOpsetImport(Onnx.OperatorSetIdProto.newBuilder().setVersion(13))
            .setGraph(graph)
            .build()
            .toByteArray());
  }

  @Test
  void aChainOfLayersGivesWhatOnnxRuntimeGives() throws Exception {
    node("Sub", "", constant(3));
    node("Div", "", constant(3));
    node("Gemm", "", constant(5, 3), constant(5))
        .addAttribute(
            Onnx.AttributeProto.newBuilder()
                .setName("transB")
                .setType(Onnx.AttributeProto.AttributeType.INT)
                .setI(1))
        .addAttribute(
            Onnx.AttributeProto.newBuilder()
                .setName("beta")
                .setType(Onnx.AttributeProto.AttributeType.FLOAT)
                .setF(0.5f));
    node("Tanh", "");
    node("MatMul", "", constant(5, 4));
    node("Add", constant(4), "");
    node("Tanh", "");
    node("MatMul", "", constant(4, 1));
    node("Neg", "");
    node("Mul", constant(1), "");
    node("Sub", constant(1), "");
    node("Flatten", "");
    Path file = write();
    Perceptron read = OnnxPerceptron.read(file, 3);
    OrtEnvironment runtime = OrtEnvironment.getEnvironment();
    try (OrtSession session = runtime.createSession(file.toString())) {
      for (int trial = 0; trial < 10; trial++) {
        float[] x = {random.nextFloat(), random.nextFloat(), random.nextFloat()};
        try (OnnxTensor input = OnnxTensor.createTensor(runtime, new float[][] {x});
            OrtSession.Result result = session.run(Map.of("n0", input))) {
          assertThat(TestSystems.value(read, new double[] {x[0], x[1], x[2]}))
              .isCloseTo(((float[][]) result.get(0).getValue())[0][0], within(1e-5));
        }
      }
    }
    assertThatThrownBy(() -> OnnxPerceptron.read(file, 2))
        .hasMessageContaining("3 numbers meets a layer of 2");
    byte[] whole = Files.readAllBytes(file);
    for (int trial = 0; trial < 500; trial++) {
      byte[] damaged =
          trial % 5 == 0 ? Arrays.copyOf(whole, random.nextInt(whole.length)) : whole.clone();
      for (int i = 0; i < 2 && damaged.length > 0; i++) {
        damaged[random.nextInt(damaged.length)] = (byte) random.nextInt(256);
      }
      Files.write(file, damaged);
      try {
        assertThat(OnnxPerceptron.read(file, 3).offset).hasSize(3);
      } catch (BadInputException e) {
        assertThat(e).hasMessageContaining("h.onnx");
      }
    }
  }

  @Test
  void anotherActivationIsRefusedByName() throws IOException {
    node("MatMul", "", constant(2, 1));
    node("Relu", "");
    Path file = write();
    assertThatThrownBy(() -> OnnxPerceptron.read(file, 2))
        .hasMessageContaining("its Relu is not supported");
  }
}
