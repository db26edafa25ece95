package dev.rocbf.agent.run;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rocbf.agent.episode.Episode;
import dev.rocbf.agent.pilot.Agent;
import dev.rocbf.agent.scenario.Scenario;
import dev.rocbf.agent.scenario.Settings;
import dev.rocbf.agent.site.EpisodePlan;
import dev.rocbf.agent.site.Track;
import dev.rocbf.agent.sweep.Stage;
import dev.rocbf.bridge.VehicleInfo;
import dev.rocbf.core.BadInputException;
import dev.rocbf.core.barrier.Barrier;
import dev.rocbf.core.camera.CameraSpec;
import dev.rocbf.core.following.FollowingBarrier;
import dev.rocbf.core.io.Json;
import dev.rocbf.perception.PerceptionModel;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The content of {@code run.json}.
 *
 * @param scenario with every default filled in, and paths relative to the run's folder
 * @param customNominal whether a program replaced the scenario's nominal controller
 * @param episode what the seed decided; only a drive has it
 * @param refreshed whether {@code replay --update} has rewritten the agent's outputs, which are
 *     then no longer the ones that moved the car
 * @param shielded whether a script drove through the Python shield, and so worked the pedals too
 * @param custom as {@link Agent#customParts}; null if there are none. No command is ever run from
 *     here
 * @param sensorErrors as the seed of a drive drew them; null with ideal sensors
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record RunInfo(
    Kind kind,
    JsonNode scenario,
    @Nullable CameraSpec camera,
    VehicleInfo vehicle,
    Models models,
    boolean customNominal,
    @Nullable Driven episode,
    boolean refreshed,
    @JsonInclude(JsonInclude.Include.NON_DEFAULT) @JsonSetter(nulls = Nulls.AS_EMPTY)
        boolean shielded,
    @Nullable Map<String, String> custom,
    @Nullable Map<String, Double> sensorErrors) {
  private static final String FORMAT = "rocbf-run";
  private static final int VERSION = 3;

  /** A run whose loop was rocbf's own. */
  public RunInfo(
      Kind kind,
      JsonNode scenario,
      @Nullable CameraSpec camera,
      VehicleInfo vehicle,
      Models models,
      boolean customNominal,
      @Nullable Driven episode,
      boolean refreshed) {
    this(kind, scenario, camera, vehicle, models, customNominal, episode, refreshed, false);
  }

  /** A run that names no parts of the user's, and no errors of its sensors. */
  public RunInfo(
      Kind kind,
      JsonNode scenario,
      @Nullable CameraSpec camera,
      VehicleInfo vehicle,
      Models models,
      boolean customNominal,
      @Nullable Driven episode,
      boolean refreshed,
      boolean shielded) {
    this(
        kind,
        scenario,
        camera,
        vehicle,
        models,
        customNominal,
        episode,
        refreshed,
        shielded,
        null,
        null);
  }

  /** The parts that were the user's own, as {@link Agent#customParts} has them. */
  public Map<String, String> customParts() {
    return custom != null ? custom : customNominal ? Map.of("controller", "") : Map.of();
  }

  /** The command that made a run. */
  public enum Kind {
    /** One episode, in full. */
    DRIVE,
    /** The scores of many. */
    EVALUATE,
    /** Expert demonstrations. */
    COLLECT
  }

  /** Content hashes of the models that drove; null for one that was not used. */
  public record Models(
      @Nullable String barrier,
      boolean barrierProved,
      @Nullable String perception,
      @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String following) {
    /** With no following barrier. */
    public Models(@Nullable String barrier, boolean barrierProved, @Nullable String perception) {
      this(barrier, barrierProved, perception, null);
    }

    /** The hashes of an agent's models. */
    public static Models of(Agent agent) {
      Barrier barrier = agent.barrier();
      FollowingBarrier following = agent.following();
      PerceptionModel perception =
          agent.customParts().containsKey("lane_reader") ? null : agent.perception();
      return new Models(
          barrier == null ? null : barrier.contentHash(),
          barrier != null && barrier.proved(),
          perception == null ? null : perception.contentHash(),
          following == null ? null : following.contentHash());
    }
  }

  /**
   * With {@code map.xodr} and {@code route.csv}, enough to lay the episode out again.
   *
   * @param startHeightM the road's height where the route begins; null where that was not known
   */
  public record Driven(
      String mapName,
      boolean routeClosed,
      @Nullable Double startHeightM,
      EpisodePlan.Start start) {}

  /** Describes a run of the stage's agent; {@code plan} is a drive's. */
  public static RunInfo of(Kind kind, Stage stage, RunFolder folder, @Nullable EpisodePlan plan) {
    Agent agent = stage.agent();
    Scenario driven =
        plan == null || plan.traffic() == null
            ? agent.scenario()
            : plan.traffic().single(agent.scenario(), plan.start().seed());
    ObjectNode scenario = (ObjectNode) driven.treeFor(folder.path());
    if (plan != null) {
      scenario.put("seed", plan.start().seed());
    }
    return new RunInfo(
        kind,
        scenario,
        agent.camera(),
        stage.vehicle(),
        Models.of(agent),
        agent.hasCustomNominal(),
        plan == null ? null : driven(plan),
        false,
        false,
        agent.customParts().isEmpty() ? null : agent.customParts(),
        plan == null ? null : sensorErrors(agent, plan));
  }

  static RunInfo ofShield(Agent agent, JsonNode scenario, VehicleInfo vehicle, EpisodePlan plan) {
    return new RunInfo(
        Kind.DRIVE,
        scenario,
        agent.camera(),
        vehicle,
        Models.of(agent),
        true,
        driven(plan),
        false,
        true,
        null,
        sensorErrors(agent, plan));
  }

  private static @Nullable Map<String, Double> sensorErrors(Agent agent, EpisodePlan plan) {
    Settings settings = agent.scenario().settings();
    return settings.sensors() == null ? null : Episode.sensorErrors(settings, plan.start().seed());
  }

  private static Driven driven(EpisodePlan plan) {
    Track track = plan.track();
    return new Driven(
        track.course().map().name(),
        track.route().closed(),
        Double.isNaN(track.startHeightM()) ? null : track.startHeightM(),
        plan.start());
  }

  /** Reads a folder's {@code run.json}. */
  public static RunInfo read(RunFolder folder) {
    if (!Files.exists(folder.info())) {
      throw BadInputException.in(
          folder.path(),
          Files.exists(folder.path()) ? "is not a run: it has no run.json" : "no such folder");
    }
    ObjectNode tree = Json.read(folder.info(), FORMAT, VERSION);
    return Json.bind(tree.without(List.of("format", "version")), RunInfo.class, folder.info(), "");
  }

  static boolean isIn(RunFolder folder) {
    try {
      return Json.read(folder.info()).path("format").asText().equals(FORMAT);
    } catch (BadInputException absentOrForeign) {
      return false;
    }
  }

  /** Writes a folder's {@code run.json}. */
  public void write(RunFolder folder) {
    Json.write(folder.info(), Json.document(FORMAT, VERSION).setAll((ObjectNode) Json.tree(this)));
  }

  /** This run after its outputs were computed again by {@code agent}. */
  public RunInfo refreshedBy(Agent agent) {
    return new RunInfo(
        kind,
        scenario,
        camera,
        vehicle,
        Models.of(agent),
        customNominal,
        episode,
        true,
        shielded,
        custom,
        sensorErrors);
  }
}
