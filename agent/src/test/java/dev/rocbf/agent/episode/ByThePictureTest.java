package dev.rocbf.agent.episode;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.rocbf.agent.Fixtures;
import dev.rocbf.agent.pilot.Agent;
import dev.rocbf.agent.scenario.Scenario;
import dev.rocbf.agent.site.EpisodePlan;
import dev.rocbf.agent.site.Site;
import dev.rocbf.agent.site.Track;
import dev.rocbf.bridge.Bridge;
import dev.rocbf.bridge.BridgeSetup;
import dev.rocbf.bridge.Control;
import dev.rocbf.bridge.EpisodeStart;
import dev.rocbf.bridge.Observation;
import dev.rocbf.bridge.SimulatorBridge;
import dev.rocbf.core.SharedData;
import dev.rocbf.core.camera.CameraSpec;
import dev.rocbf.core.road.OpenDrive;
import dev.rocbf.core.road.RoadMap;
import dev.rocbf.core.route.Waypoint;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The bundled models, with typical sensors. */
class ByThePictureTest {
  private static final String STRAIGHT = "map=safety/maps/straight.xodr";

  private static CameraSpec cameraAt(double rightM) {
    return new CameraSpec(256, 128, 120, 3.1, rightM, 1.5, -25);
  }

  private static RoadMap mapOf(Scenario scenario, String file) {
    return OpenDrive.read(scenario.resolve(file));
  }

  private static SimulatorBridge connect(Scenario scenario, RoadMap map, double cameraRightM) {
    return Fixtures.STAND_IN.connect(
        new BridgeSetup(map.name(), map.openDrive(), cameraAt(cameraRightM), 0.05, null), scenario);
  }

  private static Bridge bridgeOf(
      Function<EpisodeStart, Observation> reset, Function<Control, Observation> step) {
    return new Bridge() {
      @Override
      public Observation reset(EpisodeStart start) {
        return reset.apply(start);
      }

      @Override
      public Observation step(Control control) {
        return step.apply(control);
      }

      @Override
      public void close() {}
    };
  }

  @ParameterizedTest
  @ValueSource(strings = {"camera", "vision"})
  void aNetworkThatGoesWrongAfterFiveSecondsMovesTheCarOrStopsIt(String state) {
    Scenario scenario = Fixtures.demo("state=" + state, "nominal=pid", "start=", "duration_s=20");
    RoadMap map = mapOf(scenario, "maps/bends.xodr");
    List<Step> steps = new ArrayList<>();
    Score score;
    // Two like cars take the same controls. The second's camera sits 0.5 m to the right.
    try (Agent agent = Agent.load(scenario, Fixtures.MODELS).withCamera(cameraAt(0));
        SimulatorBridge sound = connect(scenario, map, 0);
        SimulatorBridge shifted = connect(scenario, map, 0.5)) {
      BiFunction<Observation, Observation, Observation> choose =
          (right, wrong) -> right.timeS() < 5 ? right : wrong;
      score =
          Episode.drive(
              agent,
              bridgeOf(
                  start -> choose.apply(sound.reset(start), shifted.reset(start)),
                  control -> choose.apply(sound.step(control), shifted.step(control))),
              sound.vehicle(),
              new Site(scenario, map).plan(1),
              steps::add);
    }
    assertThat(misreadM(steps.get(99))).isCloseTo(0, within(0.15));
    assertThat(score.summary().laneInvasions()).isZero();
    assertThat(misreadM(steps.get(steps.size() - 1)))
        .isCloseTo(score.ending() == Ending.STOPPED ? 0 : 0.5, within(0.15));
  }

  private static double misreadM(Step step) {
    return step.decision().lane().crossTrackM() - step.truth().crossTrackM();
  }

  /** The same drive, given a route that swerves off the lane's middle by this much. */
  private static List<Step> givenARouteThatSwerves(double swerveM, String state) {
    Scenario scenario = Fixtures.demo(STRAIGHT, "state=" + state, "speed_kmh=50", "duration_s=5");
    RoadMap map = mapOf(scenario, "safety/maps/straight.xodr");
    EpisodePlan plain = new Site(scenario, map).plan(1);
    List<Waypoint> points =
        IntStream.range(0, 80)
            .mapToObj(
                sM ->
                    plain
                        .track()
                        .route()
                        .poseAt(sM)
                        .moved(0, swerveM * Math.pow(Math.sin(sM / 15.0), 2)))
            .map(pose -> new Waypoint(pose.xM(), pose.yM()))
            .toList();
    List<Step> steps = new ArrayList<>();
    try (Agent agent = Agent.load(scenario, Fixtures.MODELS).withCamera(cameraAt(0));
        SimulatorBridge car = connect(scenario, map, 0)) {
      Episode.drive(
          agent,
          bridgeOf(unused -> car.reset(plain.placement()), car::step),
          car.vehicle(),
          new EpisodePlan(Track.of(map, points, false, Double.NaN), plain.start()),
          steps::add);
    }
    return steps;
  }

