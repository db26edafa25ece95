package dev.rocbf.simulator.scene;

import dev.rocbf.core.camera.CameraSpec;
import dev.rocbf.core.camera.Frame;
import dev.rocbf.core.camera.Weather;
import dev.rocbf.core.road.OpenDrive;
import dev.rocbf.core.road.RoadMap;
import dev.rocbf.simulator.internal.PictureEffects;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;

/** Small maps, and ways to read a frame. */
final class TestRoads {
  static final Weather OVERCAST = new Weather(100, 0, 0, 0, 0, 45, 0, 0, 0, 0, 1, 0, 0, 0);

  private TestRoads() {}

  /**
   * A road from the origin along x with three 3.5 m lanes on its right, rising at a grade. The only
   * mark lies between the first and the second lane.
   */
  static RoadMap road(String geometry, double grade, String mark) {
    String lane =
        "<lane id='%d' type='driving'><width sOffset='0' a='3.5' b='0' c='0' d='0'/>%s</lane>";
    return withLanes(
        geometry,
        grade,
        lane.formatted(-1, mark) + lane.formatted(-2, "") + lane.formatted(-3, ""));
  }

  /** The same road with any lanes on its right. */
  static RoadMap withLanes(String geometry, double grade, String lanes) {
    return OpenDrive.parse(
        "<OpenDRIVE><header/><road id='1' length='120' junction='-1'><planView>"
            + "<geometry s='0' x='0' y='0' hdg='0' length='120'>"
            + geometry
            + "</geometry></planView>"
            + "<elevationProfile><elevation s='0' a='0' b='"
            + grade
            + "' c='0' d='0'/></elevationProfile>"
            + "<lanes><laneSection s='0'><center><lane id='0' type='none'/></center><right>"
            + lanes
            + "</right></laneSection></lanes></road></OpenDRIVE>",
        "test");
  }

  /** A map with little wear, and no paint or scars but its own. */
  static Scene plain(RoadMap map) {
    Look any = Look.of(1);
    return new Scene(
        map,
        new Look(
            any.seed(),
            any.palette(),
            new Look.Texture(64, 0.04, 0.01, 0.01, 0),
            new Look.Lines(0.2, 0.5, 3, 6, 1, 0),
            any.kerbs(),
            new Look.Scars(0, 0, 0, 0, 0, 0),
            any.land()));
  }

  /** The material of each pixel, by row and then column. */
  static Material[][] materials(
      Scene scene, CameraSpec lens, CameraPose pose, PictureEffects effects) {
    Canvas canvas = new Canvas(lens.widthPx(), lens.heightPx());
    scene.render(canvas, lens.fovDeg(), pose, OVERCAST, effects);
    Material[][] materials = new Material[canvas.height][];
    for (int row = 0; row < canvas.height; row++) {
      int[] samples = canvas.samples[row * Canvas.LINES_PER_PIXEL];
      materials[row] =
          Arrays.stream(samples).mapToObj(DepthSample::material).toArray(Material[]::new);
    }
    return materials;
  }

  static String mark(String type, String colour) {
    return "<roadMark sOffset='0' type='%s' color='%s' width='0.15'/>".formatted(type, colour);
  }

  static CameraSpec lens(int widthPx, int heightPx, double fovDeg) {
    return new CameraSpec(widthPx, heightPx, fovDeg, 0, 0, 1, 0);
  }

  static int red(Frame frame, int column, int row) {
    return frame.bgra()[4 * (row * frame.widthPx() + column) + 2] & 255;
  }

  static int green(Frame frame, int column, int row) {
    return frame.bgra()[4 * (row * frame.widthPx() + column) + 1] & 255;
  }

  static int blue(Frame frame, int column, int row) {
    return frame.bgra()[4 * (row * frame.widthPx() + column)] & 255;
  }

  /** The green levels of some rows. */
  static DoubleSummaryStatistics rows(Frame frame, int from, int to) {
    return IntStream.range(from * frame.widthPx(), to * frame.widthPx())
        .mapToDouble(at -> frame.bgra()[4 * at + 1] & 255)
        .summaryStatistics();
  }
}
