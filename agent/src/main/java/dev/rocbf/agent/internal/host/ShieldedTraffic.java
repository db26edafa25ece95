package dev.rocbf.agent.internal.host;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rocbf.core.BadInputException;
import dev.rocbf.core.camera.CameraSpec;
import dev.rocbf.core.geometry.Pose;
import dev.rocbf.core.traffic.RadarScan;
import dev.rocbf.core.traffic.RadarSpec;
import dev.rocbf.core.traffic.RoadUser;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The other actors and the radar, as CARLA's Python client describes them. */
final class ShieldedTraffic {
  /** Some of CARLA's two-wheelers report a box with no width. */
  private static final double LEAST_SIDE_M = 0.3;

  private ShieldedTraffic() {}

  /**
   * Each entry has the id and the blueprint, and then x, y, z, yaw, the velocity's x and y, and the
   * box's middle and half sides.
   */
  static List<RoadUser> users(JsonNode actors) {
    List<RoadUser> users = new ArrayList<>();
    for (JsonNode actor : actors) {
      double[] at =
          IntStream.range(2, 14).mapToDouble(index -> actor.path(index).asDouble()).toArray();
      String blueprint = actor.path(1).asText();
      RoadUser.Kind kind =
          blueprint.startsWith("vehicle.")
              ? RoadUser.Kind.CAR
              : blueprint.startsWith("walker.") ? RoadUser.Kind.PEDESTRIAN : RoadUser.Kind.OBSTACLE;
      RoadUser.Size size =
          new RoadUser.Size(
              Math.max(LEAST_SIDE_M, 2 * at[9]),
              Math.max(LEAST_SIDE_M, 2 * at[10]),
              Math.max(LEAST_SIDE_M, 2 * at[11]));
      users.add(
          new RoadUser(
              blueprint + "-" + actor.path(0).asText(),
              kind,
              new Pose(at[0], at[1], Math.toRadians(at[3])).moved(at[6], at[7]),
              at[2] + at[8] - at[11],
              size,
              at[4],
              at[5]));
    }
    return users;
  }

  /** CARLA's radar has no errors, and none are added. */
  static RadarSpec radar(JsonNode keys, CameraSpec mount) {
    try {
      return new RadarSpec(
          keys.path("horizontal_fov").asDouble(),
          keys.path("vertical_fov").asDouble(),
          keys.path("range").asDouble(),
          keys.path("points_per_second").asInt(),
          mount.heightM(),
          0,
          0,
          0);
    } catch (IllegalArgumentException e) {
      throw new BadInputException("the shield's radar: " + e.getMessage(), e);
    }
  }

  /** Takes the scan off the end of a call's data; null if the call has none. */
  static @Nullable RadarScan scan(JsonNode keys, ByteBuffer data, CameraSpec mount) {
    if (!keys.hasNonNull("radar_bytes")) {
      return null;
    }
    int start = data.limit() - keys.path("radar_bytes").asInt();
    List<RadarScan.Hit> hits =
        RadarScan.Hit.read(data.duplicate().position(start).order(ByteOrder.LITTLE_ENDIAN));
    data.limit(start);
    return new RadarScan(
        mount.forwardM(),
        mount.rightM(),
        mount.heightM(),
        Math.toRadians(keys.path("radar_pitch_deg").asDouble()),
        hits);
  }
}
