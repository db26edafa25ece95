package dev.rocbf.bridge;

import dev.rocbf.core.camera.CameraSpec;
import dev.rocbf.core.camera.Weather;
import dev.rocbf.core.route.KeyPoint;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A bridge to a live simulator, which can also say what it simulates. */
public interface SimulatorBridge extends Bridge {
  /** The loaded map as OpenDRIVE. */
  String openDrive();

  /** The map's spawn points, in the order of CARLA's {@code get_spawn_points}; none if unknown. */
  default List<KeyPoint> spawnPoints() {
    return List.of();
  }

  /** The car being driven. */
  VehicleInfo vehicle();

  /** The camera as it is mounted; null if there is none, or if this bridge does not say. */
  default @Nullable CameraSpec camera() {
    return null;
  }

  /** What a user should be told before driving here in these weathers, a sentence each. */
  default List<String> cautions(List<Weather> weathers) {
    return List.of();
  }

  /**
   * From now on a step waits no longer than this for its picture. A simulator in this process never
   * waits.
   */
  default void limitFrameWait(Duration limit) {}
}
