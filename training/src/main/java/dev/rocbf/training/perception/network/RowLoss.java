package dev.rocbf.training.perception.network;

import org.nd4j.common.primitives.Pair;
import org.nd4j.linalg.activations.IActivation;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;
import org.nd4j.linalg.lossfunctions.ILossFunction;

/** A loss that is worked out for one picture at a time, in plain loops. */
abstract class RowLoss implements ILossFunction {
  private static final long serialVersionUID = 1;

  /** Returns the loss of the row that starts at {@code at}, and fills its gradient. */
  abstract double row(float[] labels, float[] outputs, int at, int size, float[] gradient);

  private float[] rows(INDArray labels, INDArray outputs, float[] gradient) {
    float[] wanted = NativeFloats.read(labels);
    float[] got = NativeFloats.read(outputs);
    float[] losses = new float[labels.rows()];
    for (int i = 0; i < losses.length; i++) {
      losses[i] = (float) row(wanted, got, i * labels.columns(), labels.columns(), gradient);
    }
    return losses;
  }

  @Override
  public double computeScore(
      INDArray labels, INDArray outputs, IActivation identity, INDArray mask, boolean average) {
    double sum = computeScoreArray(labels, outputs, identity, mask).sumNumber().doubleValue();
    return average ? sum / labels.rows() : sum;
  }

  @Override
  public INDArray computeScoreArray(
      INDArray labels, INDArray outputs, IActivation identity, INDArray mask) {
    return Nd4j.createFromArray(rows(labels, outputs, new float[(int) outputs.length()]))
        .reshape(labels.rows(), 1);
  }

  @Override
  public INDArray computeGradient(
      INDArray labels, INDArray outputs, IActivation identity, INDArray mask) {
    float[] gradient = new float[(int) outputs.length()];
    rows(labels, outputs, gradient);
    INDArray result = Nd4j.createUninitialized(DataType.FLOAT, outputs.shape(), 'c');
    NativeFloats.of(result).put(gradient);
    return result;
  }

  @Override
  public Pair<Double, INDArray> computeGradientAndScore(
      INDArray labels, INDArray outputs, IActivation identity, INDArray mask, boolean average) {
    return new Pair<>(
        computeScore(labels, outputs, identity, mask, average),
        computeGradient(labels, outputs, identity, mask));
  }
}
