package dev.rocbf.cli;

import dev.rocbf.core.io.AtomicFiles;
import dev.rocbf.training.perception.PerceptionOptions;
import dev.rocbf.training.perception.PerceptionTrainer;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "perception",
    description =
        "Trains ResNet18 on collected frames and calibrates its error bound on roads held out from training. The same command resumes an interrupted run.",
    footer = {"", "Example:", "  rocbf train perception runs/frames --width 0.25 --out my-network"},
    showDefaultValues = true,
    sortOptions = false)
final class TrainPerceptionCommand extends BaseCommand {
  private static final PerceptionOptions DEFAULT = PerceptionOptions.DEFAULT;

  @Parameters(
      arity = "1..*",
      paramLabel = "DATA",
      description = "Folders that collect wrote, or of pictures with camera.json and labels.csv.")
  List<Path> data;

  @Option(names = "--out", required = true, paramLabel = "DIR", description = "The model's folder.")
  Path out;

  @Option(names = "--force", description = "Replace a model or a checkpoint that is there.")
  boolean force;

  @Option(
      names = "--from",
      paramLabel = "PATH",
      description = "Start from a model's folder, or from ResNet18 weights in a safetensors file.")
  @Nullable String from;

  @Option(
      names = "--width",
      paramLabel = "SHARE",
      description =
          "Channels as a share of ResNet18's: 1 unless given; the bundled network has 0.25.")
  @Nullable Double width;

  @Option(names = "--epochs", paramLabel = "N", description = "Passes over the frames.")
  int epochs = DEFAULT.epochs();

  @Option(names = "--batch-size", paramLabel = "N", description = "Frames in a step.")
  int batchSize = DEFAULT.batchSize();

  @Option(
      names = "--learning-rate",
      paramLabel = "RATE",
      description = "The peak rate: 0.02 unless given, or 0.005 with --from.")
  @Nullable Double learningRate;

  @Option(names = "--rows", paramLabel = "N", description = "Height of the network's input.")
  int rows = DEFAULT.rows();

  @Option(names = "--columns", paramLabel = "N", description = "Width of the network's input.")
  int columns = DEFAULT.columns();

  @Option(
      names = "--level",
      paramLabel = "SHARE",
      description = "Frames that the bound is to cover.")
  double level = DEFAULT.level();

  @Option(names = "--seed", paramLabel = "N", description = "For weights, order and augmentation.")
  long seed = DEFAULT.seed();

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Native threads; 0 for all cores but one, up to 8. Use 1 on a busy machine.")
  int threads = DEFAULT.threads();

  @Override
  public Integer call() {
    PerceptionOptions options =
        new PerceptionOptions(
            width, rows, columns, epochs, batchSize, learningRate, level, seed, threads, from);
    if (force) {
      PerceptionTrainer.discardCheckpoint(out);
    }
    AtomicFiles.requireFree(out, force || PerceptionTrainer.canResume(out));
    CalibrateCommand.describe(PerceptionTrainer.train(data, out, options, progress()), out());
    return ExitCode.DONE;
  }
}
