package dev.rocbf.perception.internal;

import dev.rocbf.core.BadInputException;
import dev.rocbf.core.barrier.Activation;
import dev.rocbf.core.barrier.internal.Perceptron;
import dev.rocbf.perception.LaneNetwork;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Reads a tanh network from ONNX: one chain of dense layers, with any scaling and shifting by
 * constants between them. Those are folded into the layers, in double precision.
 */
public final class OnnxPerceptron {
  private static final int WIDEST = 1024;
  private static final Set<String> RESHAPES =
      Set.of("Identity", "Flatten", "Reshape", "Squeeze", "Unsqueeze", "Cast");

  // Fields and codes of onnx.proto.
  private static final int MODEL_GRAPH = 7;
  private static final int GRAPH_NODE = 1;
  private static final int GRAPH_INITIALIZER = 5;
  private static final int GRAPH_INPUT = 11;
  private static final int GRAPH_OUTPUT = 12;
  private static final int NODE_INPUT = 1;
  private static final int NODE_OUTPUT = 2;
  private static final int NODE_OP = 4;
  private static final int NODE_ATTRIBUTE = 5;
  private static final int NAME = 1;
  private static final int ATTRIBUTE_FLOAT = 2;
  private static final int ATTRIBUTE_INT = 3;
  private static final int ATTRIBUTE_TENSOR = 5;
  private static final int TENSOR_DIMS = 1;
  private static final int TENSOR_TYPE = 2;
  private static final int TENSOR_FLOATS = 4;
  private static final int TENSOR_NAME = 8;
  private static final int TENSOR_RAW = 9;
  private static final int TENSOR_DOUBLES = 10;
  private static final int FLOAT = 1;
  private static final int DOUBLE = 11;

  private final Map<String, WireMessage> constants = new HashMap<>();
  private final List<double[][]> weights = new ArrayList<>();
  private final List<double[]> biases = new ArrayList<>();

  /** What the chain has done since the last tanh: a row for each output, with its bias last. */
  private double[][] pending;

  private OnnxPerceptron(int states) {
    pending = identity(states);
  }

  /** For a network of that many inputs and one output. */
  public static Perceptron read(Path file, int states) {
    try {
      WireMessage graph =
          WireMessage.of(
                  ByteBuffer.wrap(ExternalWeights.inlined(LaneNetwork.readBytes(file), file)))
              .messages(MODEL_GRAPH)
              .stream()
              .findFirst()
              .orElseThrow(BufferUnderflowException::new);
      return new OnnxPerceptron(states).of(graph, states);
    } catch (BufferUnderflowException e) {
      throw new BadInputException(file + ": is not an ONNX model, or is cut short", e);
    } catch (IllegalArgumentException e) {
      throw new BadInputException(file + ": " + e.getMessage(), e);
    }
  }

  private Perceptron of(WireMessage graph, int states) {
    graph
        .messages(GRAPH_INITIALIZER)
        .forEach(tensor -> constants.put(tensor.text(TENSOR_NAME), tensor));
    List<String> inputs =
        graph.messages(GRAPH_INPUT).stream()
            .map(input -> input.text(NAME))
            .filter(name -> !constants.containsKey(name))
            .toList();
    List<WireMessage> outputs = graph.messages(GRAPH_OUTPUT);
    require(
        inputs.size() == 1 && outputs.size() == 1,
        "a barrier has one input, the states, and one output");
    String last = inputs.get(0);
    for (WireMessage node : graph.messages(GRAPH_NODE)) {
      String op = node.text(NODE_OP);
      List<String> arguments = node.texts(NODE_INPUT);
      if (op.equals("Constant")) {
        attribute(node, "value")
            .flatMap(value -> value.messages(ATTRIBUTE_TENSOR).stream().findFirst())
            .ifPresent(tensor -> constants.put(node.text(NODE_OUTPUT), tensor));
      } else if (op.equals("Identity") && constants.containsKey(node.text(NODE_INPUT))) {
        constants.put(node.text(NODE_OUTPUT), constants.get(node.text(NODE_INPUT)));
      } else {
        require(
            Collections.frequency(arguments, last) == 1,
            "its " + op + " is not part of one chain of layers");
        apply(node, op, arguments, arguments.indexOf(last));
        last = node.text(NODE_OUTPUT);
      }
    }
    require(
        last.equals(outputs.get(0).text(NAME)), "its output is not the end of its chain of layers");
    endLayer();
    double[] ones = new double[states];
    Arrays.fill(ones, 1);
    return new Perceptron(
        Activation.TANH,
        new double[states],
        ones,
        weights.toArray(double[][][]::new),
        biases.toArray(double[][]::new));
  }

