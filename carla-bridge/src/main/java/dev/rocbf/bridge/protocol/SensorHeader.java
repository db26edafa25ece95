package dev.rocbf.bridge.protocol;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * The start of every stream message.
 *
 * @param typeId which decoder the official client picks
 * @param timeS simulated time since the map was loaded
 */
public record SensorHeader(long typeId, long frame, double timeS, Transform pose) {
  /** Its size on the wire. */
  public static final int BYTES = 48;

  /** Reads the header and leaves the buffer at the payload. */
  public static SensorHeader read(ByteBuffer in) {
    if (in.remaining() < BYTES) {
      throw new ProtocolException("a stream message of only " + in.remaining() + " bytes");
    }
    in.order(ByteOrder.LITTLE_ENDIAN);
    return new SensorHeader(in.getLong(), in.getLong(), in.getDouble(), Transform.read(in));
  }

  /** Starts a message: its size, this header, and room for the payload. */
  ByteBuffer startMessage(int payloadBytes) {
    ByteBuffer out =
        ByteBuffer.allocate(Integer.BYTES + BYTES + payloadBytes).order(ByteOrder.LITTLE_ENDIAN);
    out.putInt(BYTES + payloadBytes).putLong(typeId).putLong(frame).putDouble(timeS);
    pose.write(out);
    return out;
  }
}
