package dev.rocbf.perception.internal;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rocbf.core.camera.CameraSpec;
import dev.rocbf.core.io.Json;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a collection knows of one frame beyond its row of steps.csv.
 *
 * @param lane the car's own, as far as it runs on
 * @param surroundings null in version 1
 */
public record FrameLabel(CameraSpec camera, LaneShape lane, @Nullable Surroundings surroundings) {
  /** Beside a run's {@code frames}, with a JSON file of the same name for each. */
  public static final String FOLDER = "labels";

  private static final String FORMAT = "rocbf-frame-label";
  private static final int VERSION = 2;

  /** The label of a run's frame; null if it has none. */
  public static @Nullable FrameLabel of(Path frame) {
    Path file = fileOf(frame);
    if (!Files.isRegularFile(file)) {
      return null;
    }
    ObjectNode tree = Json.read(file, FORMAT, VERSION);
    return Json.bind(tree.without(List.of("format", "version")), FrameLabel.class, file, "");
  }

  /** Stores this as the label of a run's frame. */
  public void writeFor(Path frame) {
    Json.write(fileOf(frame), Json.document(FORMAT, VERSION).setAll((ObjectNode) Json.tree(this)));
  }

  private static Path fileOf(Path frame) {
    String name = String.valueOf(frame.getFileName()).replaceFirst("\\.\\w+$", "");
    return frame
        .toAbsolutePath()
        .normalize()
        .resolveSibling("")
        .resolveSibling(FOLDER)
        .resolve(name + ".json");
  }
}
