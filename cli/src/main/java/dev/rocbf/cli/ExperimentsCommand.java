package dev.rocbf.cli;

import dev.rocbf.agent.collect.Collect;
import dev.rocbf.agent.experiment.Experiments;
import dev.rocbf.agent.experiment.Outcome;
import dev.rocbf.agent.experiment.Study;
import dev.rocbf.agent.scenario.Scenario;
import dev.rocbf.agent.sweep.Fleet;
import dev.rocbf.core.BadInputException;
import dev.rocbf.core.barrier.Barrier;
import dev.rocbf.core.io.AtomicFiles;
import dev.rocbf.core.io.Csv;
import dev.rocbf.core.io.Spelling;
import dev.rocbf.training.barrier.BarrierLearner;
import dev.rocbf.training.barrier.LearnedBarrier;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "experiments",
    description = {
      "Runs the paper's experiments and plots its figures: the filter alone against the expert, on true state and from the camera, and the robust barrier against one with all bounds zero.",
      "Exits 0 whichever way the results fall."
    },
    footer = {
      "",
      "Example:",
      "  rocbf experiments --map Town06.xodr --training-course train.csv \\",
      "      --test-course test.csv --out runs/experiments"
    })
final class ExperimentsCommand extends BaseCommand {
  @Mixin OutputOptions output;
  @Mixin FleetOptions simulators;

  @Option(
      names = "--map",
      required = true,
      paramLabel = "MAP",
      description = "An OpenDRIVE file, or a CARLA town's name.")
  String map;

  @Option(
      names = "--training-course",
      required = true,
      paramLabel = "CSV",
      description = "Waypoints. Episodes start anywhere along them.")
  Path trainingCourse;

  @Option(
      names = "--test-course",
      required = true,
      paramLabel = "CSV",
      description = "Waypoints. Episodes run from the first to the last.")
  Path testCourse;

  @Option(
      names = "--only",
      split = ",",
      paramLabel = "PART",
      description = "Some of state, camera, baseline and frames. Default: all.")
  List<String> only = new ArrayList<>();

  @Option(
      names = "--starts",
      paramLabel = "N",
      description = "Starts in each comparison. Default: the paper's 250, 300 and 200.")
  @Nullable Integer starts;

  @Option(
      names = "--duration-s",
      paramLabel = "S",
      description = "Of an episode on the training course. Default: 20.")
  double durationS = 20;

  @Option(names = "--seed", paramLabel = "N", description = "Of the first start. Default: 1.")
  long seed = 1;

  @Option(
      names = "--models",
      paramLabel = "DIR",
      description = "A folder with barrier.json and perception/, in place of the bundled models.")
  Path models = bundled("models");

  @Option(
      names = "--baseline",
      paramLabel = "FILE",
      description = "The barrier to compare with. Default: one is learned with all bounds zero.")
  @Nullable Path baseline;

  @Override
  public Integer call() {
    Study study =
        new Study(map, trainingCourse, testCourse, models, parts(), starts, durationS, seed);
    Fleet fleet = simulators.fleet();
    AtomicFiles.requireFree(output.folder, output.force);
    Barrier given = baseline == null ? null : Barrier.read(baseline);
    List<Outcome> outcomes =
        Experiments.run(
            study,
            robust -> given == null ? learnBaseline(robust, fleet) : given,
            fleet,
            output.folder,
            progress());
    out().print(Outcome.table(outcomes));
    out().println("Report: " + output.folder.resolve("report.html"));
    return ExitCode.DONE;
  }

  private Set<Study.Part> parts() {
    List<String> names = Arrays.stream(Study.Part.values()).map(Csv::cell).toList();
    Set<Study.Part> parts = EnumSet.noneOf(Study.Part.class);
    for (String name : only.isEmpty() ? names : only) {
      if (!names.contains(name.toLowerCase(Locale.ROOT))) {
        throw new BadInputException(
            "--only: no part is named " + name + "; " + Spelling.hint(name, names));
      }
      parts.add(Study.Part.valueOf(name.toUpperCase(Locale.ROOT)));
    }
    return parts;
  }

  private Barrier learnBaseline(Barrier robust, Fleet fleet) {
    Path data = output.folder.resolve("demonstrations");
    Collect.run(
        Scenario.read(bundled("scenarios/learn/barrier.yaml")),
        fleet,
        data,
        output.force,
        progress());
    LearnedBarrier learned = BarrierLearner.baselineOf(robust, List.of(data), progress());
    learned.write(output.folder.resolve("baseline.json"));
    progress().message(learned.describe().strip());
    return learned.barrier();
  }
}
