package dev.rocbf.core.traffic;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/**
 * One tick's returns of a radar that looks straight ahead.
 *
 * @param forwardM of the radar, from the rear axle
 * @param heightM above the road
 * @param pitchRad how far above the horizon it looked, which braking and slopes change
 */
public record RadarScan(
    double forwardM, double rightM, double heightM, double pitchRad, List<Hit> hits) {
  /** The size of a hit, on CARLA's wire and in a run. */
  public static final int HIT_BYTES = 16;

  /**
   * Where one ray met a surface, the road's too.
   *
   * @param speedMps along the ray, negative when closing
   * @param azimuthRad positive to the right
   */
  public record Hit(float speedMps, float azimuthRad, float altitudeRad, float depthM) {
    /** Reads hits up to the buffer's limit. */
    public static List<Hit> read(ByteBuffer in) {
      List<Hit> hits = new ArrayList<>();
      while (in.remaining() >= HIT_BYTES) {
        hits.add(new Hit(in.getFloat(), in.getFloat(), in.getFloat(), in.getFloat()));
      }
      return hits;
    }

    /** Writes it as CARLA does. */
    public void write(ByteBuffer out) {
      out.putFloat(speedMps).putFloat(azimuthRad).putFloat(altitudeRad).putFloat(depthM);
    }
  }
}
