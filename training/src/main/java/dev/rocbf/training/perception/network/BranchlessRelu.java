package dev.rocbf.training.perception.network;

import java.lang.ref.Reference;
import java.nio.IntBuffer;
import org.nd4j.common.primitives.Pair;
import org.nd4j.linalg.activations.impl.ActivationReLU;
import org.nd4j.linalg.api.ndarray.INDArray;

/** ND4J's ReLU, whose way back branches on every sign and mispredicts half. This one masks bits. */
final class BranchlessRelu extends ActivationReLU {
  private static final int CHUNK = 2048;

  /** Overwrites {@code in}, as ND4J's does. */
  @Override
  public Pair<INDArray, INDArray> backprop(INDArray in, INDArray epsilon) {
    assertShape(in, epsilon);
    INDArray result = NativeFloats.rowMajor(in);
    INDArray above = NativeFloats.rowMajor(epsilon);
    try {
      mask(NativeFloats.bitsOf(result), NativeFloats.bitsOf(above));
    } finally {
      Reference.reachabilityFence(above);
    }
    return new Pair<>(result, null);
  }

  private static void mask(IntBuffer inputs, IntBuffer gradients) {
    int[] x = new int[CHUNK];
    int[] dy = new int[CHUNK];
    for (int start = 0; start < inputs.capacity(); start += CHUNK) {
      int count = Math.min(CHUNK, inputs.capacity() - start);
      inputs.get(start, x, 0, count);
      gradients.get(start, dy, 0, count);
      for (int i = 0; i < count; i++) {
        // A float is above zero when its bits, as an int, are.
        dy[i] &= ~((x[i] - 1) | x[i]) >> 31;
      }
      inputs.put(start, dy, 0, count);
    }
  }
}
