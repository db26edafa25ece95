package dev.rocbf.perception;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import dev.rocbf.core.BadInputException;
import dev.rocbf.core.Progress;
import dev.rocbf.core.camera.CameraSpec;
import dev.rocbf.core.camera.Frame;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Estimates for picture files, as CSV. */
public final class EstimateTable {
  private EstimateTable() {}

  /**
   * Writes a row for each picture, and for each one in a folder or below it, in order of name. A
   * file that cannot be used gets a message and a row that says so.
   *
   * @return how many could not be used
   */
  public static int write(PerceptionModel model, List<Path> paths, Writer out, Progress progress) {
    List<Path> files = paths.stream().flatMap(path -> picturesAt(path).stream()).toList();
    int unusable = 0;
    try (NetworkEstimator estimator = model.open();
        Progress.Task task = progress.start("estimating", files.size())) {
      CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).bufferSize(0).build(out);
      csv.writeRecord("image", "cross_track_m", "error_bound_m", "status");
      for (Path file : files) {
        String name = asText(file);
        try {
          Measurement measurement = estimator.measure(read(file, model.camera()));
          if (measurement instanceof Measurement.Lane lane) {
            csv.writeRecord(
                name, metres(lane.crossTrackM()), metres(lane.boundM()), lane.status().label());
          } else {
            csv.writeRecord(name, "", "", measurement.status().label());
          }
        } catch (BadInputException e) {
          progress.message("rocbf: " + e.getMessage());
          csv.writeRecord(name, "", "", "unusable");
          unusable++;
        }
        task.advance(1);
      }
      out.flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return unusable;
  }

  private static Frame read(Path file, CameraSpec camera) {
    Frame frame = FrameFiles.read(file);
    if (!CameraGeometry.hasShape(frame.widthPx(), frame.heightPx(), camera)) {
      throw BadInputException.in(
          file,
          "is from another camera than the network's: "
              + CameraGeometry.shapeDifference(frame.widthPx(), frame.heightPx(), camera));
    }
    return frame;
  }

  private static List<Path> picturesAt(Path path) {
    if (!Files.isDirectory(path)) {
      if (!Files.exists(path)) {
        throw BadInputException.in(path, "no such file or folder");
      }
      return List.of(path);
    }
    try (Stream<Path> below = Files.walk(path, FileVisitOption.FOLLOW_LINKS)) {
      // Hidden files include the ._name.png that macOS leaves beside each picture.
      List<Path> pictures =
          below
              .filter(
                  file ->
                      FrameFiles.isPicture(file)
                          && Files.isRegularFile(file)
                          && !String.valueOf(file.getFileName()).startsWith("."))
              .sorted()
              .toList();
      if (pictures.isEmpty()) {
        throw BadInputException.in(path, "holds no .png, .jpg or .jpeg file");
      }
      return pictures;
    } catch (IOException e) {
      throw BadInputException.io(path, "read", e);
    } catch (UncheckedIOException e) {
      throw new BadInputException(path + ": cannot read: " + e.getMessage(), e);
    }
  }

  /** The same file, spelt so that no spreadsheet takes it for a formula. */
  private static String asText(Path file) {
    String name = file.toString();
    return name.matches("(?s)[=+@\\s-].*") ? Path.of(".").resolve(file).toString() : name;
  }

  private static String metres(double valueM) {
    return String.format(Locale.ROOT, "%.4f", valueM);
  }
}
