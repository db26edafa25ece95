package dev.rocbf.perception.internal;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rocbf.core.BadInputException;
import dev.rocbf.core.camera.CameraSpec;
import dev.rocbf.core.io.Json;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Finds the camera of a picture in the files that lie with it. Not thread-safe. */
public final class PictureCameras {
  /** Describes the camera of a plain folder of pictures. */
  public static final String CAMERA_FILE = "camera.json";

  /** Describes a run, and its camera under the key {@code camera}. */
  public static final String RUN_FILE = "run.json";

  private final Map<Path, Optional<CameraSpec>> byFolder = new HashMap<>();

  /** Reads a file with the keys of a scenario's {@code camera}, which have the same defaults. */
  public static CameraSpec read(Path file) {
    JsonNode keys = Json.read(file);
    if (!keys.isObject()) {
      throw BadInputException.in(
          file, "a camera is a block of the keys " + Json.keysOf(CameraSpec.class));
    }
    return Json.overlay(CameraSpec.DASHBOARD, keys, CameraSpec.class, file, "");
  }

  /** The camera in a run's run.json; null if the run had none. */
  public static @Nullable CameraSpec ofRun(Path folder) {
    Path file = folder.resolve(RUN_FILE);
    JsonNode camera = Json.read(file).path("camera");
    return camera.isObject() ? Json.bind(camera, CameraSpec.class, file, "camera") : null;
  }

  /** The camera of the picture's folder, or else of its label or its run; null if none is told. */
  public @Nullable CameraSpec of(Path picture) {
    Path folder = picture.toAbsolutePath().normalize().resolveSibling("");
    boolean inRun =
        folder.endsWith("frames") && Files.isRegularFile(folder.resolveSibling(RUN_FILE));
    FrameLabel label = inRun ? FrameLabel.of(picture) : null;
    if (label != null) {
      return label.camera();
    }
    return byFolder
        .computeIfAbsent(
            folder,
            absent -> Optional.ofNullable(inRun ? ofRun(folder.resolveSibling("")) : near(folder)))
        .orElse(null);
  }

  private static @Nullable CameraSpec near(Path folder) {
    for (Path file : new Path[] {folder.resolve(CAMERA_FILE), folder.resolveSibling(CAMERA_FILE)}) {
      if (Files.isRegularFile(file)) {
        return read(file);
      }
    }
    return null;
  }
}
