package dev.rocbf.agent.internal.host;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rocbf.agent.episode.Step;
import dev.rocbf.agent.pilot.Agent;
import dev.rocbf.agent.pilot.Command;
import dev.rocbf.agent.pilot.FollowingModels;
import dev.rocbf.agent.run.RunFolder;
import dev.rocbf.agent.scenario.Scenario;
import dev.rocbf.agent.site.EpisodePlan;
import dev.rocbf.agent.site.Track;
import dev.rocbf.agent.sweep.internal.SetupWarnings;
import dev.rocbf.bridge.Control;
import dev.rocbf.bridge.Observation;
import dev.rocbf.bridge.VehicleInfo;
import dev.rocbf.core.BadInputException;
import dev.rocbf.core.Progress;
import dev.rocbf.core.barrier.Barrier;
import dev.rocbf.core.barrier.Envelope;
import dev.rocbf.core.camera.CameraSpec;
import dev.rocbf.core.camera.Frame;
import dev.rocbf.core.following.FollowingBarrier;
import dev.rocbf.core.following.Obstacle;
import dev.rocbf.core.io.AtomicFiles;
import dev.rocbf.core.io.Csv;
import dev.rocbf.core.io.Json;
import dev.rocbf.core.road.OpenDrive;
import dev.rocbf.core.route.KeyPoint;
import dev.rocbf.core.traffic.RadarScan;
import dev.rocbf.core.traffic.RoadUser;
import dev.rocbf.core.traffic.TrafficView;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Filters the controls of a script that drives its own car in its own world. It is told all that it
 * knows, and has no connection to the simulator.
 */
final class Shield implements Service {
  private static final double LONGEST_RUN_S = 1_000_000;

  /** After a longer break between calls, or a jump this far beyond its speed, a car starts anew. */
  private static final double LONGEST_BREAK_S = 1;

  private static final double JUMP_M = 2;

  /** Faster than this, a car in reverse gear is still going forward, and is guarded. */
  private static final double CREEP_MPS = 0.5;

  /** Those of typical sensors. */
  private static final double FIX_ERROR_M = 1;

  private static final double FIX_NOISE_M = 0.1;

  /**
   * A driver who signals begins the change by steering so much, or by moving so far, to that side.
   */
  private static final double INTENT_TAN = 0.02;

  private static final double INTENT_M = 0.2;

  private final Progress warnings;
  private final @Nullable Path out;
  private final Path models;
  private final Path bundledModels;
  private final boolean mindsTraffic;
  private Barrier barrier;
  private final ShieldRoutes routes;
  private Agent agent;
  private @Nullable ShieldedCar car;
  private @Nullable Leg leg;
  private @Nullable Observation last;
  private @Nullable CameraSpec radarMount;
  private double legStartS;

  /** The side of the signal that the last lane change answered, until that is switched off. */
  private int answeredSide;

  private int recordedLegs;

  Shield(JsonNode keys, Path models, Path bundledModels, Progress warnings) {
    this.bundledModels = bundledModels;
    mindsTraffic = keys.path("traffic").asBoolean();
    this.warnings = warnings;
    this.models = models;
    out = keys.hasNonNull("out") ? Path.of(keys.get("out").asText()) : null;
    if (out != null) {
      new RunFolder(out).requireWritable(keys.path("force").asBoolean());
    }
    ObjectNode scenario = JsonNodeFactory.instance.objectNode();
    scenario
        .put("map", "map.xodr")
        .put("state", keys.path("from_camera").asBoolean() ? "camera" : "truth")
        .put("duration_s", LONGEST_RUN_S)
        .put("filter", keys.path("barrier").asText("default"))
        .put("perception", keys.path("perception").asText("default"))
        .putObject("route")
        .put("waypoints", "route.csv");
    if (keys.path("from_camera").asBoolean()) {
      // The exact pose would tell the cross-track error whatever the frames showed.
      ObjectNode sensors = scenario.putObject("sensors").put("position_noise_m", FIX_NOISE_M);
      sensors.putArray("position_error_m").add(0).add(FIX_ERROR_M);
    }
    agent = Agent.load(Scenario.of(scenario, Path.of("Shield")), models);
    barrier = Objects.requireNonNull(agent.barrier());
    if (!barrier.proved()) {
      warnings.message("the barrier has no proof for its content; try 'rocbf verify' on it");
    }
    Envelope envelope = barrier.specification().envelope();
    routes =
        new ShieldRoutes(
            OpenDrive.parse(keys.path("open_drive").asText(), keys.path("map").asText()),
            keys.path("speed_kmh").asDouble() / 3.6,
            // The script works the pedals, so the speed PID's state rests inside the envelope.
            envelope.speedIntegral().at(0.5),
            warnings::message);
  }

