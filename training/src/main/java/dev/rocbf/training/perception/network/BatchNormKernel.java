package dev.rocbf.training.perception.network;

import java.lang.ref.Reference;
import java.lang.reflect.Field;
import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.Map;
import org.deeplearning4j.nn.conf.CNN2DFormat;
import org.deeplearning4j.nn.gradient.DefaultGradient;
import org.deeplearning4j.nn.gradient.Gradient;
import org.deeplearning4j.nn.layers.normalization.BatchNormalization;
import org.deeplearning4j.nn.layers.normalization.BatchNormalizationHelper;
import org.deeplearning4j.nn.workspace.ArrayType;
import org.deeplearning4j.nn.workspace.LayerWorkspaceMgr;
import org.nd4j.common.primitives.Pair;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;

/**
 * Batch normalisation as plain loops, plugged in where DL4J takes cuDNN's or oneDNN's. DL4J's CPU
 * version makes a dozen unvectorised passes over the batch, and costs as much as the convolutions.
 */
final class BatchNormKernel implements BatchNormalizationHelper {
  private float[] mean = new float[0];
  private float[] variance = new float[0];

  /** Makes the layer use this kernel. DL4J has no setter for its helper. */
  static void install(BatchNormalization layer) {
    try {
      Field helper = BatchNormalization.class.getDeclaredField("helper");
      helper.setAccessible(true);
      helper.set(layer, new BatchNormKernel());
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("this version of DL4J has no batch-norm helper", e);
    }
  }

  @Override
  public INDArray preOutput(
      INDArray input,
      boolean training,
      long[] shape,
      INDArray gamma,
      INDArray beta,
      INDArray runningMean,
      INDArray runningVariance,
      double decay,
      double epsilon,
      CNN2DFormat format,
      LayerWorkspaceMgr memory) {
    Batch x = new Batch(input);
    if (training) {
      mean = x.channelMeans();
      variance = x.channelCovariances(x, mean, mean);
    } else {
      mean = NativeFloats.read(runningMean);
      variance = NativeFloats.read(runningVariance);
    }
    float[] scale = NativeFloats.read(gamma);
    float[] shift = NativeFloats.read(beta);
    for (int c = 0; c < scale.length; c++) {
      scale[c] /= (float) Math.sqrt(variance[c] + epsilon);
      shift[c] -= scale[c] * mean[c];
    }
    INDArray output =
        memory.createUninitialized(ArrayType.ACTIVATIONS, DataType.FLOAT, input.shape(), 'c');
    new Batch(output).combine(scale, x, new float[scale.length], x, shift);
    return output;
  }

  @Override
  public Pair<Gradient, INDArray> backpropGradient(
      INDArray input,
      INDArray outputGradient,
      long[] shape,
      INDArray gamma,
      INDArray beta,
      INDArray gammaGradient,
      INDArray betaGradient,
      double epsilon,
      CNN2DFormat format,
      LayerWorkspaceMgr memory) {
    Batch x = new Batch(input);
    Batch dy = new Batch(outputGradient);
    float[] meanDy = dy.channelMeans();
    float[] covariance = dy.channelCovariances(x, meanDy, mean);

    // dx = gamma / s * (dy - mean(dy) - (x - mean(x)) * cov(dy, x) / s^2), s^2 = var(x) + epsilon
    float[] dyScale = NativeFloats.read(gamma);
    float[] xScale = new float[dyScale.length];
    float[] shift = new float[dyScale.length];
    FloatBuffer dGamma = NativeFloats.of(gammaGradient);
    FloatBuffer dBeta = NativeFloats.of(betaGradient);
    for (int c = 0; c < dyScale.length; c++) {
      float inverse = (float) (1 / Math.sqrt(variance[c] + epsilon));
      dGamma.put(c, x.countPerChannel() * covariance[c] * inverse);
      dBeta.put(c, x.countPerChannel() * meanDy[c]);
      dyScale[c] *= inverse;
      xScale[c] = -dyScale[c] * covariance[c] * inverse * inverse;
      shift[c] = -dyScale[c] * meanDy[c] - xScale[c] * mean[c];
    }
    INDArray dx =
        memory.createUninitialized(ArrayType.ACTIVATION_GRAD, DataType.FLOAT, input.shape(), 'c');
    new Batch(dx).combine(dyScale, dy, xScale, x, shift);

    Gradient gradient = new DefaultGradient();
    gradient.setGradientFor("gamma", gammaGradient);
    gradient.setGradientFor("beta", betaGradient);
    return new Pair<>(gradient, dx);
  }

