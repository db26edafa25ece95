package dev.rocbf.examples.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.rocbf.core.barrier.Barrier;
import dev.rocbf.core.model.LaneAhead;
import dev.rocbf.core.model.LaneState;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class GuardedSteeringTest {
  @Test
  void atTheOuterEdgeItSteersIntoABendAgainstTheWishAndNamesItsSpeed() {
    Barrier barrier =
        Barrier.read(Path.of(System.getProperty("rocbf.home"), "models", "barrier.json"));
    GuardedSteering.Command command =
        new GuardedSteering(barrier, 0.05)
            .step(
                new LaneState(20, 0, -0.5, 0.01, 0.007),
                0.14,
                0.1,
                LaneAhead.unchanging(0.007, 0.85),
                -1);
    assertThat(command.steerTan()).isPositive();
    assertThat(command.limitMps()).isCloseTo(Math.sqrt(2.8 / 0.007), within(1e-9));
  }
}
