package dev.rocbf.training.perception;

import dev.rocbf.core.BadInputException;
import dev.rocbf.core.camera.CameraSpec;
import dev.rocbf.core.io.Column;
import dev.rocbf.core.io.Table;
import dev.rocbf.perception.internal.FrameLabel;
import dev.rocbf.perception.internal.PictureCameras;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The frames of a folder that {@code collect} or {@code drive} wrote. */
final class CollectedFolder {
  static final String STEPS_FILE = "steps.csv";

  private CollectedFolder() {}

  static List<Sample> samplesOf(Path folder) {
    CameraSpec runCamera = PictureCameras.ofRun(folder);
    Table table =
        Table.read(
            folder.resolve(STEPS_FILE),
            Column.text("frame"),
            Column.text("stretch"),
            Column.numberOrGap("lane_cross_track_m"),
            Column.number("heading_error_rad"),
            Column.number("curvature_per_m"),
            Column.number("lane_marked"),
            Column.number("episode").optional(),
            Column.number("route_s_m").optional());
    List<String> frames = table.texts("frame");
    List<String> stretches = table.texts("stretch");
    List<Sample> samples = new ArrayList<>();
    for (int row = 0; row < table.rows(); row++) {
      if (frames.get(row).isEmpty()) {
        continue;
      }
      FrameLabel label = FrameLabel.of(folder.resolve(frames.get(row)));
      CameraSpec camera = label == null ? runCamera : label.camera();
      if (camera == null) {
        throw BadInputException.in(
            table.file(),
            "row " + (row + 1),
            "neither run.json nor a file in labels/ tells the camera of " + frames.get(row));
      }
      Sample sample =
          new Sample(
              folder,
              frames.get(row),
              camera,
              table.numbers("lane_cross_track_m")[row],
              table.numbers("heading_error_rad")[row],
              table.numbers("curvature_per_m")[row],
              label == null ? null : label.lane(),
              table.numbers("lane_marked")[row] != 0,
              stretches.get(row),
              label == null ? null : label.surroundings(),
              table.has("episode") && table.has("route_s_m")
                  ? new Sample.InDrive(
                      (long) table.numbers("episode")[row], table.numbers("route_s_m")[row])
                  : null,
              null);
      if (sample.isInLane()) {
        samples.add(sample.requireFile(table, row));
      }
    }
    if (samples.isEmpty()) {
      throw BadInputException.in(
          table.file(), "no row has a frame taken inside a lane; collect with frame_every above 0");
    }
    return samples;
  }
}
