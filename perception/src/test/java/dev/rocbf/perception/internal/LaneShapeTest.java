package dev.rocbf.perception.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.rocbf.perception.Viewpoint;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LaneShapeTest {
  /** A lane that bends right on a circle, from a car on its centre line. */
  private static LaneShape arc(double radiusM) {
    double[] turnsRad = IntStream.range(0, 120).mapToDouble(i -> 0.5 * i / radiusM).toArray();
    return new LaneShape(
        IntStream.range(0, 120).mapToDouble(i -> radiusM * Math.sin(turnsRad[i])).toArray(),
        IntStream.range(0, 120).mapToDouble(i -> radiusM * (1 - Math.cos(turnsRad[i]))).toArray(),
        IntStream.range(0, 120).mapToDouble(i -> 3.5).toArray());
  }

  @Test
  void anImaginedCarFindsTheLaneOnTheCircleAsItLiesFromThere() {
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 200; trial++) {
      double radiusM = random.nextDouble(50, 300);
      Viewpoint car =
          new Viewpoint(
              random.nextDouble(-0.3, 0.3),
              random.nextDouble(-0.05, 0.05),
              random.nextDouble(0.9, 1.1),
              random.nextBoolean());
      double aheadM = random.nextDouble(5, 30);
      LaneShape.Crossing seen = arc(radiusM).seenFrom(car).at(aheadM);
      double x = aheadM / car.scale();
      double y = (car.mirrored() ? -1 : 1) * seen.centreM() / car.scale();
      double realAheadM = x * Math.cos(car.yawRad()) - y * Math.sin(car.yawRad());
      double realRightM = car.rightM() + x * Math.sin(car.yawRad()) + y * Math.cos(car.yawRad());
      assertThat(Math.hypot(realAheadM, realRightM - radiusM)).isCloseTo(radiusM, within(0.002));
      assertThat(seen.widthM()).isCloseTo(3.5 * car.scale(), within(1e-9));
    }
  }

  @Test
  void aLaneThatTurnsAwayOrEndsIsNotAhead() {
    assertThat(arc(10).at(5).centreM()).isCloseTo(10 - Math.sqrt(75), within(0.01));
    assertThat(arc(10).at(9.5).centreM()).isNaN();
    assertThat(arc(1000).at(70).centreM()).isNaN();
  }
}
