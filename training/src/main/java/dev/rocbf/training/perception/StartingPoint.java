package dev.rocbf.training.perception;

import dev.rocbf.core.BadInputException;
import dev.rocbf.core.camera.CameraSpec;
import dev.rocbf.perception.GroundView;
import dev.rocbf.perception.LaneNetwork;
import dev.rocbf.perception.PerceptionModel;
import dev.rocbf.perception.ViewFromAbove;
import dev.rocbf.perception.WideView;
import dev.rocbf.training.perception.network.Architecture;
import dev.rocbf.training.perception.network.OnnxFile;
import dev.rocbf.training.perception.network.ResNet18;
import dev.rocbf.training.perception.network.Tensor;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;

/**
 * The weights that training starts from, and the options as they fit those weights.
 *
 * @param weights empty for random ones
 * @param seen the maps and stretches that the weights have learned from
 */
record StartingPoint(
    PerceptionOptions options, ViewFromAbove view, Map<String, Tensor> weights, Set<String> seen) {
  /** The height of the view, unless given, in the releases whose networks had no decoder. */
  private static final int NARROW_ROWS = 32;

  static StartingPoint of(PerceptionOptions options) {
    String from = options.from();
    WideView common = WideView.common(options.rows(), options.columns());
    if (from == null) {
      return new StartingPoint(options, common, Map.of(), Set.of());
    }
    Path path = Path.of(from);
    if (!Files.isDirectory(path) && !path.endsWith(PerceptionModel.DESCRIPTION_FILE)) {
      return fitted(options, path, SafeTensors.read(path).tensors(), common, Set.of());
    }
    PerceptionModel model = PerceptionModel.read(path);
    if (!(model.preprocessing() instanceof ViewFromAbove view)) {
      throw BadInputException.in(
          path,
          "was not trained by rocbf, so training cannot go on from it; give its weights as a safetensors file");
    }
    try {
      return fitted(
          options,
          path,
          OnnxFile.weights(LaneNetwork.readBytes(model.networkFile())),
          view instanceof GroundView narrow ? withSight(narrow) : view,
          TrainingRecord.placesSeenBy(model));
    } catch (IllegalArgumentException e) {
      throw new BadInputException(model.networkFile() + ": " + e.getMessage(), e);
    }
  }

  private static StartingPoint fitted(
      PerceptionOptions options,
      Path path,
      Map<String, Tensor> weights,
      ViewFromAbove view,
      Set<String> seen) {
    Tensor stem = weights.get("conv1.weight");
    if (stem == null
        || stem.shape().size() != 4
        || weights.containsKey("layer1.2.conv1.weight")
        || weights.containsKey("layer1.0.conv3.weight")) {
      throw BadInputException.in(
          path,
          "is not a ResNet18 with torchvision's names (conv1.weight, layer1.0.conv1.weight and so on), as timm/resnet18.a1_in1k is");
    }
    int channels = stem.shape().get(0).intValue();
    if (options.width() != null && options.architecture().stemChannels() != channels) {
      throw BadInputException.in(
          path,
          "has a width of "
              + (double) channels / Architecture.FULL_WIDTH
              + ", not "
              + options.width()
              + "; leave --width out");
    }
    return new StartingPoint(
        options.shaped(channels, view.rows(), view.columns()), view, weights, seen);
  }

  /** The same patch of ground, which is what older weights know, with the sight plane. */
  static GroundView withSight(GroundView view) {
    return new GroundView(
        view.rows(),
        view.columns(),
        view.nearM(),
        view.farM(),
        view.nearWidthM(),
        view.farWidthM(),
        true,
        view.evenContrast());
  }

  /** This start for a run that a checkpoint goes on with, in the view that it began with. */
  StartingPoint resuming(Checkpoint.State saved, CameraSpec camera) {
    if (saved.view() instanceof WideView wide) {
      return new StartingPoint(options, wide, weights, seen);
    }
    int rows =
        view instanceof WideView
                && options.rows() == PerceptionOptions.DEFAULT.rows()
                && !saved.recipe().equals(options.recipe())
            ? NARROW_ROWS
            : options.rows();
    return new StartingPoint(
        options.shaped(options.architecture().stemChannels(), rows, options.columns()),
        saved.view() instanceof GroundView narrow
            ? narrow
            : withSight(GroundView.of(camera, rows, options.columns())),
        Map.of(),
        seen);
  }

  Architecture architecture() {
    return new Architecture(
        options.architecture().stemChannels(),
        options.rows(),
        options.columns(),
        true,
        view instanceof WideView);
  }

  /** The network with these weights. */
  ResNet18 network() {
    ResNet18 network = new ResNet18(architecture(), options.seed());
    try {
      if (!weights.isEmpty()) {
        network.load(Widening.of(weights, network.weights()));
      }
      return network;
    } catch (IllegalArgumentException e) {
      throw new BadInputException(options.from() + ": does not fit ResNet18: " + e.getMessage(), e);
    }
  }
}
