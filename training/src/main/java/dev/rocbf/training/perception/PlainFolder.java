package dev.rocbf.training.perception;

import dev.rocbf.core.BadInputException;
import dev.rocbf.core.camera.CameraSpec;
import dev.rocbf.core.io.Column;
import dev.rocbf.core.io.Hashes;
import dev.rocbf.core.io.Table;
import dev.rocbf.perception.internal.PictureCameras;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Pictures that a user brings, with a camera.json and a labels.csv beside them. */
final class PlainFolder {
  static final String LABELS_FILE = "labels.csv";

  /** Neighbouring rows are likely to show the same road, unless the table says which do. */
  private static final int ROWS_IN_A_STRETCH = 10;

  private PlainFolder() {}

  static List<Sample> samplesOf(Path folder) {
    Path cameraFile = folder.resolve(PictureCameras.CAMERA_FILE);
    if (!Files.isRegularFile(cameraFile)) {
      throw BadInputException.in(
          folder,
          "has a labels.csv but no camera.json, which takes the keys of a scenario's camera");
    }
    CameraSpec camera = PictureCameras.read(cameraFile);
    Table table =
        Table.read(
            folder.resolve(LABELS_FILE),
            Column.text("image", "frame", "file", "filename"),
            Column.numberOrGap("cross_track_m"),
            Column.numberOrGap("heading_error_rad").optional(),
            Column.numberOrGap("curvature_per_m").optional(),
            Column.number("clear").optional(),
            Column.text("stretch").optional());
    // Released models know the folders that they learned from by this name alone.
    String place = "pictures-" + Hashes.sha256(table.file()).substring(0, 12) + "/";
    List<Sample> samples = new ArrayList<>();
    for (int row = 0; row < table.rows(); row++) {
      Sample sample =
          new Sample(
              folder,
              table.texts("image").get(row).replace('\\', '/'),
              camera,
              table.numbers("cross_track_m")[row],
              numberOrGap(table, "heading_error_rad", row),
              numberOrGap(table, "curvature_per_m", row),
              null,
              numberOrGap(table, "clear", row) != 0,
              place
                  + (table.has("stretch")
                      ? table.texts("stretch").get(row)
                      : row / ROWS_IN_A_STRETCH));
      if (sample.isInLane()) {
        samples.add(sample.requireFile(table, row).withContent());
      }
    }
    if (samples.isEmpty()) {
      throw BadInputException.in(
          table.file(),
          "cross_track_m",
          "no row is within a lane; it is in metres from the lane's centre");
    }
    return samples;
  }

  private static double numberOrGap(Table table, String column, int row) {
    return table.has(column) ? table.numbers(column)[row] : Double.NaN;
  }
}
