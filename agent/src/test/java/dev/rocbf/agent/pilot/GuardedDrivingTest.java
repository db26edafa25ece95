package dev.rocbf.agent.pilot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.rocbf.agent.Fixtures;
import dev.rocbf.agent.episode.Score;
import dev.rocbf.agent.episode.Step;
import dev.rocbf.agent.scenario.Scenario;
import dev.rocbf.core.BadInputException;
import dev.rocbf.core.SharedData;
import dev.rocbf.core.barrier.Barrier;
import dev.rocbf.core.barrier.ProofCoverage;
import dev.rocbf.core.model.LaneState;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The bundled barrier and guard on the stand-in. */
class GuardedDrivingTest {
  private final List<Step> steps = new ArrayList<>();

  private static Scenario safety(String name) {
    return Scenario.read(SharedData.projectFile("scenarios/safety/" + name + ".yaml"));
  }

  private static Scenario unbraked(String name) {
    return safety(name).with("hard_braking", "{at_s: 0, for_s: 0, mps2: 0}");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "s-bend-delay",
        "radius-11",
        "nose-over-the-line",
        "slalom",
        "bends-50",
        "bends-90"
      })
  void theBodyStaysInItsLaneAgainstHostileSteering(String name) {
    for (String nominal : List.of("constant", "sine", "random")) {
      Score score =
          Fixtures.drive(
              safety(name)
                  .with(
                      Map.of(
                          "nominal", "{type: " + nominal + ", steer_tan: 1, period_s: 2.5}",
                          "estimation_error", "{type: worst, bound_m: 0.15}",
                          "stand_in",
                              "{control_delay_ticks: 2, spread: {fixed: {mass: 1.1, grip: 0.9, steering_gain: 0.9}}}")),
              steps);
      assertThat(score.broken()).isEmpty();
      assertThat(score.summary().minBodyClearanceM()).isPositive();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"slalom", "bends-50", "bends-90"})
  void onEveryClaimedStepTheTrueStateIsInTheLearnedSet(String name) {
    Barrier barrier = Barrier.read(Fixtures.MODELS.resolve(Agent.BARRIER_FILE));
    DoubleSummaryStatistics values = new DoubleSummaryStatistics();
    Scenario hostile = safety(name).with("nominal", "{type: mixed, steer_tan: 1}");
    for (int seed = 0; seed < Integer.getInteger("rocbf.episodes", 20); seed++) {
      steps.clear();
      Fixtures.drive(hostile.with("seed", Integer.toString(seed)), steps);
      steps.stream()
          .filter(step -> step.decision().coverage() == ProofCoverage.PROVED)
          .map(
              step ->
                  new LaneState(
                      step.observation().speedMps(),
                      step.decision().state().speedIntegral(),
                      step.truth().crossTrackM(),
                      step.truth().headingErrorRad(),
                      0))
          .forEach(truth -> values.accept(barrier.value(truth)));
    }
    System.out.printf(
        Locale.ROOT,
        "%s: least h %.4f on %d claimed steps%n",
        name,
        values.getMin(),
        values.getCount());
    assertThat(values.getCount()).isGreaterThan(2000);
    assertThat(values.getMin()).isNotNegative();
  }

  @ParameterizedTest
  @ValueSource(strings = {"moving-off-into-a-bend", "moving-off-at-full-lock"})
  void aCarThatMovesOffHardHasBeenLeftRoomForIt(String name) {
    assertThat(Fixtures.drive(safety(name), steps).broken()).isEmpty();
  }

  @Test
  void fromOutsideTheLaneTheCarComesBackAndStays() {
    Fixtures.drive(
        Fixtures.demo(
            "map=safety/maps/straight.xodr",
            "route={road: 1, lane: -1}",
            "state=truth",
            "nominal={type: constant, steer_tan: -0.5}",
            "start={s_m: 20, cross_track_m: -0.131, heading_error_rad: -0.305, speed_mps: 7, speed_integral: -15}",
            "duration_s=4"),
        steps);
    assertThat(steps.get(0).bodyClearanceM()).isNegative();
    assertThat(steps.get(0).coverage()).isEqualTo(ProofCoverage.OUTSIDE_SET);
    assertThat(steps.get(steps.size() - 1).coverage()).isEqualTo(ProofCoverage.PROVED);
    assertThat(steps.subList(30, steps.size())).allMatch(step -> step.bodyClearanceM() > 0);
  }

  @ParameterizedTest
  @ValueSource(ints = {10, 50, 90})
  void itReachesItsSpeedFromRestAndAllowsASteadyOffset(int speedKmh) {
    Fixtures.drive(
        safety("nose-over-the-line")
            .with(
                Map.of(
                    "map", "maps/straight.xodr",
                    "speed_kmh", Integer.toString(speedKmh),
                    "nominal", "constant",
                    "duration_s", "30")),
        steps);
    Step last = steps.get(steps.size() - 1);
    assertThat(3.6 * last.observation().speedMps()).isCloseTo(speedKmh, within(0.5));
    assertThat(last.truth().crossTrackM()).isBetween(0.3, 0.85);
    assertThat(last.coverage()).isEqualTo(ProofCoverage.PROVED);
  }

  @Test
  void itSlowsAheadOfBendsAndForNoGentleOne() {
    Fixtures.drive(
        unbraked("bends-90").with(Map.of("map", "maps/corner.xodr", "start.speed_mps", "11")),
        steps);
    assertThat(steps).anyMatch(step -> step.decision().control().brake() > 0);
    assertThat(steps.stream().mapToDouble(GuardedDrivingTest::lateralMps2).max().orElseThrow())
        .isBetween(2.6, 3.1);
    steps.clear();
    Fixtures.drive(unbraked("bends-90").with("speed_kmh", "84"), steps);
    assertThat(steps.subList(60, steps.size()))
        .allMatch(step -> Math.abs(3.6 * step.observation().speedMps() - 84) < 1.5)
        .anyMatch(step -> lateralMps2(step) > 2.4);
  }

  private static double lateralMps2(Step step) {
    return Math.pow(step.observation().speedMps(), 2) * Math.abs(step.truth().curvaturePerM());
  }

  @Test
  void theExpertIsLeftAloneAndThePapersPidHoldsTwenty() {
    Scenario expert = Fixtures.expert("duration_s=30");
    Fixtures.drive(expert, steps);
    List<Step> filtered = new ArrayList<>();
    Fixtures.drive(expert.withFilter("default"), filtered);
    assertThat(filtered.stream().map(step -> step.decision().control()))
        .containsExactlyElementsOf(steps.stream().map(step -> step.decision().control()).toList());
    assertThat(steps).allMatch(step -> step.coverage() == ProofCoverage.NO_PROOF);
    assertThat(filtered.get(0).coverage()).isEqualTo(ProofCoverage.PROVED);
    // From rest, the PID gains more speed than the proof covers.
    assertThat(filtered.subList(40, filtered.size()))
        .allMatch(step -> step.coverage() == ProofCoverage.PROVED);
  }

  @Test
  void theProofCoversHostileSteeringThroughBrakingAndCornersButNoOtherCarOrDelay() {
    Scenario braking =
        safety("bends-90")
            .with(
                Map.of(
                    "map", "maps/corner.xodr",
                    "start", "{speed_mps: 11}",
                    "estimation_error", "{type: none}"));
    Fixtures.drive(braking, steps);
    // For a moment, a bend can be met faster than the proof covers.
    assertThat(steps.subList(20, steps.size()).stream().map(Step::coverage))
        .filteredOn(coverage -> coverage != ProofCoverage.PROVED)
        .hasSizeLessThan(4)
        .isSubsetOf(ProofCoverage.CURVATURE);
    for (Scenario other :
        List.of(
            braking.with("stand_in.control_delay_ticks", "3"),
            braking
                .with("vehicle", "vehicle.lincoln.mkz_2020")
                .withFilter(Fixtures.MODELS.resolve(Agent.BARRIER_FILE).toString()))) {
      steps.clear();
      Fixtures.drive(other, steps);
      assertThat(steps)
          .noneMatch(step -> step.coverage() == ProofCoverage.PROVED)
          .anyMatch(step -> step.coverage() == ProofCoverage.MODEL_ERROR);
    }
  }

  @Test
  void aBarrierWithoutAGuardRefusesASpeedBeyondItsEnvelope() {
    Scenario fast = safety("bends-50").withFilter(Fixtures.FIRST_BARRIER.toString());
    assertThatThrownBy(() -> Fixtures.drive(fast, steps))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("speed_kmh", "25 km/h", "train guard");
  }
}
