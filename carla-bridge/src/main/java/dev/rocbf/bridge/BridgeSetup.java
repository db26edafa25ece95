package dev.rocbf.bridge;

import dev.rocbf.core.camera.CameraSpec;
import org.jspecify.annotations.Nullable;

/**
 * What a simulator is asked to provide.
 *
 * @param mapName a CARLA town, or a label for {@code openDrive}
 * @param openDrive the map's text; null to load the town of that name
 * @param camera null to drive without pictures
 * @param vehicleBlueprint CARLA's name for the car; null for the bridge's default
 * @param cameraAtNose whether the car's own size decides how far forward the camera is
 */
public record BridgeSetup(
    String mapName,
    @Nullable String openDrive,
    @Nullable CameraSpec camera,
    double tickS,
    @Nullable String vehicleBlueprint,
    boolean cameraAtNose) {
  /** A setup whose camera is mounted where it says. */
  public BridgeSetup(
      String mapName,
      @Nullable String openDrive,
      @Nullable CameraSpec camera,
      double tickS,
      @Nullable String vehicleBlueprint) {
    this(mapName, openDrive, camera, tickS, vehicleBlueprint, false);
  }

  /** Returns the camera as it is mounted on this car; null if there is none. */
  public @Nullable CameraSpec cameraOn(VehicleInfo vehicle) {
    return camera != null && cameraAtNose ? vehicle.atNose(camera) : camera;
  }
}