  private static List<Control> controls(List<Step> steps) {
    return steps.stream().map(step -> step.decision().control()).toList();
  }

  @Test
  void inVisionTheRouteChangesNothingButTheScore() {
    List<Step> straight = givenARouteThatSwerves(0, "vision");
    List<Step> swerving = givenARouteThatSwerves(-0.8, "vision");
    assertThat(controls(swerving)).hasSize(101).isEqualTo(controls(straight));
    assertThat(swerving.get(100).truth().crossTrackM() - straight.get(100).truth().crossTrackM())
        .isGreaterThan(0.3);
    assertThat(controls(givenARouteThatSwerves(-0.8, "camera")))
        .isNotEqualTo(controls(givenARouteThatSwerves(0, "camera")));
  }

  private static Score intoTheJunction(String map, List<Step> steps) {
    return Fixtures.drive(
        Fixtures.demo(
            "map=" + map, "route={road: 1, lane: -1, s_m: 30, length_m: 75}", "state=vision"),
        steps);
  }

  @Test
  void inVisionTheCarKeepsStraightAtAPaintedFork(@TempDir Path folder) throws IOException {
    String unpainted = Files.readString(SharedData.projectFile("scenarios/maps/junction.xodr"));
    // Roads 11 and 12 lead straight on and to the right.
    int from = unpainted.indexOf("<road id=\"11\"");
    int to = unpainted.indexOf("<road id=\"13\"");
    String fork =
        unpainted
            .substring(from, to)
            .replaceAll(
                "<roadMark [^>]*/>",
                "<roadMark sOffset=\"0\" type=\"broken\" color=\"white\" width=\"0.15\"/>");
    Path map =
        Files.writeString(
            folder.resolve("fork.xodr"),
            unpainted.substring(0, from) + fork + unpainted.substring(to));
    Score score = intoTheJunction(map.toString(), new ArrayList<>());
    assertThat(score.ending()).isEqualTo(Ending.ROUTE_END);
    assertThat(score.summary().minBodyClearanceM()).isPositive();
  }

  @Test
  void inVisionTheCarStopsBeforeTheTopOfATee() {
    List<Step> steps = new ArrayList<>();
    Score score =
        Fixtures.drive(
            Fixtures.demo(
                "map=maps/junction.xodr", "route={road: 3, lane: -1, s_m: 30}", "state=vision"),
            steps);
    assertThat(score.ending()).isEqualTo(Ending.STOPPED);
    // No lane runs on after 30 m, and the nose is 3.1 m ahead of the rear axle.
    assertThat(steps.get(steps.size() - 1).truth().sM()).isBetween(20.0, 30 - 3.1);
    assertThat(score.summary().minBodyClearanceM()).isPositive();
  }

  @Test
  void inVisionTheCarCrossesAnUnpaintedJunctionToTheLaneBeyond() {
    Score score = intoTheJunction("maps/junction.xodr", new ArrayList<>());
    assertThat(score.ending()).isEqualTo(Ending.ROUTE_END);
    assertThat(score.summary().minBodyClearanceM()).isPositive();
  }

  @Test
  void withBlankFramesTheCarNeverFindsItsLaneFromTheFixAndStopsInIt() {
    List<Step> steps = new ArrayList<>();
    Score score =
        Fixtures.drive(
            Fixtures.demo(
                "stand_in.camera_outages=[{kind: covered, from_s: 0}]", "start.speed_mps=3"),
            steps);
    assertThat(steps).allMatch(step -> step.decision().lane().holdCourse());
    assertThat(score.ending()).isEqualTo(Ending.STOPPED);
    assertThat(score.summary().laneInvasions()).isZero();
  }

  @ParameterizedTest
  @ValueSource(strings = {"camera", "vision"})
  void sensorsTwiceAsBadAsTheirDataSheetStillKeepTheLane(String state) {
    String worst =
        "sensors={heading_bias_rad: 0.02, heading_noise_rad: 0.005, gyro_bias_radps: 0.003, gyro_noise_radps: 0.002, speed_scale_error: 0.02, position_error_m: 1, camera_pitch_error_deg: 1, slip: false, beyond_data_sheet: 2}";
    Summary summary =
        Fixtures.drive(Fixtures.demo(worst, "state=" + state, "duration_s=20"), new ArrayList<>())
            .summary();
    assertThat(summary.distanceM()).isGreaterThan(50);
    assertThat(summary.minBodyClearanceM()).isPositive();
    assertThat(summary.refutedClaims()).isZero();
  }
}
