package dev.rocbf.bridge.protocol;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * Where to subscribe to a stream.
 *
 * <p>A token can also carry an address. It is ignored: behind Docker or a tunnel it is the server's
 * inner one, and a client should talk only to the host that its user named.
 */
public record StreamToken(int streamId, int port) {
  private static final int BYTES = 24;
  private static final byte TCP = 1;

  /** Reads the 24-byte form. */
  static StreamToken fromBytes(byte[] bytes) {
    if (bytes.length != BYTES) {
      throw new ProtocolException("a stream token of " + bytes.length + " bytes, not " + BYTES);
    }
    ByteBuffer in = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    StreamToken token = new StreamToken(in.getInt(), Short.toUnsignedInt(in.getShort()));
    if (in.get() != TCP) {
      throw new ProtocolException("a stream token for a protocol other than TCP");
    }
    return token;
  }

  /** Reads the msgpack form. */
  public static StreamToken from(WireValue value) {
    return fromBytes(value.get(0).asBytes());
  }

  /** Returns the 24-byte form, with the address unset. */
  byte[] toBytes() {
    ByteBuffer out = ByteBuffer.allocate(BYTES).order(ByteOrder.LITTLE_ENDIAN);
    return out.putInt(streamId).putShort((short) port).put(TCP).array();
  }

  /** Returns the msgpack form. */
  public Object toWire() {
    return Wire.array((Object) toBytes());
  }
}
