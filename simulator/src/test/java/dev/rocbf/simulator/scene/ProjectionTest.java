package dev.rocbf.simulator.scene;

import static dev.rocbf.simulator.scene.TestRoads.OVERCAST;
import static dev.rocbf.simulator.scene.TestRoads.green;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.rocbf.core.camera.CameraSpec;
import dev.rocbf.core.camera.Frame;
import java.util.DoubleSummaryStatistics;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Compares where paint appears with a pinhole projection worked out here, rotation by rotation. */
class ProjectionTest {
  private static final double LINE_Y_M = 3.5;

  /**
   * The column and row at which a camera sees a point, and the metres that a pixel covers there.
   */
  private static double[] project(CameraSpec lens, CameraPose pose, double x, double y, double z) {
    double[] turned = rotate(x - pose.xM(), y - pose.yM(), pose.yawRad());
    double[] tilted = rotate(turned[0], z - pose.zM(), pose.pitchRad());
    double[] rolled = rotate(turned[1], tilted[1], -pose.rollRad());
    double focalPx = lens.widthPx() / 2.0 / Math.tan(Math.toRadians(lens.fovDeg() / 2));
    return new double[] {
      lens.widthPx() / 2.0 + focalPx * rolled[0] / tilted[0],
      lens.heightPx() / 2.0 - focalPx * rolled[1] / tilted[0],
      tilted[0] / focalPx
    };
  }

  private static double[] rotate(double a, double b, double angleRad) {
    double cos = Math.cos(angleRad);
    double sin = Math.sin(angleRad);
    return new double[] {a * cos + b * sin, b * cos - a * sin};
  }

  /** The centre of brightness that the paint adds to a row; NaN if it adds none. */
  private static double paintColumn(Frame painted, Frame bare, int row) {
    double weight = 0;
    double moment = 0;
    for (int column = 0; column < painted.widthPx(); column++) {
      int added = green(painted, column, row) - green(bare, column, row);
      // Grain and stains are shaded a little differently beside paint.
      if (added > 12) {
        weight += added;
        moment += added * (column + 0.5);
      }
    }
    return moment / weight;
  }

  @ParameterizedTest
  @CsvSource({
    "256, 128, 120, 0, 0",
    "256, 128, 90, 0.06, 0",
    "320, 240, 60, -0.05, 0",
    "256, 128, 120, 0, 0.04",
    "200, 150, 100, 0, -0.09",
    "800, 600, 90, 0, 0.01"
  })
  void aLineAppearsWhereThePinholePutsIt(
      int widthPx, int heightPx, double fovDeg, double grade, double leftBendPerM) {
    String shape = leftBendPerM == 0 ? "<line/>" : "<arc curvature='" + leftBendPerM + "'/>";
    Scene painted = TestRoads.plain(TestRoads.road(shape, grade, TestRoads.mark("solid", "white")));
    Scene bare = TestRoads.plain(TestRoads.road(shape, grade, ""));
    CameraSpec lens = TestRoads.lens(widthPx, heightPx, fovDeg);
    Random random = new Random(widthPx);
    DoubleSummaryStatistics errorsM = new DoubleSummaryStatistics();
    DoubleSummaryStatistics sizesM = new DoubleSummaryStatistics();
    for (int view = 0; view < 12; view++) {
      CameraPose pose =
          new CameraPose(
              0.5,
              LINE_Y_M + random.nextDouble(-1.2, 1.2),
              random.nextDouble(1.2, 2.4),
              random.nextDouble(-0.15, 0.15),
              random.nextDouble(-0.4, -0.1),
              random.nextDouble(-0.1, 0.1));
      Frame with = painted.render(lens, pose, OVERCAST);
      Frame without = bare.render(lens, pose, OVERCAST);
      double[] before = {Double.NaN, Double.NaN};
      for (double sM = 2; sM < 6.5; sM += 0.005) {
        double radiusM = 1 / leftBendPerM + LINE_Y_M;
        double x = leftBendPerM == 0 ? sM : radiusM * Math.sin(sM * leftBendPerM);
        double y =
            leftBendPerM == 0 ? LINE_Y_M : radiusM * Math.cos(sM * leftBendPerM) - 1 / leftBendPerM;
        double[] at = project(lens, pose, x, y, grade * sM);
        int row = (int) Math.floor(before[1] - 0.5);
        boolean inside = row >= 0 && row < heightPx && Math.abs(at[0] / widthPx - 0.5) < 0.4;
        if (inside && at[1] < row + 0.5) {
          double expected = at[0] + (before[0] - at[0]) * (row + 0.5 - at[1]) / (before[1] - at[1]);
          double errorM = (paintColumn(with, without, row) - expected) * at[2];
          errorsM.accept(errorM);
          sizesM.accept(Math.abs(errorM));
        }
        before = at;
      }
    }
    assertThat(errorsM.getCount()).isGreaterThan(200);
    // A bend is drawn as chords, which cut inside it by a few millimetres.
    assertThat(errorsM.getAverage())
        .as("bias")
        .isCloseTo(0, within(leftBendPerM == 0 ? 0.001 : 0.006));
    // Wear moves the centre of brightness about within the line.
    assertThat(sizesM.getAverage()).as("mean error").isLessThan(0.008);
  }

  @Test
  void dashesHaveTheLengthsThatTheMapGives() {
    String mark =
        "<roadMark sOffset='0' type='broken' color='white' width='0.2'><type name='own' width='0.2'>"
            + "<line length='2' space='5' tOffset='0' sOffset='1' width='0.2'/></type></roadMark>";
    CameraSpec lens = TestRoads.lens(400, 300, 80);
    CameraPose pose = new CameraPose(5, 3, 3, 0, -0.5, 0);
    Frame with = TestRoads.plain(TestRoads.road("<line/>", 0, mark)).render(lens, pose, OVERCAST);
    Frame without = TestRoads.plain(TestRoads.road("<line/>", 0, "")).render(lens, pose, OVERCAST);
    for (double sM = 7.25; sM < 19; sM += 0.5) {
      int row = (int) project(lens, pose, sM, LINE_Y_M, 0)[1];
      assertThat(!Double.isNaN(paintColumn(with, without, row)))
          .as("paint at %s m", sM)
          .isEqualTo((sM - 1) % 7 < 2);
    }
  }
}
