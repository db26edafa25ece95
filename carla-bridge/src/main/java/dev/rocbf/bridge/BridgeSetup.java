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
 */
public record BridgeSetup(
    String mapName,
    @Nullable String openDrive,
    @Nullable CameraSpec camera,
    double tickS,
    @Nullable String vehicleBlueprint) {}
