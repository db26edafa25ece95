package dev.rocbf.training.perception;

import dev.rocbf.core.BadInputException;
import dev.rocbf.core.io.Hashes;
import dev.rocbf.perception.internal.PictureCameras;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * The labels of the frames in some folders. The pictures stay on disk.
 *
 * @param hashes of each folder's labels, which tell whether a network has met these frames
 */
record FrameSet(List<Sample> samples, List<String> hashes) {
  /** Reads runs, and plain folders of labelled pictures. */
  static FrameSet read(List<Path> data) {
    if (data.isEmpty()) {
      throw new BadInputException("name at least one folder of frames");
    }
    List<Sample> samples = new ArrayList<>();
    List<String> hashes = new ArrayList<>();
    for (Path path : data) {
      List<Sample> found = samplesAt(path);
      String hash = hashOf(found);
      if (!hashes.contains(hash)) {
        hashes.add(hash);
        samples.addAll(found);
      }
    }
    return new FrameSet(samples, hashes);
  }

  private static List<Sample> samplesAt(Path path) {
    boolean namesFile =
        Stream.of(
                CollectedFolder.STEPS_FILE,
                PictureCameras.RUN_FILE,
                PlainFolder.LABELS_FILE,
                PictureCameras.CAMERA_FILE)
            .anyMatch(path::endsWith);
    Path folder = namesFile ? path.resolveSibling("") : path;
    if (Files.isRegularFile(folder.resolve(CollectedFolder.STEPS_FILE))
        && Files.isRegularFile(folder.resolve(PictureCameras.RUN_FILE))) {
      return CollectedFolder.samplesOf(folder);
    }
    if (Files.isRegularFile(folder.resolve(PlainFolder.LABELS_FILE))) {
      return PlainFolder.samplesOf(folder);
    }
    throw BadInputException.in(
        path,
        Files.exists(path)
            ? "has neither the steps.csv and run.json that 'rocbf collect' writes, nor a labels.csv and a camera.json"
            : "no such folder");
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
