package dev.rocbf.training.perception.network;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;

/** A dense array of floats in row-major order. The values are shared, not copied. */
public final class Tensor {
  private final long[] shape;
  private final float[] values;

  /** Wraps values whose count is the product of the shape. */
  public Tensor(float[] values, long... shape) {
    if (Arrays.stream(shape).reduce(1, Math::multiplyExact) != values.length) {
      throw new IllegalArgumentException(
          values.length + " values do not fill the shape " + Arrays.toString(shape));
    }
    this.shape = shape.clone();
    this.values = values;
  }

  /** The size along each axis. */
  public List<Long> shape() {
    return Arrays.stream(shape).boxed().toList();
  }

  /** The values, last axis fastest. */
  public float[] values() {
    return values;
  }

  /** The values as ONNX and safetensors files store them. */
  public byte[] littleEndian() {
    ByteBuffer bytes = ByteBuffer.allocate(values.length * Float.BYTES);
    bytes.order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer().put(values);
    return bytes.array();
  }
}
