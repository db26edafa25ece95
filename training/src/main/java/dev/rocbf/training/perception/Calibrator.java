package dev.rocbf.training.perception;

import dev.rocbf.core.BadInputException;
import dev.rocbf.core.Progress;
import dev.rocbf.core.camera.CameraSpec;
import dev.rocbf.perception.Calibration;
import dev.rocbf.perception.CameraGeometry;
import dev.rocbf.perception.LaneNetwork;
import dev.rocbf.perception.PerceptionModel;
import dev.rocbf.perception.PlainResize;
import dev.rocbf.perception.Preprocessing;
import dev.rocbf.perception.ReadingErrors;
import dev.rocbf.perception.internal.ExternalWeights;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Gives a network its error bound, or checks the bound that it has, on frames it has never seen.
 */
public final class Calibrator {
  private static final List<Double> IMAGENET_MEAN = List.of(0.485, 0.456, 0.406);
  private static final List<Double> IMAGENET_STD = List.of(0.229, 0.224, 0.225);

  private Calibrator() {}

  /** Stores a model's network in {@code out} with a bound found on other data. */
  public static PerceptionModel recalibrate(
      PerceptionModel model, List<Path> data, double level, Path out, Progress progress) {
    PerceptionModel calibrated =
        calibrate(
            model.networkFile(),
            model.preprocessing(),
            unseenBy(model, data, progress),
            Objects.requireNonNullElse(model.readingErrors(), ReadingErrors.CAUTIOUS),
            level,
            out,
            progress);
    TrainingRecord.carry(model, out);
    return calibrated;
  }

  /**
   * Makes a model of anyone's ONNX network, for the camera of the data.
   *
   * @param mean as {@link PlainResize} has it; null for ImageNet's
   * @param std likewise
   */
  public static PerceptionModel adopt(
      Path onnxFile,
      @Nullable List<Double> mean,
      @Nullable List<Double> std,
      List<Path> data,
      double level,
      Path out,
      Progress progress) {
    FrameSet frames = FrameSet.read(data);
    CameraSpec camera = frames.samples().get(0).camera();
    for (Sample sample : frames.samples()) {
      List<String> differences = CameraGeometry.differences(sample.camera(), camera);
      if (!differences.isEmpty()) {
        throw BadInputException.in(
            sample.folder(),
            "has frames of a second camera, and a network of your own is told of none: "
                + String.join("; ", differences));
      }
    }
    Preprocessing preprocessing;
    try (LaneNetwork network = LaneNetwork.open(wholeNetwork(onnxFile), onnxFile)) {
      // A network that takes any size gets the camera's.
      preprocessing =
          new PlainResize(
              network.rows() > 0 ? network.rows() : camera.heightPx(),
              network.columns() > 0 ? network.columns() : camera.widthPx(),
              mean == null ? IMAGENET_MEAN : mean,
              std == null ? IMAGENET_STD : std);
    }
    PerceptionModel model =
        calibrate(
            onnxFile,
            preprocessing,
            frames.samples(),
            ReadingErrors.CAUTIOUS,
            level,
            out,
            progress);
    TrainingRecord.carry(null, out);
    return model;
  }

  /**
   * Measures a model's error, and how often its bound holds.
   *
   * @param report where to write a page with the plots and the worst frames; null for nowhere
   */
  public static Accuracy check(
      PerceptionModel model, List<Path> data, @Nullable Path report, Progress progress) {
    return check(model, data, 0, report, progress);
  }

  /** As the other {@code check}, for labels that may themselves be wrong by {@code labelErrorM}. */
  public static Accuracy check(
      PerceptionModel model,
      List<Path> data,
      double labelErrorM,
      @Nullable Path report,
      Progress progress) {
    if (!(labelErrorM >= 0 && labelErrorM <= Sample.WITHIN_M)) {
      throw new BadInputException("the labels' error is in metres, from 0 to " + Sample.WITHIN_M);
    }
    List<Scored> scored =
        score(
            unseenBy(model, data, progress),
            LaneNetwork.readBytes(model.networkFile()),
            model.networkFile(),
            model.preprocessing(),
            progress);
    if (report != null) {
      PerceptionReport.write(report, model, scored, null);
    }
    return Accuracy.of(scored, model.calibration(), labelErrorM);
  }

  private static PerceptionModel calibrate(
      Path onnxFile,
      Preprocessing preprocessing,
      List<Sample> samples,
      ReadingErrors known,
      double level,
      Path out,
      Progress progress) {
    Conformal.requireLevel(level);
    byte[] onnx = wholeNetwork(onnxFile);
    List<Scored> scored = score(samples, onnx, onnxFile, preprocessing, progress);
    PerceptionModel model =
        PerceptionModel.write(
            out, onnx, camerasOf(scored), preprocessing, bound(scored, known, level, progress));
    PerceptionReport.write(out, model, scored, null);
    return model;
  }

  /** The frames of roads that the model has not learned from; the others would flatter it. */
  private static List<Sample> unseenBy(PerceptionModel model, List<Path> data, Progress progress) {
    FrameSet frames = FrameSet.read(data);
    frames
        .samples()
        .forEach(sample -> model.requireCamera(sample.camera(), sample.folder().toString()));
    Set<String> seen = TrainingRecord.placesSeenBy(model);
    List<Sample> unseen = frames.samples().stream().filter(sample -> !sample.isOn(seen)).toList();
    if (unseen.isEmpty()) {
      throw BadInputException.in(
          model.networkFile(),
          "was trained on all the roads in these frames, so they say nothing of its bound; collect on others");
    }
    if (unseen.size() < frames.samples().size()) {
      progress.message(
          "leaving out "
              + (frames.samples().size() - unseen.size())
              + " frames of roads that the network was trained on");
    }
    return unseen;
  }

  static List<Scored> score(
      List<Sample> samples,
      byte[] onnx,
      Path file,
      Preprocessing preprocessing,
      Progress progress) {
    if (samples.stream().noneMatch(Sample::inScope)) {
      throw BadInputException.in(
          samples.get(0).folder(),
          "has no frame of a marked lane within " + Sample.WITHIN_M + " m of its centre");
    }
    // Curves are used wherever the car is, and the rear axle's figure only on a marked lane.
    List<Sample> wanted =
        samples.stream()
            .filter(sample -> sample.inScope() || sample.surroundings() != null)
            .toList();
    try (LaneNetwork network = LaneNetwork.open(onnx, file);
        Progress.Task task = progress.start("measuring", wanted.size())) {
      return Scored.all(wanted, network, preprocessing, task);
    }
  }

  /** The cameras that took some frames, in the order in which they first appear. */
  static List<CameraSpec> camerasOf(List<Scored> frames) {
    return frames.stream().map(frame -> frame.sample().camera()).distinct().toList();
  }

  static Calibration bound(
      List<Scored> scored, ReadingErrors known, double level, Progress progress) {
    Calibration calibration = Conformal.calibrate(scored, level, known);
    if (calibration.level() < level) {
      progress.message(
          "%s held-out stretches of road support a level of %s only; %s takes %s of them"
              .formatted(
                  calibration.stretches(),
                  calibration.level(),
                  level,
                  (int) Math.ceil(level / (1 - level) - 1e-6)));
    }
    return calibration;
  }

  private static byte[] wholeNetwork(Path onnxFile) {
    return ExternalWeights.inlined(LaneNetwork.readBytes(onnxFile), onnxFile);
  }
}