  @Override
  public void call(JsonNode keys, ByteBuffer data, Reply reply) {
    switch (keys.path("call").asText()) {
      case "open", "follow" -> follow(keys.path("route"));
      case "measure" -> measure(keys);
      case "close" -> close();
      default -> filter(keys, data, reply.keys());
    }
  }

  private void follow(JsonNode route) {
    List<KeyPoint> points = new ArrayList<>();
    for (JsonNode at : route) {
      double heightM = at.path(2).asDouble(Double.NaN);
      points.add(new KeyPoint(at.path(0).asDouble(), at.path(1).asDouble(), heightM, Double.NaN));
    }
    routes.follow(points);
    endLeg();
  }

  private void measure(JsonNode keys) {
    ShieldedCar measured = new ShieldedCar(keys);
    Scenario scenario =
        agent
            .scenario()
            .with("tick_s", keys.path("tick_s").toString())
            .with("vehicle", keys.path("blueprint").toString());
    CameraSpec camera = keys.hasNonNull("camera") ? measured.camera(keys.get("camera")) : null;
    if (camera != null) {
      Objects.requireNonNull(agent.perception()).requireCamera(camera, "the shield");
      scenario = scenario.with("camera", Json.tree(camera).toString());
    }
    if (scenario.settings().filter().equals("default")) {
      barrier = Agent.barrierFor(measured.info().blueprint(), models);
    }
    FollowingBarrier following = null;
    if (mindsTraffic) {
      scenario = scenario.with("traffic", "[]");
      if (keys.hasNonNull("radar")) {
        CameraSpec mount = measured.mount(keys.get("radar"), "radar");
        scenario =
            scenario.with(
                "radar", Json.tree(ShieldedTraffic.radar(keys.get("radar"), mount)).toString());
        radarMount = mount;
      } else {
        scenario = scenario.with("radar", "none");
      }
      // Models that were learned for an empty road have none.
      String blueprint = measured.info().blueprint();
      following =
          Objects.requireNonNullElseGet(
              FollowingModels.find(blueprint, models),
              () -> FollowingModels.find(blueprint, bundledModels));
      SetupWarnings.followingDoubt(following, measured.info()).ifPresent(warnings::message);
    }
    agent =
        agent
            .withScenario(scenario)
            .withCamera(camera)
            .withBarrier(barrier)
            .withFollowing(following);
    car = measured;
    SetupWarnings.mismatch(barrier, measured.info())
        .ifPresent(
            reason ->
                warnings.message(
                    reason + ", so its proof may not hold; 'rocbf learn' makes one for this car"));
  }

  private void filter(JsonNode keys, ByteBuffer image, ObjectNode reply) {
    ShieldedCar measured = Objects.requireNonNull(car);
    JsonNode motion = keys.path("motion");
    Observation now = measured.observe(keys.path("time_s").asDouble(), motion, null);
    boolean reversing = keys.path("reverse").asBoolean() && now.speedMps() < CREEP_MPS;
    if (reversing || (leg != null && leg.isOver()) || (last != null && jumped(last, now))) {
      endLeg();
    }
    last = now;
    if (reversing) {
      tell(Set.of(ShieldReason.REVERSING), reply);
      return;
    }
    if (leg == null) {
      leg = beginLeg(measured, now, motion.path(2).asDouble());
    }
    if (leg == null) {
      tell(Set.of(ShieldReason.NO_LANE), reply.put("throttle", 0).put("brake", 1));
      return;
    }
    double wantedTan = measured.steerTan(keys.path("steer").asDouble(Double.NaN), now.speedMps());
    Command.Pedals wanted =
        new Command.Pedals(keys.path("throttle").asDouble(), keys.path("brake").asDouble());
    List<RoadUser> others = ShieldedTraffic.users(keys.path("others"));
    ShieldReason refusal =
        answerSignal(
            keys.path("signal").asInt(), wantedTan, now, motion.path(2).asDouble(), others);
    RadarScan scan = radarMount == null ? null : ShieldedTraffic.scan(keys, image, radarMount);
    Observation seen = measured.observe(now.timeS() - legStartS, motion, frame(image));
    Leg.Outcome outcome =
        leg.step(
            mindsTraffic ? seen.in(new TrafficView(others, scan, false), false) : seen,
            wantedTan,
            wanted);
    if (refusal != null) {
      outcome.reasons().add(refusal);
    }
    Step step = outcome.step();
    Control control = step.decision().control();
    // Only what has changed is sent back, so that the rest passes bit for bit.
    if (control.steerTan() != wantedTan) {
      reply.put("steer", measured.steer(control.steerTan(), now.speedMps()));
    }
    if (control.throttle() != wanted.throttle() || control.brake() != wanted.brake()) {
      reply.put("throttle", control.throttle()).put("brake", control.brake());
    }
    tell(outcome.reasons(), reply);
    reply
        .put("filter_status", step.decision().filterLabel())
        .put("perception_status", step.decision().lane().status().label())
        .put("body_clearance_m", step.bodyClearanceM())
        .put("claim", Csv.cell(step.decision().coverage()))
        .put("answered", answeredSide);
    if (!step.decision().lane().holdCourse()) {
      reply.put("cross_track_m", step.decision().lane().crossTrackM());
    }
    Obstacle lead = step.decision().lead();
    if (lead != null) {
      reply.put("gap_m", lead.gapM());
    }
    if (outcome.changedLane() && routes.isBackOnRoute(now, motion.path(2).asDouble())) {
      endLeg();
    }
  }

