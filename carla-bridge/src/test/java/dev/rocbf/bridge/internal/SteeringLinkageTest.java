package dev.rocbf.bridge.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class SteeringLinkageTest {
  @Test
  void theInnerAngleGivesBackTheWantedTangentAndTheTwoAnglesTheLinkage() {
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 0; i < 500; i++) {
      SteeringLinkage linkage =
          new SteeringLinkage(
              random.nextDouble(0.3, 0.9), i % 3 == 2 ? random.nextDouble() : i % 3);
      double steerTan = random.nextDouble(0.01, 1) * (random.nextBoolean() ? 1 : -1);

      double innerRad = linkage.innerRad(steerTan);

      assertThat(linkage.steerTan(innerRad)).isCloseTo(steerTan, within(1e-9));
      assertThat(
              SteeringLinkage.ackermannOf(
                  linkage.trackPerWheelbase(), innerRad, linkage.outerRad(innerRad)))
          .isCloseTo(linkage.ackermann(), within(1e-6));
    }
  }

  @Test
  void parallelWheelsAreTheBicyclesAndATurnInsideTheTrackAsksForMoreThanAnyLock() {
    assertThat(new SteeringLinkage(0.6, 0).innerRad(-0.5)).isCloseTo(Math.atan(-0.5), within(1e-9));
    assertThat(new SteeringLinkage(0.6, 1).innerRad(5)).isGreaterThan(Math.PI / 2);
    assertThat(new SteeringLinkage(0.6, 0.5).innerRad(0)).isZero();
  }
}
