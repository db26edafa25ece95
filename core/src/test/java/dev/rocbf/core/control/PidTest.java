package dev.rocbf.core.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.rocbf.core.model.LaneState;
import org.junit.jupiter.api.Test;

class PidTest {
  @Test
  void theExpertFollowsItsSecondOrderClosedForm() {
    double wheelbaseM = 2.9;
    double tickS = 1e-4;
    LateralPid pid = new LateralPid(new LateralPid.Gains(0.3, 0, 1.5), wheelbaseM);
    double crossTrackM = 0.1;
    double headingRad = 0;
    for (int step = 0; step < 10_000; step++) {
      double steerTan =
          pid.steerTan(step * tickS, new LaneState(5, 0, crossTrackM, headingRad, 0.04));
      crossTrackM += 5 * Math.sin(headingRad) * tickS;
      headingRad += 5 * (steerTan / wheelbaseM - 0.04) * tickS;
    }
    double decayPerM = 1.5 / wheelbaseM / 2;
    double ringPerM = Math.sqrt(0.3 / wheelbaseM - decayPerM * decayPerM);
    double expectedM =
        0.1
            * Math.exp(-5 * decayPerM)
            * (Math.cos(5 * ringPerM) + decayPerM / ringPerM * Math.sin(5 * ringPerM));
    assertThat(crossTrackM).isCloseTo(expectedM, within(1e-4));
  }

  @Test
  void theSpeedIntegralSettlesWhereItBalancesTheResistance() {
    SpeedPid pid = new SpeedPid(0.05, 0);
    double speedMps = 0;
    for (int step = 0; step < 2000; step++) {
      speedMps += 0.05 * (8 * pid.throttle(speedMps) - 2.4);
    }
    assertThat(speedMps).isCloseTo(SpeedPid.TARGET_MPS, within(1e-6));
    assertThat(pid.integral()).isCloseTo(-2.4 / 8 / 0.018, within(1e-4));
  }
}
