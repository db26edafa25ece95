package dev.rocbf.training.perception.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.nd4j.linalg.activations.impl.ActivationReLU;
import org.nd4j.linalg.factory.Nd4j;

class BranchlessReluTest {
  @Test
  void itPassesGradientsBackWhereNd4jsDoes() {
    Backend.start(1);
    Random random = new Random(1);
    float[] inputs = new float[3 * 1777];
    float[] gradients = new float[inputs.length];
    for (int i = 0; i < inputs.length; i++) {
      inputs[i] = (float) random.nextGaussian();
      gradients[i] = (float) random.nextGaussian();
    }
    float[] edges = {
      0f, -0f, Float.MIN_NORMAL, -Float.MIN_NORMAL, Float.MAX_VALUE, -Float.MAX_VALUE
    };
    System.arraycopy(edges, 0, inputs, 0, edges.length);

    assertThat(back(new BranchlessRelu(), inputs, gradients))
        .containsExactly(back(new ActivationReLU(), inputs, gradients), within(0f));
  }

  private static float[] back(ActivationReLU relu, float[] inputs, float[] gradients) {
    long[] shape = {3, inputs.length / 3};
    return NativeFloats.read(
        relu.backprop(Nd4j.create(inputs, shape, 'c'), Nd4j.create(gradients, shape, 'c'))
            .getFirst());
  }
}
