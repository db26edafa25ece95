package dev.rocbf.agent.run;

import dev.rocbf.agent.episode.Episode;
import dev.rocbf.agent.episode.Score;
import dev.rocbf.agent.pilot.Agent;
import dev.rocbf.agent.report.RunReport;
import dev.rocbf.agent.site.EpisodePlan;
import dev.rocbf.agent.site.Track;
import dev.rocbf.agent.sweep.Fleet;
import dev.rocbf.agent.sweep.Simulator;
import dev.rocbf.agent.sweep.Stage;
import dev.rocbf.agent.sweep.internal.FreeStarts;
import dev.rocbf.agent.sweep.internal.SetupWarnings;
import dev.rocbf.core.Progress;
import dev.rocbf.core.barrier.Barrier;
import dev.rocbf.core.io.AtomicFiles;
import dev.rocbf.core.io.Csv;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Drives one episode into a run folder. */
public final class Drive {
  private Drive() {}

  /**
   * Drives the episode of the scenario's seed, and writes its run and report.
   *
   * @param force whether to replace a run that is already in {@code out}
   */
  public static Score run(Agent agent, Fleet fleet, Path out, boolean force, Progress progress) {
    RunFolder folder = new RunFolder(out);
    folder.requireWritable(force);
    return record(agent, fleet, agent.scenario().settings().seed(), folder, progress);
  }

  /**
   * Drives the episode of a seed, replacing any run in the folder once the simulator has answered.
   */
  public static Score record(
      Agent agent, Fleet fleet, long seed, RunFolder folder, Progress progress) {
    Score score = driveInto(agent, fleet, seed, folder, progress);
    conclude(folder, score);
    return score;
  }

  /**
   * As {@link #run}, paced by the clock. {@link RunFolder#readTiming} then says how well the pace
   * was kept.
   */
  public static Score inRealTime(
      Agent agent, Fleet fleet, Path out, boolean force, Progress progress) {
    RunFolder folder = new RunFolder(out);
    folder.requireWritable(force);
    Pace pace = new Pace(agent.scenario().settings().tickS(), Pace.Clock.SYSTEM);
    Simulator paced =
        (setup, scenario) ->
            new PacedBridge(
                fleet.simulators().get(0).connect(setup, scenario), setup.camera() != null, pace);
    Score score =
        driveInto(
            agent,
            fleet.with(List.of(paced)),
            agent.scenario().settings().seed(),
            folder,
            progress);
    conclude(folder, score, pace.timing());
    return score;
  }

  private static Score driveInto(
      Agent agent, Fleet fleet, long seed, RunFolder folder, Progress progress) {
    SetupWarnings cautions = new SetupWarnings(agent, progress);
    try (Stage stage = Stage.open(agent, cautions.watching(fleet), seed)) {
      return FreeStarts.drive(
          stage::plan,
          seed,
          plan -> {
            plan.track().warnings().forEach(cautions::tell);
            return driveInto(stage, plan, folder, progress);
          });
    }
  }

  private static Score driveInto(
      Stage stage, EpisodePlan plan, RunFolder folder, Progress progress) {
    Agent agent = stage.agent();
    folder.clear();
    RunInfo.of(RunInfo.Kind.DRIVE, stage, folder, plan).write(folder);
    copyInputs(agent, plan.track(), folder);
    try (StepLog log = new StepLog(folder, plan.start().weather(), stage.agent().camera());
        Progress.Task task =
            progress.start("driving", Episode.mostSteps(agent.scenario().settings()))) {
      return stage.drive(
          plan,
          step -> {
            log.add(step);
            task.advance(1);
          });
    }
  }

  /** Writes the summary and the report of a drive whose steps are on disk. */
  public static void conclude(RunFolder folder, Score score) {
    conclude(folder, score, folder.readTiming());
  }

  private static void conclude(RunFolder folder, Score score, @Nullable Timing timing) {
    Map<String, Object> more =
        new HashMap<>(Map.of("ending", score.ending(), "broken", score.broken()));
    if (timing != null) {
      more.put(RunFolder.TIMING_KEY, timing);
    }
    if (RunInfo.read(folder).shielded()) {
      more.put("not_measured", List.of("collisions"));
    }
    folder.writeSummary(score.summary(), more);
    RunReport.write(RecordedRun.read(folder.path()));
  }

  static void copyInputs(Agent agent, Track track, RunFolder folder) {
    AtomicFiles.write(folder.map(), track.course().map().openDrive());
    AtomicFiles.write(
        folder.route(),
        "x_m,y_m\n"
            + track.waypoints().stream()
                .map(point -> Csv.line(List.of(point.xM(), point.yM())))
                .collect(Collectors.joining()));
    Barrier barrier = agent.barrier();
    if (barrier != null) {
      barrier.write(folder.barrier());
    }
  }
}
