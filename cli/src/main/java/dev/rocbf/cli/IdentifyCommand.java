package dev.rocbf.cli;

import dev.rocbf.core.BadInputException;
import dev.rocbf.core.io.AtomicFiles;
import dev.rocbf.core.model.VehicleModel;
import dev.rocbf.training.identify.Identification;
import dev.rocbf.training.identify.Identifier;
import dev.rocbf.training.identify.IdentifyOptions;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "identify",
    description =
        "Fits the speed model, the steering's gain and lag, and the error bounds dF and dG.",
    footer = {"", "Example:", "  rocbf identify runs/demonstrations --out vehicle.json"})
final class IdentifyCommand extends BaseCommand {
  @Parameters(
      paramLabel = "DATA",
      arity = "0..*",
      description =
          "Run folders, CARLA's recorder files, CSV tables of lane states, or CSV logs with time_s, x_m, y_m, yaw_deg and steer.")
  List<Path> data = new ArrayList<>();

  @Option(
      names = "--out",
      required = true,
      paramLabel = "FILE",
      description = "The model, as JSON.")
  Path out;

  @Option(names = "--paper", description = "Write the paper's constants, and read no data.")
  boolean paper;

  @Option(
      names = "--coverage",
      paramLabel = "SHARE",
      description = "Of the steps, what each axis's bound covers (default: ${DEFAULT-VALUE}).")
  double coverage = IdentifyOptions.DEFAULT.coverage();

  @Option(
      names = "--gain-tolerance",
      paramLabel = "SHARE",
      description = "How far the steering gain may vary; adds to dG (default: ${DEFAULT-VALUE}).")
  double gainTolerance = IdentifyOptions.DEFAULT.gainTolerance();

  @Option(
      names = "--steer-rate",
      paramLabel = "PER_S",
      description = "dF covers the lag of steering up to this fast (default: ${DEFAULT-VALUE}).")
  double steerRatePerS = IdentifyOptions.DEFAULT.steerRatePerS();

  @Option(
      names = "--max-steer",
      paramLabel = "TAN",
      description =
          "Leave out harder steering, under which tyres slide (default: ${DEFAULT-VALUE}).")
  double maxSteerTan = IdentifyOptions.DEFAULT.maxSteerTan();

  @Option(
      names = "--lock",
      paramLabel = "DEGREES",
      description =
          "The wheel angle at steer 1, for a log with CARLA's steer (default: ${DEFAULT-VALUE}).")
  double lockDeg = IdentifyOptions.DEFAULT.lockDeg();

  @Option(
      names = "--wheelbase",
      paramLabel = "M",
      description = "Compare the gain with that of an ideal bicycle of this wheelbase.")
  double wheelbaseM;

  @Option(
      names = "--tick",
      paramLabel = "S",
      description = "The time between rows, for a table without a time column (default: inferred).")
  double tickS;

  @Option(
      names = "--actor",
      paramLabel = "ID",
      description =
          "The vehicle to read from a recorder file (default: its hero, or its only one).")
  long actor;

  @Option(names = "--force", description = "Replace the file if it exists.")
  boolean force;

  @Override
  public Integer call() {
    if (paper != data.isEmpty()) {
      throw new BadInputException("give either DATA to fit, or --paper");
    }
    AtomicFiles.requireFree(out, force);
    if (paper) {
      Identification.writeModel(out, VehicleModel.PAPER);
      return ExitCode.DONE;
    }
    Identification identification = Identifier.identify(data, options(), progress());
    identification.write(out);
    out().print(identification.describe());
    out().flush();
    return ExitCode.DONE;
  }

  private IdentifyOptions options() {
    try {
      return new IdentifyOptions(
          coverage, gainTolerance, steerRatePerS, maxSteerTan, lockDeg, wheelbaseM, tickS, actor);
    } catch (IllegalArgumentException e) {
      // The library names its own fields; the user typed flags.
      String[] words = String.valueOf(e.getMessage()).split(" ", 2);
      String flag = words[0].replaceFirst("_(per_s|tan|deg|m|s)$", "").replace('_', '-');
      throw new BadInputException("--" + flag + " " + words[words.length - 1], e);
    }
  }
}
