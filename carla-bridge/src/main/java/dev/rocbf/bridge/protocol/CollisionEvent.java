package dev.rocbf.bridge.protocol;

import java.nio.ByteBuffer;

/** What a collision sensor reports for each frame of contact. */
public record CollisionEvent(long frame, Actor self, Actor other, Vector3 impulseNs) {
  private static final int TYPE_ID = 0;

  /** Decodes a stream message, given without its size. */
  public static CollisionEvent decode(ByteBuffer in) {
    long frame = SensorHeader.read(in).frame();
    byte[] payload = new byte[in.remaining()];
    in.get(payload);
    WireValue event = Wire.decode(payload);
    return new CollisionEvent(
        frame, Actor.from(event.get(0)), Actor.from(event.get(1)), Vector3.from(event.get(2)));
  }

  /** Returns the stream message, size first. */
  public byte[] encode(CarlaVersion version, double timeS, Transform sensorPose) {
    byte[] payload =
        Wire.encode(Wire.array(self.toWire(version), other.toWire(version), impulseNs.toWire()));
    return new SensorHeader(TYPE_ID, frame, timeS, sensorPose)
        .startMessage(payload.length)
        .put(payload)
        .array();
  }
}
