package dev.rocbf.training.perception;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rocbf.core.BadInputException;
import dev.rocbf.core.camera.CameraSpec;
import dev.rocbf.core.io.Column;
import dev.rocbf.core.io.Hashes;
import dev.rocbf.core.io.Json;
import dev.rocbf.core.io.Table;
import dev.rocbf.perception.CameraGeometry;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * The labels of the frames in some run folders. The pictures stay on disk.
 *
 * @param hashes of each folder's labels, which tell whether a network has met these frames
 */
record FrameSet(CameraSpec camera, List<Sample> samples, List<String> hashes) {
  private static final String STEPS_FILE = "steps.csv";
  private static final String RUN_FILE = "run.json";

  /** Farther out, the car is as much in the next lane as in its own. */
  private static final double FARTHEST_M = 1.5;

  /** Reads folders that {@code collect} or {@code drive} wrote, all with the same camera. */
  static FrameSet read(List<Path> data) {
    if (data.isEmpty()) {
      throw new BadInputException("name at least one folder that 'rocbf collect' wrote");
    }
    CameraSpec camera = cameraOf(folderOf(data.get(0)));
    List<Sample> samples = new ArrayList<>();
    List<String> hashes = new ArrayList<>();
    for (Path path : data) {
      Path folder = folderOf(path);
      List<String> differences = CameraGeometry.differences(cameraOf(folder), camera);
      if (!differences.isEmpty()) {
        throw BadInputException.in(
            folder.resolve(RUN_FILE),
            "camera",
            "is not the camera of " + data.get(0) + ": " + String.join("; ", differences));
      }
      List<Sample> found = samplesOf(folder);
      String hash = hashOf(found);
      if (!hashes.contains(hash)) {
        hashes.add(hash);
        samples.addAll(found);
      }
    }
    return new FrameSet(camera, samples, hashes);
  }

  private static Path folderOf(Path path) {
    Path folder =
        path.endsWith(STEPS_FILE) || path.endsWith(RUN_FILE) ? path.resolveSibling("") : path;
    for (String name : List.of(STEPS_FILE, RUN_FILE)) {
      if (!Files.isRegularFile(folder.resolve(name))) {
        throw BadInputException.in(
            path,
            Files.exists(path)
                ? "has no " + name + "; give a folder that 'rocbf collect' wrote"
                : "no such folder");
      }
    }
    return folder;
  }

  private static CameraSpec cameraOf(Path folder) {
    Path file = folder.resolve(RUN_FILE);
    JsonNode camera = Json.read(file).path("camera");
    if (!camera.isObject()) {
      throw BadInputException.in(
          file, "camera", "this run had none; collect with frame_every above 0");
    }
    return Json.bind(camera, CameraSpec.class, file, "camera");
  }

  private static List<Sample> samplesOf(Path folder) {
    Table table =
        Table.read(
            folder.resolve(STEPS_FILE),
            Column.text("frame"),
            Column.text("stretch"),
            Column.numberOrGap("lane_cross_track_m"),
            Column.number("heading_error_rad"),
            Column.number("curvature_per_m"),
            Column.number("lane_marked"));
    List<String> frames = table.texts("frame");
    List<String> stretches = table.texts("stretch");
    double[] crossTrackM = table.numbers("lane_cross_track_m");
    List<Sample> samples = new ArrayList<>();
    for (int row = 0; row < table.rows(); row++) {
      if (frames.get(row).isEmpty() || !(Math.abs(crossTrackM[row]) <= FARTHEST_M)) {
        continue;
      }
      Sample sample =
          new Sample(
              folder,
              frames.get(row),
              crossTrackM[row],
              table.numbers("heading_error_rad")[row],
              table.numbers("curvature_per_m")[row],
              table.numbers("lane_marked")[row] != 0,
              stretches.get(row));
      // Found now, and not an hour into training.
      if (!Files.isRegularFile(sample.file())) {
        throw BadInputException.in(
            table.file(), "row " + (row + 1), "the frame " + sample.name() + " is missing");
      }
      samples.add(sample);
    }
    if (samples.isEmpty()) {
      throw BadInputException.in(
          table.file(), "no row has a frame taken inside a lane; collect with frame_every above 0");
    }
    return samples;
  }

  private static String hashOf(List<Sample> samples) {
    StringBuilder text = new StringBuilder();
    for (Sample sample : samples) {
      text.append(sample.name())
          .append(Double.doubleToLongBits(sample.crossTrackM()))
          .append(sample.stretch());
    }
    return Hashes.sha256(text.toString());
  }
}
