package dev.rocbf.training.perception;

import dev.rocbf.core.BadInputException;
import dev.rocbf.core.Progress;
import dev.rocbf.perception.CameraGeometry;
import dev.rocbf.perception.PerceptionModel;
import dev.rocbf.perception.ReadingErrors;
import dev.rocbf.perception.ViewFromAbove;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;

/** From collected frames to a calibrated model and its report. */
public final class PerceptionTrainer {
  private PerceptionTrainer() {}

  /**
   * Trains, calibrates and writes {@code model.json}, {@code network.onnx}, {@code training.json}
   * and {@code report.html}. If {@code out} holds the checkpoint of an interrupted run, training
   * goes on from there.
   *
   * @param data folders that {@code collect} wrote, or of pictures with camera.json and labels.csv
   */
  public static PerceptionModel train(
      List<Path> data, Path out, PerceptionOptions given, Progress progress) {
    requireLibraries();
    StartingPoint start = StartingPoint.of(given);
    PerceptionOptions options = start.options();
    FrameSet frames = FrameSet.read(data);
    Split split = Split.of(frames.samples(), start.seen());
    String heldOut = split.byMap() ? "maps" : "stretches";
    frames
        .samples()
        .forEach(
            sample ->
                CameraGeometry.requireRoadInView(sample.camera(), sample.folder().toString()));
    progress.message(
        "%s frames to train on; %s to validate and %s to calibrate, on other %s"
            .formatted(
                split.training().size(),
                split.validation().size(),
                split.calibration().size(),
                heldOut));

    Fitting fitting = new Fitting(start, frames, split, out.resolve(Checkpoint.FILE));
    byte[] onnx = fitting.run(progress);
    ViewFromAbove view = fitting.view();

    List<Scored> scored =
        Calibrator.score(
            split.calibration(), onnx, out.resolve(PerceptionModel.NETWORK_FILE), view, progress);
    PerceptionModel model =
        PerceptionModel.write(
            out,
            onnx,
            Calibrator.camerasOf(scored),
            view,
            Calibrator.bound(scored, ReadingErrors.CAUTIOUS, options.level(), progress));
    List<Epoch> epochs = fitting.epochs();
    SortedSet<String> trainedOn = new TreeSet<>(start.seen());
    trainedOn.addAll(split.trainingPlaces());
    TrainingRecord record =
        new TrainingRecord(
            fitting.options(),
            frames.hashes(),
            heldOut,
            split.training().size(),
            split.validation().size(),
            epochs,
            Fitting.bestOf(epochs).number(),
            Accuracy.of(scored, model.calibration(), 0),
            trainedOn);
    record.write(out);
    PerceptionReport.write(out, model, scored, record);
    discardCheckpoint(out);
    return model;
  }

  /** Refuses where DL4J was left out, as it is of the Python package. */
  public static void requireLibraries() {
    if (PerceptionTrainer.class.getResource("/org/nd4j/linalg/factory/Nd4j.class") == null) {
      throw new BadInputException(
          "this installation cannot train the lane network; run ./rocbf in a clone or in the archive, or learn a barrier alone with --set state=truth");
    }
  }

  /** Whether a folder holds an interrupted run. */
  public static boolean canResume(Path out) {
    return Files.exists(out.resolve(Checkpoint.FILE));
  }

  /** Forgets an interrupted run, so that the next starts afresh. */
  public static void discardCheckpoint(Path out) {
    try {
      if (canResume(out)) {
        Files.delete(out.resolve(Checkpoint.FILE));
      }
    } catch (IOException e) {
      throw BadInputException.io(out.resolve(Checkpoint.FILE), "delete", e);
    }
  }
}
