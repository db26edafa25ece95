package dev.rocbf.training.perception.network;

import org.deeplearning4j.nn.api.Layer;
import org.deeplearning4j.nn.api.MaskState;
import org.deeplearning4j.nn.conf.graph.ElementWiseVertex;
import org.deeplearning4j.nn.conf.inputs.InputType;
import org.deeplearning4j.nn.gradient.Gradient;
import org.deeplearning4j.nn.graph.ComputationGraph;
import org.deeplearning4j.nn.graph.vertex.BaseGraphVertex;
import org.deeplearning4j.nn.workspace.ArrayType;
import org.deeplearning4j.nn.workspace.LayerWorkspaceMgr;
import org.jspecify.annotations.Nullable;
import org.nd4j.common.primitives.Pair;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;

/** Adds a coarse map to a fine one, each cell to the four that it covers, in one pass. */
final class AddCoarse extends BaseGraphVertex {
  /** Describes such a vertex to DL4J's graph builder. */
  static final class Description extends ElementWiseVertex {
    private static final long serialVersionUID = 1;

    Description() {
      super(Op.Add);
    }

    @Override
    public InputType getOutputType(int layerIndex, InputType... inputs) {
      return inputs[0];
    }

    @Override
    public org.deeplearning4j.nn.graph.vertex.GraphVertex instantiate(
        ComputationGraph graph,
        String name,
        int index,
        INDArray parameters,
        boolean initialise,
        DataType type) {
      return new AddCoarse(graph, name, index, type);
    }
  }

  private static final long serialVersionUID = 1;

  private long[] coarseShape = new long[0];

  private AddCoarse(ComputationGraph graph, String name, int index, DataType type) {
    super(graph, name, index, null, null, type);
  }

  @Override
  public INDArray doForward(boolean training, LayerWorkspaceMgr memory) {
    coarseShape = inputs[1].shape();
    INDArray sum =
        memory.createUninitialized(ArrayType.ACTIVATIONS, DataType.FLOAT, inputs[0].shape(), 'c');
    float[] fine = NativeFloats.read(inputs[0]);
    float[] coarse = NativeFloats.read(inputs[1]);
    int rows = (int) sum.size(2);
    int columns = (int) sum.size(3);
    for (int line = 0; line < fine.length / columns; line++) {
      int above = coarseLineStart(line, rows);
      for (int column = 0; column < columns; column++) {
        fine[line * columns + column] += coarse[above + column / 2];
      }
    }
    NativeFloats.of(sum).put(fine);
    return sum;
  }

  @Override
  public Pair<Gradient, INDArray[]> doBackward(boolean truncated, LayerWorkspaceMgr memory) {
    INDArray toFine =
        memory.createUninitialized(ArrayType.ACTIVATION_GRAD, DataType.FLOAT, epsilon.shape(), 'c');
    INDArray toCoarse =
        memory.createUninitialized(ArrayType.ACTIVATION_GRAD, DataType.FLOAT, coarseShape, 'c');
    float[] fine = NativeFloats.read(epsilon);
    float[] coarse = new float[(int) toCoarse.length()];
    int rows = (int) epsilon.size(2);
    int columns = (int) epsilon.size(3);
    for (int line = 0; line < fine.length / columns; line++) {
      int above = coarseLineStart(line, rows);
      for (int column = 0; column < columns; column++) {
        coarse[above + column / 2] += fine[line * columns + column];
      }
    }
    NativeFloats.of(toFine).put(fine);
    NativeFloats.of(toCoarse).put(coarse);
    return new Pair<>(null, new INDArray[] {toFine, toCoarse});
  }

  private int coarseLineStart(int fineLine, int fineRows) {
    return (int)
        ((fineLine / fineRows * coarseShape[2] + fineLine % fineRows / 2) * coarseShape[3]);
  }

  @Override
  public boolean hasLayer() {
    return false;
  }

  @Override
  public @Nullable Layer getLayer() {
    return null;
  }

  @Override
  public void setBackpropGradientsViewArray(INDArray none) {}

  @Override
  public @Nullable Pair<INDArray, MaskState> feedForwardMaskArrays(
      INDArray[] masks, MaskState state, int batchSize) {
    return null;
  }

  @Override
  public String toString() {
    return "AddCoarse(" + vertexName + ")";
  }
}
