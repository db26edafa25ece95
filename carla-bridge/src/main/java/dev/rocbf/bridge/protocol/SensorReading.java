package dev.rocbf.bridge.protocol;

/**
 * The message of a sensor whose payload is msgpack, as a GNSS's and an IMU's are.
 *
 * @param payload as {@link Wire#encode} takes it
 */
public record SensorReading(SensorHeader header, Object payload) {
  /** Returns the stream message, size first. */
  public byte[] encode() {
    byte[] bytes = Wire.encode(payload);
    return header.startMessage(bytes.length).put(bytes).array();
  }
}
