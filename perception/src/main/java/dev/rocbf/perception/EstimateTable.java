package dev.rocbf.perception;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import dev.rocbf.core.BadInputException;
import dev.rocbf.core.Progress;
import dev.rocbf.core.camera.CameraSpec;
import dev.rocbf.core.camera.Frame;
import dev.rocbf.core.io.Csv;
import dev.rocbf.perception.internal.LaneOutputs;
import dev.rocbf.perception.internal.PictureCameras;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Estimates for picture files, as CSV. */
public final class EstimateTable {
  private static final List<String> SLICE_COLUMNS =
      List.of("centre", "centre_bound", "width", "width_bound");

  private static final List<String> POINT_COLUMNS = List.of("ahead", "right", "bound");
  private static final List<Double> ALONG_M = List.of(4.0, 8.0, 12.0, 16.0, 20.0);

  private static final List<LaneCurve.Way> WAYS =
      List.of(LaneCurve.Way.THROUGH, LaneCurve.Way.LEFT, LaneCurve.Way.RIGHT);

  private EstimateTable() {}

  /**
   * Writes a row for each picture, and for each one in a folder or below it, in order of name. A
   * picture is from the camera that its run or a camera.json beside it names, or else from the
   * model's. A file that cannot be used gets a message and a row that says so.
   *
   * @return how many could not be used
   */
  public static int write(PerceptionModel model, List<Path> paths, Writer out, Progress progress) {
    return write(model, null, paths, out, progress);
  }

  /** As the other {@code write}, with every picture from {@code camera} unless that is null. */
  public static int write(
      PerceptionModel model,
      @Nullable CameraSpec camera,
      List<Path> paths,
      Writer out,
      Progress progress) {
    List<Path> files = paths.stream().flatMap(path -> picturesAt(path).stream()).toList();
    List<Double> aheadM = distancesOf(model);
    PictureCameras cameras = new PictureCameras();
    int unusable = 0;
    try (NetworkEstimator estimator = model.open();
        Progress.Task task = progress.start("estimating", files.size())) {
      CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).bufferSize(0).build(out);
      List<String> header = header(aheadM);
      boolean curves = model.readingErrors() != null;
      if (curves) {
        header.addAll(curveHeader());
      }
      csv.writeRecord(header);
      for (Path file : files) {
        List<String> row = new ArrayList<>(List.of(asText(file)));
        try {
          CameraSpec own =
              camera != null
                  ? camera
                  : Objects.requireNonNullElse(cameras.of(file), model.camera());
          model.requireCamera(own, file.toString());
          Frame frame = FrameFiles.read(file);
          CameraGeometry.requireShape(file, frame, own, "describe its own with --camera");
          Measurement measurement = estimator.through(own).measure(frame);
          row.addAll(cells(measurement, aheadM));
          if (curves) {
            row.addAll(curveCells(measurement.lanes()));
          }
        } catch (BadInputException e) {
          progress.message("rocbf: " + e.getMessage());
          row.addAll(List.of("", "", "unusable"));
          row.addAll(Collections.nCopies(header.size() - row.size(), ""));
          unusable++;
        }
        csv.writeRecord(row);
        task.advance(1);
      }
      out.flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return unusable;
  }

  private static List<Double> distancesOf(PerceptionModel model) {
    SpreadFactors factors = model.calibration().factors();
    return factors == null
        ? List.of()
        : factors.ahead().stream().map(SpreadFactors.Ahead::aheadM).toList();
  }

  private static List<String> header(List<Double> aheadM) {
    List<String> names =
        new ArrayList<>(List.of("image", "cross_track_m", "error_bound_m", "status"));
    for (double distanceM : aheadM) {
      for (String name : SLICE_COLUMNS) {
        names.add(LaneOutputs.column(name, distanceM));
      }
    }
    return names;
  }

  private static List<String> cells(Measurement measurement, List<Double> aheadM) {
    List<String> cells =
        new ArrayList<>(
            measurement instanceof Measurement.Lane lane
                ? metres(lane.crossTrackM(), lane.boundM())
                : List.of("", ""));
    cells.add(measurement.status().label());
    for (double distanceM : aheadM) {
      cells.addAll(
          measurement.ahead().stream()
              .filter(slice -> slice.aheadM() == distanceM)
              .findFirst()
              .map(at -> metres(at.centreM(), at.centreBoundM(), at.widthM(), at.widthBoundM()))
              .orElse(Collections.nCopies(SLICE_COLUMNS.size(), "")));
    }
    return cells;
  }

  private static List<String> curveHeader() {
    List<String> names = new ArrayList<>(List.of("road", "lanes"));
    for (LaneCurve.Way way : WAYS) {
      String prefix = way == LaneCurve.Way.THROUGH ? "" : Csv.cell(way) + "_turn_";
      for (double alongM : ALONG_M) {
        POINT_COLUMNS.forEach(
            name -> names.add(prefix + name + "_after_" + Math.round(alongM) + "_m"));
      }
    }
    names.addAll(List.of("junction_ahead_m", "junction_bound_m"));
    return names;
  }

  private static List<String> curveCells(List<LaneCurve> lanes) {
    List<String> cells = new ArrayList<>();
    cells.add(lanes.isEmpty() ? "" : Csv.cell(RoadKind.of(lanes)));
    cells.add(
        Long.toString(lanes.stream().filter(lane -> lane.way() == LaneCurve.Way.THROUGH).count()));
    for (LaneCurve.Way way : WAYS) {
      LaneCurve lane = LaneCurve.own(lanes, way);
      for (double alongM : ALONG_M) {
        LaneCurve.Point at = lane == null ? null : lane.after(alongM);
        cells.addAll(
            at == null
                ? Collections.nCopies(POINT_COLUMNS.size(), "")
                : metres(at.aheadM(), at.rightM(), at.boundM()));
      }
    }
    LaneCurve entry = LaneCurve.own(lanes, LaneCurve.Way.ENTRY);
    LaneCurve.Point middle = entry == null ? null : entry.points().get(entry.points().size() / 2);
    cells.addAll(middle == null ? List.of("", "") : metres(middle.aheadM(), middle.boundM()));
    return cells;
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

  private static List<String> metres(double... valuesM) {
    return Arrays.stream(valuesM)
        .mapToObj(value -> String.format(Locale.ROOT, "%.4f", value))
        .toList();
  }
}
