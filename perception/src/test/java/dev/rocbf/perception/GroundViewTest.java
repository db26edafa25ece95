package dev.rocbf.perception;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.rocbf.core.BadInputException;
import dev.rocbf.core.camera.CameraSpec;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GroundViewTest {
  private static final CameraSpec CAMERA = CameraSpec.DASHBOARD;
  private static final GroundView VIEW = GroundView.of(CAMERA, 32, 96);

  @ParameterizedTest
  @CsvSource({
    "256, 128, 120, 1.8, 0, 1.5, -25",
    "640, 480, 90, 2.2, -0.3, 1.2, -10",
    "1024, 512, 120, 1.8, 0, 1.5, -25"
  })
  void linesAppearWhereTheyLieOnTheGround(
      int width, int height, double fov, double forward, double right, double up, double pitch) {
    CameraSpec camera = new CameraSpec(width, height, fov, forward, right, up, pitch);
    GroundView view = GroundView.of(camera, 32, 96);
    float[] input = view.apply(PaintedRoad.seenBy(camera, 0.4, 0.05, 1), camera);
    for (int row = 4; row < 24; row += 4) {
      int brightest = 48;
      for (int column = 48; column < 96; column++) {
        brightest = input[96 * row + column] > input[96 * row + brightest] ? column : brightest;
      }
      double[] m = view.cellsToGround().matrix();
      double depth = m[6] * brightest + m[7] * row + m[8];
      double aheadM = (m[0] * brightest + m[1] * row + m[2]) / depth;
      double rightM = (m[3] * brightest + m[4] * row + m[5]) / depth;
      assertThat(0.4 + aheadM * Math.sin(0.05) + rightM * Math.cos(0.05))
          .isCloseTo(PaintedRoad.HALF_LANE_M, within(0.11));
    }
  }

  @Test
  void anImaginedCarSeesWhatARealOneWouldAtItsLabels() {
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 0; i < 6; i++) {
      double actualM = random.nextDouble(-0.6, 0.6);
      double actualRad = random.nextDouble(-0.2, 0.2);
      Viewpoint viewpoint =
          new Viewpoint(
              random.nextDouble(-0.3, 0.3), random.nextDouble(-0.05, 0.05), 1, i % 2 == 0);
      float[] imagined =
          VIEW.apply(
              PaintedRoad.seenBy(CAMERA, actualM, actualRad, 1), CAMERA, viewpoint, cells -> {});
      double labelM = viewpoint.crossTrackM(actualM, actualRad);
      double labelRad = viewpoint.headingErrorRad(actualRad);
      double atLabel = likeness(imagined, viewOf(labelM, labelRad, 1));
      assertThat(atLabel)
          .isGreaterThan(0.9)
          .isGreaterThan(likeness(imagined, viewOf(labelM + 0.04, labelRad, 1)))
          .isGreaterThan(likeness(imagined, viewOf(labelM - 0.04, labelRad, 1)));
    }
  }

  @Test
  void inTheCommonViewAllCamerasAgreeWhereTheyBothSee() {
    GroundView common = GroundView.common(32, 96);
    int plane = 32 * 96;
    float[] wide = common.apply(PaintedRoad.seenBy(CAMERA, 0.3, 0.05, 1), CAMERA);
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 8; trial++) {
      CameraSpec other =
          new CameraSpec(
              320,
              180,
              random.nextDouble(45, 120),
              random.nextDouble(2, 3.5),
              random.nextDouble(-0.5, 0.5),
              random.nextDouble(1.1, 2.2),
              random.nextDouble(-25, 0));
      float[] view = common.apply(PaintedRoad.seenBy(other, 0.3, 0.05, 1), other);
      float[] shared = new float[plane];
      double[] m = common.cellsToGround().matrix();
      for (int cell = 0; cell < plane; cell++) {
        int row = cell / 96;
        double depth = m[7] * row + m[8];
        double outside =
            outsideOf(
                other,
                (m[1] * row + m[2]) / depth,
                (m[3] * (cell % 96) + m[4] * row + m[5]) / depth);
        assertThat(view[3 * plane + cell] > 0).isEqualTo(outside < 0);
        shared[cell] = outside < 0 ? wide[cell] : 0;
      }
      assertThat(likeness(shared, Arrays.copyOf(view, plane))).isGreaterThan(0.75);
    }
  }

  /** By angles: negative if a point of the ground is inside the picture. */
  private static double outsideOf(CameraSpec camera, double aheadM, double rightM) {
    double alongM = aheadM - camera.forwardM();
    double downRad = Math.atan2(camera.heightM(), alongM) + Math.toRadians(camera.pitchDeg());
    double depthM = Math.hypot(alongM, camera.heightM()) * Math.cos(downRad);
    return Math.max(
        Math.abs(downRad) - Math.atan2(camera.heightPx() / 2.0, camera.focalLengthPx()),
        Math.atan2(Math.abs(rightM - camera.rightM()), depthM)
            - Math.toRadians(camera.fovDeg() / 2));
  }

  @Test
  void duskLooksLikeNoon() {
    float[] noon = viewOf(0.2, 0, 1);
    float[] dusk = viewOf(0.2, 0, 0.4);
    assertThat(dot(noon, dusk) / dot(noon, noon)).isBetween(0.85, 1.0);
  }

  @Test
  void anotherResolutionGivesTheSameView() {
    CameraSpec large = new CameraSpec(768, 384, 120, 1.8, 0, 1.5, -25);
    assertThat(
            likeness(
                VIEW.apply(PaintedRoad.seenBy(large, 0.3, 0.1, 1), CAMERA), viewOf(0.3, 0.1, 1)))
        .isGreaterThan(0.99);
  }

  @Test
  void aCameraThatLooksAtTheSkyIsRefused() {
    assertThatThrownBy(() -> GroundView.of(new CameraSpec(256, 128, 60, 1.8, 0, 1.5, 20), 32, 96))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("sees no road");
  }

  private static float[] viewOf(double crossTrackM, double headingRad, double light) {
    return VIEW.apply(PaintedRoad.seenBy(CAMERA, crossTrackM, headingRad, light), CAMERA);
  }

  private static double likeness(float[] a, float[] b) {
    return dot(a, b) / Math.sqrt(dot(a, a) * dot(b, b));
  }

  private static double dot(float[] a, float[] b) {
    return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).sum();
  }
}
