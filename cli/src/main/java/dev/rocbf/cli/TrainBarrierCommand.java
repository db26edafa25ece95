package dev.rocbf.cli;

import dev.rocbf.core.BadInputException;
import dev.rocbf.core.Progress;
import dev.rocbf.core.io.AtomicFiles;
import dev.rocbf.core.model.VehicleModel;
import dev.rocbf.core.road.OpenDrive;
import dev.rocbf.training.barrier.BarrierLearner;
import dev.rocbf.training.barrier.BarrierOptions;
import dev.rocbf.training.barrier.LearnedBarrier;
import dev.rocbf.training.barrier.Preset;
import dev.rocbf.training.barrier.SystemOptions;
import dev.rocbf.training.identify.Identification;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "barrier",
    description = {
      "Learns a barrier from demonstrations, and trains on counterexamples until it is proved for its idealised model.",
      "Exits 1 if the proof does not close; the file is then written without one."
    },
    footer = {"", "Example:", "  rocbf train barrier runs/demonstrations --out barrier.json"})
final class TrainBarrierCommand extends BaseCommand {
  @Parameters(
      paramLabel = "DATA",
      arity = "1..*",
      description =
          "Run folders, CSV tables with our column names or the paper's, or with --map logs of poses.")
  List<Path> data = new ArrayList<>();

  @Option(
      names = "--system",
      paramLabel = "FILE",
      description =
          "Learn for the system in this YAML file, and not for a car; see docs/systems.md.")
  @Nullable Path system;

  @Option(
      names = "--tick",
      paramLabel = "S",
      description =
          "With --system: prove it for a filter that acts this often (default: continuously).")
  @Nullable Double tickS;

  @Option(
      names = "--map",
      paramLabel = "FILE",
      description = "The OpenDRIVE map on which logs of poses were driven.")
  @Nullable Path map;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "FILE",
      description =
          "The barrier, as JSON. A picture of its set goes beside it, as SVG, or with --system as HTML.")
  Path out;

  @Option(
      names = "--preset",
      paramLabel = "NAME",
      description = "default, fourier, baseline, paper-margin, paper or paper-camera.")
  String preset = "default";

  @Option(
      names = "--model",
      paramLabel = "FILE",
      description = "A model from 'identify', or 'paper' (default: identified from DATA).")
  @Nullable String model;

  @Option(
      names = "--limit",
      paramLabel = "M",
      description = "The greatest cross-track error (default: 0.85).")
  @Nullable Double limitM;

  @Option(names = "--estimation-error", paramLabel = "M", description = "dX (default: 0.2).")
  @Nullable Double estimationErrorM;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "The same seed gives the same barrier (default: ${DEFAULT-VALUE}).")
  long seed = BarrierOptions.DEFAULT.seed();

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description = "Any other setting, such as solver.steps=4000; see docs/barrier-learning.md.")
  Map<String, String> settings = new LinkedHashMap<>();

  @Option(names = "--force", description = "Replace the file if it exists.")
  boolean force;

  @Override
  public Integer call() {

    Map<String, String> changes = new LinkedHashMap<>(Map.of("seed", String.valueOf(seed)));
    if (system != null) {
      return forSystem(system, changes);
    }
    if (tickS != null) {
      throw new BadInputException(
          "--tick is for --system; a car's sampled loop is proved by 'train guard'");
    }
    Preset named = Preset.named(preset);
    if (limitM != null) {
      changes.put("limit.cross_track_m", limitM.toString());
    }
    if (estimationErrorM != null) {
      changes.put("estimation_error_m", estimationErrorM.toString());
    }
    changes.putAll(settings);
    BarrierOptions options = named.options().with(changes);
    Path picture = besideOut(".svg");
    AtomicFiles.requireFree(out, force);
    AtomicFiles.requireFree(picture, force);
    Progress progress = progress();
    VehicleModel car =
        model == null
            ? (named.usesPaperModel() ? VehicleModel.PAPER : null)
            : model.equals("paper") ? VehicleModel.PAPER : Identification.readModel(Path.of(model));
    LearnedBarrier learned =
        BarrierLearner.learn(
            data, map == null ? null : OpenDrive.read(map), car, options, progress);
    learned.write(out);
    Objects.requireNonNull(learned.picture()).write(picture);
    progress.message("the set is drawn over the data in " + picture);
    out().print(learned.describe());
    out().flush();
    if (learned.failed()) {
      progress.message(learned.advice());
      return ExitCode.FAILED;
    }
    return ExitCode.DONE;
  }

  private int forSystem(Path file, Map<String, String> changes) {
    for (String option : List.of("--map", "--preset", "--model", "--limit", "--estimation-error")) {
      if (spec.commandLine().getParseResult().hasMatchedOption(option)) {
        throw new BadInputException(
            option + " is for a car; with --system, the system's file says such things");
      }
    }
    if (tickS != null) {
      changes.put("tick_s", tickS.toString());
    }
    changes.putAll(settings);
    return new SystemCommands(out(), progress())
        .train(file, data, SystemOptions.DEFAULT.with(changes), out, besideOut(".html"), force);
  }

  private Path besideOut(String extension) {
    return out.resolveSibling(
        String.valueOf(out.getFileName()).replaceFirst("(?i)\\.json$", "") + extension);
  }
}
