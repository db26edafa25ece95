package dev.rocbf.cli;

import dev.rocbf.core.BadInputException;
import dev.rocbf.core.io.AtomicFiles;
import dev.rocbf.core.io.Json;
import dev.rocbf.perception.Calibration;
import dev.rocbf.perception.LaneTracker;
import dev.rocbf.perception.PerceptionModel;
import dev.rocbf.perception.TrackerSettings;
import dev.rocbf.training.perception.Accuracy;
import dev.rocbf.training.perception.Calibrator;
import dev.rocbf.training.perception.PerceptionOptions;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "calibrate",
    description =
        "Finds a network's error bound on frames that it has never seen, or checks the bound that it has.",
    footer = {
      "",
      "Example:",
      "  rocbf calibrate runs/new-town --check",
      "  rocbf calibrate runs/held-out --onnx mine.onnx --out my-network"
    },
    sortOptions = false)
final class CalibrateCommand extends BaseCommand {
  @Parameters(
      arity = "1..*",
      paramLabel = "DATA",
      description = "Folders that collect wrote, or of pictures with camera.json and labels.csv.")
  List<Path> data;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The new model's folder; with --check, a folder for report.html.")
  @Nullable Path out;

  @Option(names = "--force", description = "Replace what is there.")
  boolean force;

  @Option(
      names = "--model",
      paramLabel = "DIR",
      description = "A model; the bundled one unless given.")
  @Nullable Path model;

  @Option(
      names = "--check",
      description =
          "Keep the bound, and print its coverage and the error as JSON. Exits with 1 if the coverage is below --level.")
  boolean check;

  @Option(
      names = "--level",
      paramLabel = "SHARE",
      description = "Frames that the bound is to cover: 0.995 unless given, or 0.99 with --check.")
  @Nullable Double level;

  @Option(
      names = "--label-error",
      paramLabel = "METRES",
      description =
          "With --check: how wrong the labels may be. An error counts as covered that far past its bound.")
  double labelErrorM;

  @ArgGroup(exclusive = false, heading = "Your own network:%n")
  @Nullable OwnNetwork own;

  private static final double CHECKED_LEVEL = 0.99;

  static final class OwnNetwork {
    @Option(
        names = "--onnx",
        required = true,
        paramLabel = "FILE",
        description =
            "Takes RGB floats [n, 3, rows, columns]; gives the cross-track error in metres, right positive.")
    Path onnx;

    @Option(
        names = "--mean",
        split = ",",
        paramLabel = "M",
        description = "Subtracted from red, green and blue of 0 to 1; ImageNet's unless given.")
    @Nullable List<Double> mean;

    @Option(
        names = "--std",
        split = ",",
        paramLabel = "S",
        description = "What they are then divided by; ImageNet's unless given.")
    @Nullable List<Double> std;
  }

  @Override
  public Integer call() {
    if (own != null && (check || model != null)) {
      throw new BadInputException(
          "--onnx makes a new model, so it goes with neither --check nor --model");
    }
    if (out != null) {
      AtomicFiles.requireFree(out, force);
    }
    if (check) {
      Accuracy accuracy =
          Calibrator.check(EstimateCommand.modelAt(model), data, labelErrorM, out, progress());
      out().print(Json.text(accuracy));
      out().flush();
      return accuracy.reaches(level == null ? CHECKED_LEVEL : level)
          ? ExitCode.DONE
          : ExitCode.FAILED;
    }
    if (labelErrorM != 0) {
      throw new BadInputException(
          "--label-error goes with --check; a new bound takes the labels as they are");
    }
    if (out == null) {
      throw new BadInputException(
          "give --out DIR for the calibrated model, or --check to measure only");
    }
    double wanted = level == null ? PerceptionOptions.DEFAULT.level() : level;
    describe(
        own == null
            ? Calibrator.recalibrate(EstimateCommand.modelAt(model), data, wanted, out, progress())
            : Calibrator.adopt(own.onnx, own.mean, own.std, data, wanted, out, progress()),
        out());
    return ExitCode.DONE;
  }

  static void describe(PerceptionModel model, PrintWriter out) {
    Calibration calibration = model.calibration();
    out.printf(
        Locale.ROOT,
        "error bound %.3f m at level %s, from %d frames of %d held-out stretches%n",
        calibration.usualBoundM(),
        calibration.level(),
        calibration.frames(),
        calibration.stretches());
    if (calibration.factors() != null) {
      out.printf(
          Locale.ROOT,
          "that is the usual bound; each frame has its own, of up to %.3f m%nreads %s, and the lane at %d distances ahead%n",
          calibration.errorBoundM(),
          model.readsAnyCamera() ? "any camera" : "only the cameras of those frames",
          calibration.factors().ahead().size());
    } else {
      out.printf(
          Locale.ROOT,
          "needs a barrier proved for %.3f m of estimation error%n",
          LaneTracker.neededBoundM(calibration.errorBoundM(), TrackerSettings.DEFAULT));
    }
    out.println("report: " + model.networkFile().resolveSibling("report.html"));
  }
}
