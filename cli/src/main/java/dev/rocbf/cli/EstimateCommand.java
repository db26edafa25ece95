package dev.rocbf.cli;

import dev.rocbf.perception.EstimateTable;
import dev.rocbf.perception.PerceptionModel;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "estimate",
    description =
        "Estimates the cross-track error in pictures, and prints CSV: image,cross_track_m,error_bound_m,status. Only the status ok has numbers. Exits with 2 if a file could not be used, after doing the others.",
    footer = {"", "Example:", "  rocbf estimate runs/demo/frames > estimates.csv"},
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

  @Override
  public Integer call() {
    int unusable = EstimateTable.write(modelAt(model), images, out(), progress());
    return unusable == 0 ? ExitCode.DONE : ExitCode.BAD_INPUT;
  }

  static PerceptionModel modelAt(@Nullable Path folder) {
    return PerceptionModel.read(folder == null ? bundled("models/perception") : folder);
  }
}