  /**
   * Begins the lane change that the driver signals and steers for. Returns why not, if it may not.
   */
  private @Nullable ShieldReason answerSignal(
      int side, double wantedTan, Observation now, double heightM, List<RoadUser> others) {
    answeredSide = side == answeredSide ? side : 0;
    Step before = leg == null ? null : leg.settledStep();
    if (side == answeredSide || side == 0 || before == null) {
      return null;
    }
    VehicleInfo vehicle = Objects.requireNonNull(car).info();
    if (!(side * (wantedTan - vehicle.wheelbaseM() * before.truth().curvaturePerM()) > INTENT_TAN)
        && side * before.truth().crossTrackM() < INTENT_M) {
      return null;
    }
    LaneChange.Outcome change =
        routes.change(vehicle, now, heightM, side, before.decision().lead(), others);
    Track track = change.track();
    if (track == null) {
      return change.reason();
    }
    endLeg();
    answeredSide = side;
    legStartS = now.timeS();
    leg =
        new Leg(
            agent, vehicle, routes.on(track, now), out == null ? null : nextFolder(out), change);
    return null;
  }

  private @Nullable Frame frame(ByteBuffer image) {
    CameraSpec camera = agent.camera();
    if (camera == null || !image.hasRemaining()) {
      return null;
    }
    byte[] bgra = new byte[image.remaining()];
    image.get(bgra);
    return Frame.of(camera.widthPx(), camera.heightPx(), bgra);
  }

  private static boolean jumped(Observation before, Observation now) {
    double elapsedS = now.timeS() - before.timeS();
    double fastestMps = Math.max(Math.abs(before.speedMps()), Math.abs(now.speedMps()));
    return elapsedS < 0
        || elapsedS > LONGEST_BREAK_S
        || before.rearAxle().distanceTo(now.rearAxle()) > JUMP_M + fastestMps * elapsedS;
  }

  private static void tell(Set<ShieldReason> reasons, ObjectNode reply) {
    ObjectNode told = reply.putObject("reasons");
    reasons.forEach(reason -> told.put(Csv.cell(reason), reason.words()));
  }

  private @Nullable Leg beginLeg(ShieldedCar measured, Observation now, double heightM) {
    EpisodePlan plan = routes.from(now, heightM);
    if (plan == null) {
      return null;
    }
    legStartS = now.timeS();
    return new Leg(agent, measured.info(), plan, out == null ? null : nextFolder(out), null);
  }

  private RunFolder nextFolder(Path first) {
    if (++recordedLegs > 1) {
      return new RunFolder(legFolder(first, recordedLegs));
    }
    clearEarlierLegs(first);
    return new RunFolder(first);
  }

  private static void clearEarlierLegs(Path first) {
    for (int number = 2; Files.isDirectory(legFolder(first, number)); number++) {
      RunFolder earlier = new RunFolder(legFolder(first, number));
      earlier.requireWritable(true);
      earlier.clear();
      try {
        if (AtomicFiles.isFree(earlier.path())) {
          Files.delete(earlier.path());
        }
      } catch (IOException e) {
        throw BadInputException.io(earlier.path(), "replace", e);
      }
    }
  }

  private static Path legFolder(Path first, int number) {
    return first.resolve("leg-" + number);
  }

  private void endLeg() {
    Leg ended = leg;
    leg = null;
    if (ended != null) {
      ended.finish();
    }
  }

  @Override
  public void close() {
    endLeg();
  }
}
