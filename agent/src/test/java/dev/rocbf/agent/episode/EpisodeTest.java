package dev.rocbf.agent.episode;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.mockito.Mockito.mock;

import dev.rocbf.agent.Fixtures;
import dev.rocbf.agent.pilot.Agent;
import dev.rocbf.agent.scenario.Scenario;
import dev.rocbf.agent.sweep.Fleet;
import dev.rocbf.agent.sweep.Stage;
import dev.rocbf.bridge.Bridge;
import dev.rocbf.bridge.Control;
import dev.rocbf.bridge.Observation;
import dev.rocbf.core.geometry.Pose;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EpisodeTest {
  private static final String[] ON_THE_STRAIGHT = {
    "route.s_m=10", "duration_s=4", "start.speed_mps=5", "start.speed_integral=-16"
  };

  private final List<Step> steps = new ArrayList<>();

  @ParameterizedTest
  @ValueSource(
      strings = {"{type: constant, steer_tan: 0.5}", "{type: constant, steer_tan: -0.5}", "zero"})
  void aHostileControllerLeavesTheLaneUnlessFiltered(String nominal) {
    Scenario hostile = Fixtures.demo("state=truth", "duration_s=80", "nominal=" + nominal);
    Score filtered = Fixtures.drive(hostile, steps);
    assertThat(filtered.broken()).isEmpty();
    assertThat(filtered.ending()).isEqualTo(Ending.ROUTE_END);
    Score bare = Fixtures.drive(hostile.with("filter", "none"), steps);
    assertThat(bare.summary().maxAbsCrossTrackM()).isGreaterThan(1.75);
    assertThat(bare.summary().laneInvasions()).isPositive();
    assertThat(bare.broken()).anyMatch(finding -> finding.contains("max_abs_cross_track_m"));
  }

  @ParameterizedTest
  @CsvSource({
    "max_abs_cross_track_m, 0.5",
    "max_collisions, 0",
    "max_lane_invasions, 0",
    "min_distance_m, 100",
    "max_rms_steer_change_tan, 0.0001",
    "stop, required"
  })
  void eachExpectationCanFail(String key, String limit) {
    Scenario leaving =
        Fixtures.expert(
            "nominal={type: sine, steer_tan: 0.2, period_s: 12}",
            "expect={max_abs_cross_track_m: null, max_collisions: null}");
    assertThat(Fixtures.drive(leaving, steps).broken()).isEmpty();
    assertThat(Fixtures.drive(leaving.with("expect." + key, limit), steps).broken())
        .singleElement()
        .asString()
        .contains(key);
  }

  @Test
  void infeasibleStepsAreCounted() {
    Score score =
        Fixtures.drive(
            Fixtures.demo(
                "state=truth",
                "start={cross_track_m: 0.8, heading_error_rad: 0.9, speed_mps: 7}",
                "duration_s=1",
                "expect.max_infeasible_steps=0"),
            steps);
    assertThat(score.summary().infeasibleSteps())
        .isPositive()
        .isEqualTo(
            steps.stream()
                .filter(step -> step.decision().filterLabel().equals("infeasible"))
                .count());
    assertThat(score.broken()).anyMatch(finding -> finding.contains("max_infeasible_steps"));
  }

  @Test
  void coveringTheCameraChangesWhatTheAgentDoes() {
    Scenario seeing = Fixtures.demo(ON_THE_STRAIGHT).with("duration_s", "8");
    assertThat(Fixtures.drive(seeing, steps).ending()).isEqualTo(Ending.DURATION);
    List<Step> blind = new ArrayList<>();
    Score covered =
        Fixtures.drive(
            seeing.with("stand_in.camera_outages", "[{kind: covered, from_s: 1}]"), blind);
    assertThat(controls(blind).subList(0, 20)).isEqualTo(controls(steps).subList(0, 20));
    assertThat(blind.get(22).decision().control().steerTan())
        .isNotEqualTo(steps.get(22).decision().control().steerTan());
    assertThat(covered.ending()).isEqualTo(Ending.STOPPED);
    assertThat(covered.summary().maxAbsCrossTrackM()).isLessThan(0.85);
    assertThat(covered.passed()).isFalse();
  }

  @Test
  void theCameraDrivenAgentCannotTellWhereThePoseIsAcrossTheRoad() {
    Scenario scenario =
        Fixtures.demo(ON_THE_STRAIGHT)
            .with("sensors", "{heading_bias_rad: 0.01, station_error_m: 0.5}");
    Fixtures.drive(scenario, steps);
    List<Step> misled = driveWithPoseShifted(scenario);
    for (int i = 0; i < steps.size(); i++) {
      assertThat(misled.get(i).truth().crossTrackM() - steps.get(i).truth().crossTrackM())
          .isCloseTo(0.3, within(1e-3));
      assertThat(misled.get(i).decision().control().steerTan())
          .isCloseTo(steps.get(i).decision().control().steerTan(), within(1e-4));
    }
  }

  @Test
  void aPositionFixThatIsOffHardlyMovesTheEstimateFromWhatTheFramesShow() {
    Scenario scenario = Fixtures.demo(ON_THE_STRAIGHT);
    Fixtures.drive(scenario, steps);
    List<Step> misled = driveWithPoseShifted(scenario);
    for (int i = 0; i < steps.size(); i++) {
      assertThat(misled.get(i).decision().lane().crossTrackM())
          .isCloseTo(steps.get(i).decision().lane().crossTrackM(), within(0.03));
    }
  }

  /** Shows the agent the frames of the last drive again, with every pose 0.3 m to the right. */
  private List<Step> driveWithPoseShifted(Scenario scenario) {
    Iterator<Observation> shifted =
        steps.stream()
            .map(Step::observation)
            .map(
                seen ->
                    new Observation(
                        seen.timeS(),
                        new Pose(
                            seen.rearAxle().xM(),
                            seen.rearAxle().yM() + 0.3,
                            seen.rearAxle().yawRad()),
                        seen.speedMps(),
                        seen.lateralSpeedMps(),
                        seen.yawRateRadps(),
                        seen.frame(),
                        false))
            .iterator();
    Bridge bridge = mock(Bridge.class, call -> shifted.next());
    List<Step> misled = new ArrayList<>();
    try (Agent agent = Agent.load(scenario, Fixtures.MODELS);
        Stage stage = Stage.open(agent, Fleet.of(Fixtures.STAND_IN), 1)) {
      Episode.drive(stage.agent(), bridge, stage.vehicle(), stage.plan(1), misled::add);
    }
    return misled;
  }

  private static List<Control> controls(List<Step> steps) {
    return steps.stream().map(step -> step.decision().control()).toList();
  }
}
