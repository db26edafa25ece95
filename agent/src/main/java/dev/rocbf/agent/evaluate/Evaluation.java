package dev.rocbf.agent.evaluate;

import dev.rocbf.agent.episode.Summary;
import dev.rocbf.agent.pilot.Agent;
import dev.rocbf.agent.report.EvaluationReport;
import dev.rocbf.agent.run.Drive;
import dev.rocbf.agent.run.Journal;
import dev.rocbf.agent.run.RunFolder;
import dev.rocbf.agent.run.RunInfo;
import dev.rocbf.agent.sweep.Fleet;
import dev.rocbf.agent.sweep.Simulator;
import dev.rocbf.agent.sweep.Stage;
import dev.rocbf.agent.sweep.Sweep;
import dev.rocbf.bridge.SimulatorException;
import dev.rocbf.core.BadInputException;
import dev.rocbf.core.Progress;
import dev.rocbf.core.io.Hashes;
import dev.rocbf.core.io.Json;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.ServiceLoader;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Drives many episodes into a folder, and resumes after a kill. */
public final class Evaluation {
  private static final int MAX_EPISODES = 10_000_000;

  /**
   * How much to drive and to keep.
   *
   * @param worst how many of the worst episodes to drive again and record in full
   * @param force whether to start afresh, replacing a run that is in the folder
   * @param sparkMaster the URL of a Spark master to drive the episodes on, with the fleet left to
   *     record the worst; null for none
   */
  public record Options(int episodes, int worst, boolean force, @Nullable String sparkMaster) {
    /** Options for the fleet alone. */
    public Options(int episodes, int worst, boolean force) {
      this(episodes, worst, force, null);
    }

    /** Checks the counts. */
    public Options {
      if (episodes < 1 || episodes > MAX_EPISODES || worst < 0) {
        throw new BadInputException(
            "--episodes must be 1 to " + MAX_EPISODES + ", and --worst 0 or more");
      }
    }
  }

  private Evaluation() {}

  /** Drives the episodes of the scenario's seed and the following ones, and writes the report. */
  public static Summary run(
      Agent agent, Fleet fleet, Path out, Options options, Progress progress) {
    RunFolder folder = new RunFolder(out);
    if (Files.exists(folder.summary())) {
      folder.requireWritable(options.force);
    }
    Map<String, Object> more = new HashMap<>();
    FilterTime.Meter meter = new FilterTime.Meter();
    Summary summary =
        score(
            agent.withFilterTimer(meter),
            fleet,
            folder,
            options,
            progress,
            mixing -> more.put(RecordedEvaluation.MIXING_KEY, mixing));
    meter.write(folder);
    List<Long> worst = worstSeeds(folder, options.worst);
    try (Progress.Task task = progress.start("recording the worst", worst.size())) {
      for (long seed : worst) {
        recordOnAny(agent, fleet, seed, folder.worst(seed));
        task.advance(1);
      }
    }
    more.put("violation_rate", ViolationRate.of(summary.violations(), summary.episodes()));
    more.put("worst_seeds", worst);
    folder.writeSummary(summary, more);
    EvaluationReport.write(RecordedEvaluation.read(out), agent.barrier());
    return summary;
  }

  private static Summary score(
      Agent agent,
      Fleet fleet,
      RunFolder folder,
      Options options,
      Progress progress,
      Consumer<String> onMixing) {
    String fingerprint =
        Hashes.sha256(
            agent.scenario().fingerprint()
                + Json.text(RunInfo.Models.of(agent))
                + options.episodes);
    try (Journal journal =
        Journal.open(
            new Journal.Work(folder, folder.episodes(), fingerprint, EpisodeRow.header()),
            options.force)) {
      int done = (int) journal.summary().episodes();
      if (done > 0) {
        progress.message(
            folder.path() + " already has " + done + " of the " + options.episodes + " episodes");
      }
      String mixing = journal.mixing();
      if (mixing != null && done < options.episodes) {
        progress.message("warning: " + mixing);
        onMixing.accept(mixing);
      }
      Sweep.Extent extent = new Sweep.Extent("evaluating", options.episodes, done);
      if (options.sparkMaster == null) {
        scoreOnFleet(agent, fleet, folder, extent, progress, journal);
      } else {
        scoreOnCluster(agent, fleet, folder, extent, progress, journal, options.sparkMaster);
      }
      return journal.summary();
    }
  }

  private static void scoreOnFleet(
      Agent agent,
      Fleet fleet,
      RunFolder folder,
      Sweep.Extent extent,
      Progress progress,
      Journal journal) {
    AtomicReference<@Nullable RunInfo> info = new AtomicReference<>();
    Sweep.run(
        agent,
        fleet,
        extent,
        progress,
        (stage, plan) -> {
          if (info.get() == null) {
            info.set(RunInfo.of(RunInfo.Kind.EVALUATE, stage, folder, null));
          }
          return ScoredEpisode.drive(stage, plan);
        },
        result ->
            journal.append(
                Objects.requireNonNull(info.get()), result.row(), result.summary(), () -> {}));
  }

  private static void scoreOnCluster(
      Agent agent,
      Fleet fleet,
      RunFolder folder,
      Sweep.Extent extent,
      Progress progress,
      Journal journal,
      String master) {
    Cluster cluster =
        ServiceLoader.load(Cluster.class)
            .findFirst()
            .orElseThrow(
                () ->
                    new BadInputException(
                        "Spark needs the rocbf-spark module, which the archive leaves out; run the launcher of a checkout"));
    RunInfo info;
    // Opening one stage here also finds most bad input before a cluster is involved.
    try (Stage stage = Stage.open(agent, fleet, agent.scenario().settings().seed())) {
      info = RunInfo.of(RunInfo.Kind.EVALUATE, stage, folder, null);
    }
    Parcel parcel = Parcel.of(agent, extent.episodes());
    try (Progress.Task task = progress.start(extent.label(), extent.end() - extent.done())) {
      cluster.score(
          master,
          fleet.patience(),
          parcel,
          extent.done(),
          result -> {
            journal.append(info, result.row(), result.summary(), () -> {});
            task.advance(1);
          });
    }
  }

  private static List<Long> worstSeeds(RunFolder folder, int count) {
    WorstEpisodes worst = new WorstEpisodes(count);
    ListedEpisode.forEach(folder, worst::offer);
    return worst.ranked().stream().map(ListedEpisode::seed).toList();
  }

  /** Some of the fleet may have died during the sweep. */
  private static void recordOnAny(Agent agent, Fleet fleet, long seed, RunFolder folder) {
    List<Simulator> simulators = fleet.simulators();
    try {
      Drive.record(agent, fleet, seed, folder, Progress.NONE);
    } catch (SimulatorException e) {
      if (simulators.size() == 1) {
        throw e;
      }
      recordOnAny(agent, fleet.with(simulators.subList(1, simulators.size())), seed, folder);
    }
  }
}
