package dev.rocbf.cli;

import dev.rocbf.core.camera.CameraSpec;
import dev.rocbf.perception.EstimateTable;
import dev.rocbf.perception.PerceptionModel;
import dev.rocbf.perception.internal.PictureCameras;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "estimate",
    description =
        "Reads the lane in pictures, and prints CSV: image,cross_track_m,error_bound_m,status, and then the lane's centre and width at each distance ahead. Only the status ok has a cross-track error. Exits with 2 if a file could not be used, after doing the others.",
    footer = {
      "",
      "Example:",
      "  rocbf estimate runs/demo/frames > estimates.csv",
      "  rocbf estimate my-pictures --camera my-camera.json"
    },
    sortOptions = false)
final class EstimateCommand extends BaseCommand {
  @Parameters(
      arity = "1..*",
      paramLabel = "IMAGE",
      description = "PNG or JPEG files of any size, or folders of them.")
  List<Path> images;

  @Option(
      names = "--model",
      paramLabel = "DIR",
      description = "A model; the bundled one unless given.")
  @Nullable Path model;

  @Option(
      names = "--camera",
      paramLabel = "FILE.json",
      description =
          "The pictures' camera, with the keys of a scenario's camera. Unless given, that of their run or of a camera.json beside them, or else the model's.")
  @Nullable Path cameraFile;

  @Override
  public Integer call() {
    PerceptionModel reader = modelAt(model);
    CameraSpec camera = null;
    if (cameraFile != null) {
      camera = PictureCameras.read(cameraFile);
      reader.requireCamera(camera, cameraFile.toString());
    }
    int unusable = EstimateTable.write(reader, camera, images, out(), progress());
    return unusable == 0 ? ExitCode.DONE : ExitCode.BAD_INPUT;
  }

  static PerceptionModel modelAt(@Nullable Path folder) {
    return PerceptionModel.read(folder == null ? bundled("models/perception") : folder);
  }
}
