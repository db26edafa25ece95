package dev.rocbf.core.traffic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.rocbf.core.geometry.Pose;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class RoadUserTest {
  private static RoadUser box(SplittableRandom random) {
    return new RoadUser(
        "",
        RoadUser.Kind.CAR,
        new Pose(random.nextDouble(-6, 6), random.nextDouble(-6, 6), random.nextDouble(-4, 4)),
        0,
        new RoadUser.Size(random.nextDouble(0.3, 12), random.nextDouble(0.3, 3), 1),
        0,
        0);
  }

  /** From points all over one box to the other. */
  private static double sampledGapM(RoadUser one, RoadUser other) {
    double leastM = Double.POSITIVE_INFINITY;
    for (int along = 0; along <= 200; along++) {
      for (int across = 0; across <= 50; across++) {
        Pose point =
            one.centre()
                .moved(
                    (along / 200.0 - 0.5) * one.size().lengthM(),
                    (across / 50.0 - 0.5) * one.size().widthM());
        double aheadM =
            Math.abs(other.centre().forwardTo(point.xM(), point.yM())) - other.size().lengthM() / 2;
        double asideM =
            Math.abs(other.centre().rightTo(point.xM(), point.yM())) - other.size().widthM() / 2;
        leastM = Math.min(leastM, Math.hypot(Math.max(0, aheadM), Math.max(0, asideM)));
      }
    }
    return leastM;
  }

  @Test
  void theGapIsThatOfTheNearestPoints() {
    SplittableRandom random = new SplittableRandom(1);
    int overlaps = 0;
    for (int pair = 0; pair < 200; pair++) {
      RoadUser one = box(random);
      RoadUser other = box(random);

      assertThat(one.gapM(other))
          .isCloseTo(sampledGapM(one, other), within(0.04))
          .isEqualTo(other.gapM(one));
      overlaps += one.gapM(other) == 0 ? 1 : 0;
    }
    assertThat(overlaps).isBetween(20, 180);
  }

  @Test
  void aBoxOnABridgeTouchesNothingBelow() {
    RoadUser below = box(new SplittableRandom(2));

    assertThat(new RoadUser("", below.kind(), below.centre(), 5, below.size(), 0, 0).gapM(below))
        .isInfinite();
  }
}
