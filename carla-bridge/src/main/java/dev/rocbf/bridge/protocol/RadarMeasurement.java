package dev.rocbf.bridge.protocol;

import dev.rocbf.core.traffic.RadarScan;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;

/** A radar's message for one frame. */
public record RadarMeasurement(SensorHeader header, List<RadarScan.Hit> hits) {
  /** The blueprint of the sensor. */
  public static final String BLUEPRINT = "sensor.other.radar";

  /** Decodes a stream message, given without its size. */
  public static RadarMeasurement decode(ByteBuffer in) {
    SensorHeader header = SensorHeader.read(in);
    if (in.remaining() % RadarScan.HIT_BYTES != 0) {
      throw new ProtocolException("a radar scan of " + in.remaining() + " bytes");
    }
    return new RadarMeasurement(header, RadarScan.Hit.read(in));
  }

  /** Returns the stream message, size first. */
  public byte[] encode() {
    ByteBuffer out =
        ByteBuffer.allocate(hits.size() * RadarScan.HIT_BYTES).order(ByteOrder.LITTLE_ENDIAN);
    hits.forEach(hit -> hit.write(out));
    return header.startMessage(out.capacity()).put(out.array()).array();
  }
}
