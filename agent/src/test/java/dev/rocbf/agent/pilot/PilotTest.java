package dev.rocbf.agent.pilot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.rocbf.agent.Fixtures;
import dev.rocbf.agent.scenario.Scenario;
import dev.rocbf.bridge.VehicleInfo;
import dev.rocbf.core.barrier.FilterStatus;
import dev.rocbf.perception.LaneEstimate;
import dev.rocbf.perception.LaneStatus;
import dev.rocbf.perception.MapHint;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PilotTest {
  private static Decision decide(double nominalTan, double sharpestAheadPerM) {
    Scenario scenario =
        Fixtures.demo("state=truth", "nominal.steer_tan=" + nominalTan)
            .withFilter(Fixtures.FIRST_BARRIER.toString());
    try (Agent agent = Agent.load(scenario, Fixtures.MODELS)) {
      return agent
          .pilot(1, -16, new VehicleInfo("car", 2.9, 1.9, 1.2))
          .decide(
              new Sensed(0, 5, 0, 0, 0, sharpestAheadPerM, MapHint.CENTRED, null),
              new LaneEstimate(0, 0, LaneStatus.OK, false));
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {-0.2, 0.2})
  void theNominalControllerLosesTheWheelOnlyBeforeATurnThatNoProofCovers(double sharpPerM) {
    Decision proved = decide(0.02, sharpPerM / 4);
    assertThat(proved.control().steerTan()).isEqualTo(0.02);
    assertThat(proved.filterStatus()).isEqualTo(FilterStatus.PASSED);
    Decision unproved = decide(0.02, sharpPerM);
    assertThat(unproved.control().steerTan()).isCloseTo(0, within(1e-9));
    assertThat(proved.mode()).isEqualTo(Mode.DRIVING);
    assertThat(unproved.mode()).isEqualTo(Mode.SHARP_TURN);
    assertThat(proved.control().brake()).isZero();
    assertThat(unproved.control().brake()).isPositive();
    assertThat(unproved.filterStatus()).isEqualTo(FilterStatus.CORRECTED);
  }
}
