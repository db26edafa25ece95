package dev.rocbf.agent.run;

import dev.rocbf.agent.episode.Ending;
import dev.rocbf.agent.episode.Score;
import dev.rocbf.agent.scenario.Scenario;
import dev.rocbf.agent.site.EpisodePlan;
import dev.rocbf.agent.site.Track;
import dev.rocbf.bridge.Observation;
import dev.rocbf.core.BadInputException;
import dev.rocbf.core.barrier.Barrier;
import dev.rocbf.core.camera.Frame;
import dev.rocbf.core.geometry.Pose;
import dev.rocbf.core.io.Csv;
import dev.rocbf.core.io.Table;
import dev.rocbf.core.road.OpenDrive;
import dev.rocbf.core.road.RoadMap;
import dev.rocbf.core.route.Waypoint;
import dev.rocbf.core.traffic.RadarScan;
import dev.rocbf.core.traffic.RoadUser;
import dev.rocbf.core.traffic.TrafficView;
import dev.rocbf.perception.FrameFiles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** A drive read back from its folder, which holds all that is needed. */
public final class RecordedRun {
  private final RunFolder folder;
  private final RunInfo info;
  private final EpisodePlan plan;
  private final Table steps;
  private final @Nullable Map<Integer, List<RoadUser>> users;
  private @Nullable Map<Integer, RadarScan> scans;

  private RecordedRun(RunFolder folder, RunInfo info, EpisodePlan plan, Table steps) {
    this.folder = folder;
    this.info = info;
    this.plan = plan;
    this.steps = steps;
    users = Files.exists(folder.traffic()) ? TrafficLog.readUsers(folder.traffic()) : null;
  }

  /** Reads the folder that {@code drive} wrote. */
  public static RecordedRun read(Path path) {
    RunFolder folder = new RunFolder(path);
    RunInfo info = RunInfo.read(folder);
    RunInfo.Driven driven = info.episode();
    if (driven == null) {
      throw BadInputException.in(
          path,
          "was made by "
              + Csv.cell(info.kind())
              + "; a single episode, as drive records it, is needed");
    }
    RoadMap map = OpenDrive.read(folder.map(), driven.mapName());
    Track track =
        Track.of(
            map,
            Waypoint.read(folder.route()),
            driven.routeClosed(),
            Objects.requireNonNullElse(driven.startHeightM(), Double.NaN));
    Table steps = StepRow.read(folder.steps());
    if (steps.rows() == 0) {
      throw BadInputException.in(folder.steps(), "has no steps");
    }
    return new RecordedRun(folder, info, new EpisodePlan(track, driven.start()), steps);
  }

  /** Where its files are. */
  public RunFolder folder() {
    return folder;
  }

  /** Its {@code run.json}. */
  public RunInfo info() {
    return info;
  }

  /** The scenario that was driven. */
  public Scenario scenario() {
    return Scenario.of(info.scenario(), folder.info());
  }

  /** The map, route and start. */
  public EpisodePlan plan() {
    return plan;
  }

  /** Every column of {@code steps.csv}; an empty number is NaN. */
  public Table steps() {
    return steps;
  }

  /** How it went. */
  public Score score() {
    return new Score(
        folder.readSummary(),
        folder.readSummary("ending", Ending.class),
        List.of(folder.readSummary("broken", String[].class)));
  }

  /** The barrier that filtered it; null if none did. */
  public @Nullable Barrier barrier() {
    return info.models().barrier() == null ? null : Barrier.read(folder.barrier());
  }

  /** Reads the picture of a step; null if it had none. */
  public @Nullable Frame frame(int step) {
    String name = steps.texts("frame").get(step);
    return name.isEmpty() ? null : FrameFiles.read(folder.path().resolve(name));
  }

  /** What the simulator showed on a step. */
  public Observation observation(int step) {
    ToDoubleFunction<String> value = column -> steps.numbers(column)[step];
    return new Observation(
        value.applyAsDouble("time_s"),
        new Pose(
            value.applyAsDouble("x_m"), value.applyAsDouble("y_m"), value.applyAsDouble("yaw_rad")),
        value.applyAsDouble("speed_mps"),
        value.applyAsDouble("lateral_speed_mps"),
        value.applyAsDouble("yaw_rate_radps"),
        frame(step),
        value.applyAsDouble("collided") != 0,
        users == null ? null : new TrafficView(users(step), scan(step), endsScenario(step)));
  }

  /** The other road users on a step. */
  public List<RoadUser> users(int step) {
    return users == null ? List.of() : users.getOrDefault(step, List.of());
  }

  private synchronized @Nullable RadarScan scan(int step) {
    if (scans == null) {
      scans = Files.exists(folder.radar()) ? TrafficLog.readScans(folder.radar()) : Map.of();
    }
    return scans.get(step);
  }

  private boolean endsScenario(int step) {
    return step == steps.rows() - 1
        && Files.exists(folder.summary())
        && score().ending() == Ending.SCENARIO_END;
  }
}
