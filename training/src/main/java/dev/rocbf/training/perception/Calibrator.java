package dev.rocbf.training.perception;

import dev.rocbf.core.BadInputException;
import dev.rocbf.core.Progress;
import dev.rocbf.core.camera.CameraSpec;
import dev.rocbf.perception.Calibration;
import dev.rocbf.perception.LaneNetwork;
import dev.rocbf.perception.PerceptionModel;
import dev.rocbf.perception.PlainResize;
import dev.rocbf.perception.Preprocessing;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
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
    FrameSet frames = framesFor(model, data);
    if (!Collections.disjoint(
        frames.hashes(), TrainingRecord.dataHashesIn(model.networkFile().resolveSibling("")))) {
      throw BadInputException.in(
          model.networkFile(),
          "was trained on these frames, so a bound from them would be too small; collect on other roads");
    }
    return calibrate(
        model.networkFile(), model.preprocessing(), model.camera(), frames, level, out, progress);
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
    Preprocessing preprocessing;
    try (LaneNetwork network = LaneNetwork.open(LaneNetwork.readBytes(onnxFile), onnxFile)) {
      // A network that takes any size gets the camera's.
      preprocessing =
          new PlainResize(
              network.rows() > 0 ? network.rows() : frames.camera().heightPx(),
              network.columns() > 0 ? network.columns() : frames.camera().widthPx(),
              mean == null ? IMAGENET_MEAN : mean,
              std == null ? IMAGENET_STD : std);
    }
    return calibrate(onnxFile, preprocessing, frames.camera(), frames, level, out, progress);
  }

  /**
   * Measures a model's error, and how often its bound holds.
   *
   * @param report where to write a page with the plots and the worst frames; null for nowhere
   */
  public static Accuracy check(
      PerceptionModel model, List<Path> data, @Nullable Path report, Progress progress) {
    List<Scored> scored =
        score(
            framesFor(model, data).samples(),
            LaneNetwork.readBytes(model.networkFile()),
            model.networkFile(),
            model.preprocessing(),
            model.camera(),
            progress);
    if (report != null) {
      PerceptionReport.write(report, model, scored, null);
    }
    return Accuracy.of(scored, model.calibration());
  }

  private static PerceptionModel calibrate(
      Path onnxFile,
      Preprocessing preprocessing,
      CameraSpec camera,
      FrameSet frames,
      double level,
      Path out,
      Progress progress) {
    Conformal.requireLevel(level);
    byte[] onnx = LaneNetwork.readBytes(onnxFile);
    List<Scored> scored = score(frames.samples(), onnx, onnxFile, preprocessing, camera, progress);
    PerceptionModel model =
        PerceptionModel.write(out, onnx, camera, preprocessing, bound(scored, level, progress));
    PerceptionReport.write(out, model, scored, null);
    return model;
  }

  private static FrameSet framesFor(PerceptionModel model, List<Path> data) {
    FrameSet frames = FrameSet.read(data);
    model.requireCamera(frames.camera(), data.get(0).toString());
    return frames;
  }

  static List<Scored> score(
      List<Sample> samples,
      byte[] onnx,
      Path file,
      Preprocessing preprocessing,
      CameraSpec camera,
      Progress progress) {
    List<Sample> inScope = samples.stream().filter(Sample::inScope).toList();
    if (inScope.isEmpty()) {
      throw BadInputException.in(
          samples.get(0).folder(),
          "has no frame of a marked lane within " + Sample.WITHIN_M + " m of its centre");
    }
    try (LaneNetwork network = LaneNetwork.open(onnx, file);
        Progress.Task task = progress.start("measuring", inScope.size())) {
      return Scored.all(inScope, network, preprocessing, camera, task);
    }
  }

  static Calibration bound(List<Scored> scored, double level, Progress progress) {
    Calibration calibration = Conformal.calibrate(scored, level);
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
}
