package dev.rocbf.bridge.protocol;

import java.nio.ByteBuffer;

/** CARLA's vector: x forward, y right, z up. */
public record Vector3(float x, float y, float z) {
  /** The zero vector. */
  public static final Vector3 ZERO = new Vector3(0, 0, 0);

  /** Rounds to float32, as the wire does. */
  public static Vector3 of(double x, double y, double z) {
    return new Vector3((float) x, (float) y, (float) z);
  }

  /** Reads the msgpack form. */
  public static Vector3 from(WireValue value) {
    Vector3 vector =
        new Vector3(value.get(0).asFloat(), value.get(1).asFloat(), value.get(2).asFloat());
    if (!vector.isFinite()) {
      throw new ProtocolException(value + " where three finite numbers belong");
    }
    return vector;
  }

  /** Returns the msgpack form. */
  public Object toWire() {
    return Wire.array(x, y, z);
  }

  boolean isFinite() {
    return Float.isFinite(x) && Float.isFinite(y) && Float.isFinite(z);
  }

  static Vector3 read(ByteBuffer in) {
    return new Vector3(in.getFloat(), in.getFloat(), in.getFloat());
  }

  void write(ByteBuffer out) {
    out.putFloat(x).putFloat(y).putFloat(z);
  }
}
