package dev.rocbf.training.perception.network;

import java.lang.ref.Reference;
import java.nio.FloatBuffer;
import java.nio.IntBuffer;
import org.bytedeco.javacpp.FloatPointer;
import org.bytedeco.javacpp.IntPointer;
import org.nd4j.linalg.api.ndarray.INDArray;

/** Bulk access to ND4J arrays, whose own accessors cost a native call for each number. */
final class NativeFloats {
  private NativeFloats() {}

  /** The array's own memory. It must be dense, and stay reachable while the buffer is in use. */
  static FloatBuffer of(INDArray dense) {
    return memoryOf(dense).asBuffer();
  }

  /** As {@link #of}, with each float's bits as an int. */
  static IntBuffer bitsOf(INDArray dense) {
    return new IntPointer(memoryOf(dense)).capacity(dense.length()).asBuffer();
  }

  private static FloatPointer memoryOf(INDArray dense) {
    if (!isRowMajor(dense)) {
      throw new IllegalArgumentException("not dense and row-major: " + dense.shapeInfoToString());
    }
    return new FloatPointer(dense.data().addressPointer()).capacity(dense.length());
  }

  /** The array itself if it is dense and row-major, or else a copy that is. */
  static INDArray rowMajor(INDArray array) {
    return isRowMajor(array) ? array : array.dup('c');
  }

  static float[] read(INDArray array) {
    float[] values = new float[(int) array.length()];
    INDArray dense = rowMajor(array);
    try {
      of(dense).get(values);
      return values;
    } finally {
      Reference.reachabilityFence(dense);
    }
  }

  private static boolean isRowMajor(INDArray array) {
    long stride = 1;
    for (int axis = array.rank() - 1; axis >= 0; axis--) {
      if (array.size(axis) > 1 && array.stride(axis) != stride) {
        return false;
      }
      stride *= array.size(axis);
    }
    return true;
  }
}