  @Override
  public INDArray getMeanCache(DataType type) {
    return Nd4j.createFromArray(mean);
  }

  @Override
  public INDArray getVarCache(DataType type) {
    return Nd4j.createFromArray(variance);
  }

  @Override
  public boolean checkSupported(double epsilon, boolean fixedGammaAndBeta) {
    return !fixedGammaAndBeta;
  }

  @Override
  public boolean checkSupported() {
    return true;
  }

  @Override
  public Map<String, Long> helperMemoryUse() {
    return Map.of();
  }

  /**
   * An [images, channels, rows, columns] array. Its loops run over one whole image with no sum
   * carried from one element to the next, which is the form that the JIT vectorises.
   */
  private static final class Batch {
    private final INDArray dense;
    private final FloatBuffer data;
    private final int images;
    private final int channels;
    private final int plane;
    private final float[] image;

    Batch(INDArray array) {
      dense = NativeFloats.rowMajor(array);
      data = NativeFloats.of(dense);
      images = (int) array.size(0);
      channels = (int) array.size(1);
      plane = (int) (array.size(2) * array.size(3));
      image = new float[channels * plane];
    }

    int countPerChannel() {
      return images * plane;
    }

    float[] channelMeans() {
      float[] sums = new float[image.length];
      for (int n = 0; n < images; n++) {
        float[] a = load(n);
        for (int i = 0; i < sums.length; i++) {
          sums[i] += a[i];
        }
      }
      return averageByChannel(sums);
    }

    float[] channelCovariances(Batch other, float[] ownMeans, float[] otherMeans) {
      float[] meanA = spread(ownMeans);
      float[] meanB = spread(otherMeans);
      float[] sums = new float[image.length];
      for (int n = 0; n < images; n++) {
        float[] a = load(n);
        float[] b = other.load(n);
        for (int i = 0; i < sums.length; i++) {
          sums[i] += (a[i] - meanA[i]) * (b[i] - meanB[i]);
        }
      }
      return averageByChannel(sums);
    }

    /** Sets this to {@code p * first + q * second + r}, with p, q and r given by channel. */
    void combine(float[] p, Batch first, float[] q, Batch second, float[] r) {
      float[] ps = spread(p);
      float[] qs = spread(q);
      float[] rs = spread(r);
      float[] out = image;
      for (int n = 0; n < images; n++) {
        float[] a = first.load(n);
        float[] b = second.load(n);
        for (int i = 0; i < out.length; i++) {
          out[i] = ps[i] * a[i] + qs[i] * b[i] + rs[i];
        }
        data.put(n * out.length, out);
      }
    }

    private float[] load(int n) {
      try {
        data.get(n * image.length, image);
        return image;
      } finally {
        Reference.reachabilityFence(dense);
      }
    }

    private float[] spread(float[] byChannel) {
      float[] values = new float[image.length];
      for (int c = 0; c < channels; c++) {
        Arrays.fill(values, c * plane, (c + 1) * plane, byChannel[c]);
      }
      return values;
    }

    private float[] averageByChannel(float[] sums) {
      float[] averages = new float[channels];
      for (int c = 0; c < channels; c++) {
        double sum = 0;
        for (int i = c * plane; i < (c + 1) * plane; i++) {
          sum += sums[i];
        }
        averages[c] = (float) (sum / countPerChannel());
      }
      return averages;
    }
  }
}
