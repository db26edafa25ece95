package dev.rocbf.agent.run;

import dev.rocbf.agent.episode.Episode;
import dev.rocbf.agent.episode.Score;
import dev.rocbf.agent.pilot.Agent;
import dev.rocbf.agent.report.RunReport;
import dev.rocbf.agent.site.EpisodePlan;
import dev.rocbf.agent.site.Track;
import dev.rocbf.agent.sweep.Fleet;
import dev.rocbf.agent.sweep.Stage;
import dev.rocbf.core.Progress;
import dev.rocbf.core.barrier.Barrier;
import dev.rocbf.core.io.AtomicFiles;
import dev.rocbf.core.io.Csv;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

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
    Score score;
    try (Stage stage = Stage.open(agent, fleet, seed)) {
      EpisodePlan plan = stage.plan(seed);
      folder.clear();
      RunInfo.of(RunInfo.Kind.DRIVE, stage, folder, plan).write(folder);
      copyInputs(agent, plan.track(), folder);
      try (StepLog log = new StepLog(folder, plan.start().weather(), agent.camera());
          Progress.Task task =
              progress.start("driving", Episode.mostSteps(agent.scenario().settings()))) {
        score =
            stage.drive(
                plan,
                step -> {
                  log.add(step);
                  task.advance(1);
                });
      }
    }
    conclude(folder, score);
    return score;
  }

  /** Writes the summary and the report of a drive whose steps are on disk. */
  public static void conclude(RunFolder folder, Score score) {
    folder.writeSummary(
        score.summary(), Map.of("ending", score.ending(), "broken", score.broken()));
    RunReport.write(RecordedRun.read(folder.path()));
  }

  private static void copyInputs(Agent agent, Track track, RunFolder folder) {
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
