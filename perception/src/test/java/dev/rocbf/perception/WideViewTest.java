package dev.rocbf.perception;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.rocbf.core.camera.CameraSpec;
import dev.rocbf.perception.internal.ViewGeometry;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WideViewTest {
  private static final WideView VIEW = WideView.common(64, 96);
  private static final ViewGeometry GEOMETRY = new ViewGeometry(VIEW);

  @Test
  void aPlaceComesBackToItsCellAndTheSlopesAgreeWithFiniteDifferences() {
    SplittableRandom random = new SplittableRandom(1);
    double step = 1e-5;
    for (int trial = 0; trial < 200; trial++) {
      double row = random.nextDouble(64);
      double column = random.nextDouble(96);
      double aheadM = GEOMETRY.aheadM(row);
      double rightM = GEOMETRY.rightM(row, column);
      assertThat(GEOMETRY.row(aheadM)).isCloseTo(row, within(1e-9));
      assertThat(GEOMETRY.column(row, rightM)).isCloseTo(column, within(1e-9));
      ViewGeometry.Slopes slopes = GEOMETRY.slopes(row, aheadM, rightM);
      assertThat(slopes.aheadPerRowM())
          .isCloseTo((GEOMETRY.aheadM(row + step) - aheadM) / step, within(1e-5));
      assertThat(slopes.rightPerRowM())
          .isCloseTo((GEOMETRY.rightM(row + step, column) - rightM) / step, within(1e-5));
      assertThat(slopes.rightPerColumnM())
          .isCloseTo((GEOMETRY.rightM(row, column + step) - rightM) / step, within(1e-5));
    }
  }

  @Test
  void itHoldsAQuarterTurnOfFiveMetresRadiusWithBothItsEdges() {
    for (double turnRad = 0; turnRad <= Math.PI / 2; turnRad += 0.05) {
      for (double radiusM : new double[] {5 - 1.75, 5 + 1.75}) {
        double row = GEOMETRY.row(4 + radiusM * Math.sin(turnRad));
        assertThat(row).isBetween(0.0, 63.0);
        assertThat(GEOMETRY.column(row, 5 - radiusM * Math.cos(turnRad))).isBetween(0.0, 95.0);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"256, 128, 120, 1.8, 0, 1.5, -25", "640, 480, 90, 2.2, -0.3, 1.2, -10"})
  void linesAppearWhereTheyLieOnTheGround(
      int width, int height, double fov, double forward, double right, double up, double pitch) {
    CameraSpec camera = new CameraSpec(width, height, fov, forward, right, up, pitch);
    float[] input = VIEW.apply(PaintedRoad.seenBy(camera, 0.4, 0.05, 1), camera);
    for (int row = 24; row < 50; row += 5) {
      int brightest = 48;
      for (int column = 48; column < 96; column++) {
        brightest = input[96 * row + column] > input[96 * row + brightest] ? column : brightest;
      }
      assertThat(
              0.4
                  + GEOMETRY.aheadM(row) * Math.sin(0.05)
                  + GEOMETRY.rightM(row, brightest) * Math.cos(0.05))
          .isCloseTo(PaintedRoad.HALF_LANE_M, within(0.12));
    }
  }
}
