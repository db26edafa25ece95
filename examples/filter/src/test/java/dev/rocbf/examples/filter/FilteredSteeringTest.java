package dev.rocbf.examples.filter;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rocbf.core.control.NominalController;
import dev.rocbf.core.model.LaneState;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class FilteredSteeringTest {
  private static final Path BARRIER =
      Path.of(System.getProperty("rocbf.home"), "models", "barrier.json");
  private static final double TICK_S = 0.05;
  private static final double SPEED_MPS = 5.5;
  private static final double WHEELBASE_M = 2.8;
  private static final NominalController PULLS_RIGHT = (timeS, estimate) -> 0.2;

  /** A kinematic bicycle on a straight road, whose estimate is always 0.1 m too far left. */
  private static double peakErrorM(NominalController steering) {
    double crossTrackM = 0;
    double headingRad = 0;
    double peakM = 0;
    for (int tick = 0; tick < 400; tick++) {
      double steerTan =
          steering.steerTan(
              tick * TICK_S, new LaneState(SPEED_MPS, -16, crossTrackM - 0.1, headingRad, 0));
      headingRad += TICK_S * SPEED_MPS * steerTan / WHEELBASE_M;
      crossTrackM += TICK_S * SPEED_MPS * Math.sin(headingRad);
      peakM = Math.max(peakM, Math.abs(crossTrackM));
    }
    return peakM;
  }

  @Test
  void theFilterHoldsAControllerThatWouldLeaveTheRoad() {
    FilteredSteering filtered = new FilteredSteering(PULLS_RIGHT, BARRIER, TICK_S);
    assertThat(peakErrorM(PULLS_RIGHT)).isGreaterThan(5);
    assertThat(peakErrorM((timeS, estimate) -> filtered.step(timeS, estimate, 0.1).steerTan()))
        .isBetween(0.1, 0.85);
  }
}
