package dev.rocbf.bridge.protocol;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The loaded map.
 *
 * @param openDrive the map's text, which only 0.9.11 sends here
 */
public record MapInfo(String name, @Nullable String openDrive, List<Transform> spawnPoints) {
  /** Reads the msgpack form. */
  public static MapInfo from(WireValue value, CarlaVersion version) {
    boolean hasText = !version.atLeast(CarlaVersion.V0_9_12);
    return new MapInfo(
        value.get(0).asString(),
        hasText ? value.get(1).asString() : null,
        value.get(hasText ? 2 : 1).asList(Transform::from));
  }

  /** Returns {@code Town04} for {@code /Game/Carla/Maps/Town04}. */
  public static String shortName(String name) {
    return name.substring(name.lastIndexOf('/') + 1);
  }

  /** Returns the msgpack form. */
  public Object toWire(CarlaVersion version) {
    List<Object> points = spawnPoints.stream().map(Transform::toWire).toList();
    return version.atLeast(CarlaVersion.V0_9_12)
        ? Wire.array("Carla/Maps/" + shortName(name), points)
        : Wire.array(shortName(name), openDrive, points);
  }
}
