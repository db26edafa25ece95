package dev.rocbf.agent.collect;

import dev.rocbf.agent.episode.Score;
import dev.rocbf.agent.episode.Step;
import dev.rocbf.agent.episode.Summary;
import dev.rocbf.agent.pilot.Agent;
import dev.rocbf.agent.pilot.SpeedLimit;
import dev.rocbf.agent.run.Journal;
import dev.rocbf.agent.run.RunFolder;
import dev.rocbf.agent.run.RunInfo;
import dev.rocbf.agent.run.StepRow;
import dev.rocbf.agent.scenario.Scenario;
import dev.rocbf.agent.scenario.Settings;
import dev.rocbf.agent.site.EpisodePlan;
import dev.rocbf.agent.sweep.Fleet;
import dev.rocbf.agent.sweep.Stage;
import dev.rocbf.agent.sweep.Sweep;
import dev.rocbf.core.BadInputException;
import dev.rocbf.core.Progress;
import dev.rocbf.core.camera.CameraSpec;
import dev.rocbf.core.camera.Frame;
import dev.rocbf.core.geometry.Pose;
import dev.rocbf.core.io.AtomicFiles;
import dev.rocbf.core.route.Course;
import dev.rocbf.perception.FrameFiles;
import dev.rocbf.perception.internal.FrameLabel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Collects a scenario's demonstrations into a run folder, and resumes after a kill. */
public final class Collect {
  private record Recording(RunInfo info, String rows, List<Picture> pictures, Summary summary) {}

  private record Picture(String name, byte[] png, FrameLabel label) {}

  private final RunFolder folder;
  private final Settings settings;
  private volatile @Nullable RunInfo info;

  private Collect(RunFolder folder, Settings settings) {
    this.folder = folder;
    this.settings = settings;
  }

  /**
   * Drives the expert as the scenario's {@code collect} block says. Episodes that the folder
   * already has are not driven again.
   *
   * @param force whether to start afresh, replacing a run that is in {@code out}
   */
  public static Summary run(
      Scenario scenario, Fleet fleet, Path out, boolean force, Progress progress) {
    return run(scenario, agent -> agent, fleet, out, force, progress);
  }

  /**
   * The same with an expert of your own, such as {@code agent -> agent.withController(...)}.
   * Nothing tells whether it is still the one that drove earlier episodes, so it never goes on with
   * a folder.
   *
   * @throws BadInputException if that expert fails; the episodes before are kept
   */
  public static Summary run(
      Scenario scenario,
      UnaryOperator<Agent> driver,
      Fleet fleet,
      Path out,
      boolean force,
      Progress progress) {
    Scenario expert = scenario.asDemonstrations();
    RunFolder folder = new RunFolder(out);
    Collect collect = new Collect(folder, expert.settings());
    int episodes = expert.settings().collect().episodes();
    boolean atNose = scenario.settings().camera() == null && expert.settings().camera() != null;
    // The expert needs no models, so their folder is never read.
    try (Agent agent = driver.apply(Agent.load(atNose ? expert.with("camera", "") : expert, out));
        Journal journal = journal(agent, expert, folder, force)) {
      int done = (int) journal.summary().episodes();
      if (done > 0) {
        progress.message(out + " already has " + done + " of the " + episodes + " episodes");
      }
      if (done < episodes) {
        if (journal.mixing() != null) {
          progress.message("warning: " + journal.mixing());
        }
        CameraSpec begunWith = done > 0 ? RunInfo.read(folder).camera() : null;
        Sweep.run(
            begunWith != null
                ? agent.withCamera(begunWith)
                : atNose ? agent.withCameraAtNose() : agent,
            fleet,
            new Sweep.Extent("collecting", episodes, done),
            progress,
            collect::record,
            recording -> collect.store(recording, journal));
      }
      folder.writeSummary(journal.summary(), Map.of());
      return journal.summary();
    }
  }

  private static Journal journal(Agent agent, Scenario expert, RunFolder folder, boolean force) {
    boolean own = agent.hasCustomNominal();
    if (own) {
      folder.requireWritable(force);
    }
    String fingerprint = expert.fingerprint() + (own ? " by another expert" : "");
    return Journal.open(
        new Journal.Work(folder, folder.steps(), fingerprint, StepRow.header()), force || own);
  }

  private Recording record(Stage stage, EpisodePlan plan) {
    int episode = (int) (plan.start().seed() - settings.seed());
    int frameEvery = settings.collect().frameEvery();
    StringBuilder rows = new StringBuilder();
    List<Picture> pictures = new ArrayList<>();
    Score score =
        stage.drive(
            plan,
            step -> {
              SpeedLimit limit = step.decision().limit();
              if (limit != null && limit.reason() == SpeedLimit.Reason.CONTROLLER_FAILED) {
                throw new BadInputException(
                    "episode " + episode + " is no demonstration: " + limit.cause());
              }
              Frame frame = step.observation().frame();
              String name = "";
              if (frame != null && frameEvery > 0 && step.index() % frameEvery == 0) {
                name = RunFolder.frameName(episode, step.index());
                pictures.add(new Picture(name, FrameFiles.png(frame), labelOf(stage, plan, step)));
              }
              rows.append(new StepRow(episode, step, plan.start().weather(), name).line());
            });
    RunInfo described = info;
    if (described == null) {
      described = RunInfo.of(RunInfo.Kind.COLLECT, stage, folder, null);
      if (Boolean.TRUE.equals(settings.collect().randomCameras())) {
        // No one camera speaks for the run; each frame's is in its label.
        described =
            new RunInfo(
                described.kind(),
                described.scenario(),
                null,
                described.vehicle(),
                described.models(),
                described.customNominal(),
                null,
                false,
                false,
                described.custom(),
                null);
      }
      info = described;
    }
    return new Recording(described, rows.toString(), pictures, score.summary());
  }

  private static FrameLabel labelOf(Stage stage, EpisodePlan plan, Step step) {
    Course course = plan.track().course();
    Pose centre =
        course.route().poseAt(step.truth().sM()).moved(0, step.ground().laneCentreOffsetM());
    LaneSurvey survey =
        new LaneSurvey(
            course.map(), step.observation().rearAxle(), centre, step.ground().heightM());
    return new FrameLabel(
        Objects.requireNonNull(stage.agent().camera()),
        survey.ownLane(),
        survey.surroundings(stage.drawnVehicles()));
  }

  private void store(Recording recording, Journal journal) {
    journal.append(
        recording.info,
        recording.rows,
        recording.summary,
        () -> {
          for (Picture picture : recording.pictures) {
            Path file = folder.path().resolve(picture.name);
            AtomicFiles.write(file, picture.png);
            picture.label.writeFor(file);
          }
        });
  }
}