  private void apply(WireMessage node, String op, List<String> arguments, int chained) {
    boolean binary = arguments.size() == 2;
    if (op.equals("Tanh")) {
      endLayer();
    } else if (op.equals("Neg")) {
      scale(new double[] {-1});
    } else if (binary && (op.equals("Add") || op.equals("Sub"))) {
      boolean subtracts = op.equals("Sub");
      scale(new double[] {subtracts && chained == 1 ? -1 : 1});
      shift(values(arguments.get(1 - chained)), subtracts && chained == 0 ? -1 : 1);
    } else if (binary && op.equals("Mul")) {
      scale(values(arguments.get(1 - chained)));
    } else if (binary && chained == 0 && op.equals("Div")) {
      scale(DoubleStream.of(values(arguments.get(1))).map(divisor -> 1 / divisor).toArray());
    } else if (arguments.size() > 1
        && chained == 0
        && (op.equals("MatMul") || op.equals("Gemm"))
        && !flag(node, "transA")) {
      multiply(arguments.get(1), flag(node, "transB"));
      scale(new double[] {factor(node, "alpha")});
      if (arguments.size() > 2 && !arguments.get(2).isEmpty()) {
        shift(values(arguments.get(2)), factor(node, "beta"));
      }
    } else {
      long type = attribute(node, "to").map(to -> to.number(ATTRIBUTE_INT)).orElse((long) FLOAT);
      require(
          chained == 0 && RESHAPES.contains(op) && (type == FLOAT || type == DOUBLE),
          "its " + op + " is not supported; a barrier is dense layers with tanh between them");
    }
  }

  private void multiply(String name, boolean transposed) {
    double[] matrix = values(name);
    long[] dims = tensor(name).numbers(TENSOR_DIMS);
    int inputs = pending.length;
    require(
        dims.length > 0
            && dims.length <= 2
            && dims[transposed ? dims.length - 1 : 0] == inputs
            && matrix.length % inputs == 0,
        "the weights "
            + name
            + " have the shape "
            + Arrays.toString(dims)
            + ", and are given "
            + inputs
            + " numbers");
    int outputs = matrix.length / inputs;
    require(outputs >= 1 && outputs <= WIDEST, "a layer may have 1 to " + WIDEST + " units");
    double[][] product = new double[outputs][pending[0].length];
    for (int out = 0; out < outputs; out++) {
      for (int in = 0; in < inputs; in++) {
        double weight = matrix[transposed ? out * inputs + in : in * outputs + out];
        for (int column = 0; column < product[out].length; column++) {
          product[out][column] += weight * pending[in][column];
        }
      }
    }
    pending = product;
  }

  private void scale(double[] factors) {
    for (int row = 0; row < pending.length; row++) {
      for (int column = 0; column < pending[row].length; column++) {
        pending[row][column] *= spread(factors, row);
      }
    }
  }

  private void shift(double[] amounts, double factor) {
    for (int row = 0; row < pending.length; row++) {
      pending[row][pending[row].length - 1] += factor * spread(amounts, row);
    }
  }

  private double spread(double[] values, int row) {
    require(
        values.length == 1 || values.length == pending.length,
        "a constant of " + values.length + " numbers meets a layer of " + pending.length);
    return values[row % values.length];
  }

  private void endLayer() {
    weights.add(
        Stream.of(pending).map(row -> Arrays.copyOf(row, row.length - 1)).toArray(double[][]::new));
    biases.add(Stream.of(pending).mapToDouble(row -> row[row.length - 1]).toArray());
    pending = identity(pending.length);
  }

  private static double[][] identity(int size) {
    double[][] rows = new double[size][size + 1];
    IntStream.range(0, size).forEach(i -> rows[i][i] = 1);
    return rows;
  }

  private WireMessage tensor(String name) {
    WireMessage tensor = constants.get(name);
    if (tensor == null) {
      throw new IllegalArgumentException(
          name + " is not a constant, so this is not one chain of layers");
    }
    return tensor;
  }

  private double[] values(String name) {
    WireMessage tensor = tensor(name);
    long type = tensor.number(TENSOR_TYPE);
    require(
        type == FLOAT || type == DOUBLE,
        name + " is not of 32-bit or 64-bit floating point numbers");
    ByteBuffer raw = tensor.joined(TENSOR_RAW);
    ByteBuffer data =
        raw.hasRemaining() ? raw : tensor.joined(type == FLOAT ? TENSOR_FLOATS : TENSOR_DOUBLES);
    double[] values = new double[data.remaining() / (type == FLOAT ? Float.BYTES : Double.BYTES)];
    Arrays.setAll(values, i -> type == FLOAT ? data.getFloat() : data.getDouble());
    return values;
  }

  private static Optional<WireMessage> attribute(WireMessage node, String name) {
    return node.messages(NODE_ATTRIBUTE).stream()
        .filter(attribute -> attribute.text(NAME).equals(name))
        .findFirst();
  }

  private static boolean flag(WireMessage node, String name) {
    return attribute(node, name).filter(given -> given.number(ATTRIBUTE_INT) != 0).isPresent();
  }

  private static double factor(WireMessage node, String name) {
    return attribute(node, name)
        .map(given -> (double) given.joined(ATTRIBUTE_FLOAT).getFloat())
        .orElse(1.0);
  }

  private static void require(boolean holds, String problem) {
    if (!holds) {
      throw new IllegalArgumentException(problem);
    }
  }
}
