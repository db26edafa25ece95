package dev.rocbf.agent.report;

import dev.rocbf.core.camera.CameraSpec;
import dev.rocbf.core.io.Table;
import dev.rocbf.perception.internal.LaneOutputs;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import org.opencv.core.Point;

/**
 * The lane that the network read in one frame, as lines in that frame's pixels.
 *
 * @param edges the left and the right
 * @param bounds a bar across the road at each distance, as long as the centre's bound allows
 */
record SeenLane(List<List<Point>> edges, List<Point> centre, List<List<Point>> bounds) {
  /** Ground nearer the lens than this is far outside any picture. */
  private static final double LEAST_DEPTH_M = 0.3;

  /** Empty for a step, or a run, with no reading. */
  static SeenLane of(Table steps, int row, CameraSpec camera) {
    List<Point> left = new ArrayList<>();
    List<Point> right = new ArrayList<>();
    SeenLane lane = new SeenLane(List.of(left, right), new ArrayList<>(), new ArrayList<>());
    double beforeM = Double.NaN;
    double centreBeforeM = Double.NaN;
    for (double aheadM : LaneOutputs.AHEAD_M) {
      ToDoubleFunction<String> read =
          figure -> {
            String column = LaneOutputs.column(figure, aheadM);
            return steps.has(column) ? steps.numbers(column)[row] : Double.NaN;
          };
      double centreM = read.applyAsDouble("centre");
      if (Double.isNaN(centreM) || depthM(camera, aheadM) < LEAST_DEPTH_M) {
        continue;
      }
      // A width is square to the lane, which in a bend crosses the car's axis at a slant.
      double slope = Double.isNaN(beforeM) ? 0 : (centreM - centreBeforeM) / (aheadM - beforeM);
      double halfM = read.applyAsDouble("width") / 2 * Math.hypot(1, slope);
      double boundM = read.applyAsDouble("centre_bound");
      left.add(pixel(camera, aheadM, centreM - halfM));
      right.add(pixel(camera, aheadM, centreM + halfM));
      lane.centre.add(pixel(camera, aheadM, centreM));
      lane.bounds.add(
          List.of(
              pixel(camera, aheadM, centreM - boundM), pixel(camera, aheadM, centreM + boundM)));
      beforeM = aheadM;
      centreBeforeM = centreM;
    }
    return lane;
  }

  private static double depthM(CameraSpec camera, double aheadM) {
    double pitchRad = Math.toRadians(camera.pitchDeg());
    return (aheadM - camera.forwardM()) * Math.cos(pitchRad)
        - camera.heightM() * Math.sin(pitchRad);
  }

  /** From the picture's top left corner. */
  private static Point pixel(CameraSpec camera, double aheadM, double rightM) {
    double pitchRad = Math.toRadians(camera.pitchDeg());
    double downM =
        (aheadM - camera.forwardM()) * Math.sin(pitchRad) + camera.heightM() * Math.cos(pitchRad);
    double scale = camera.focalLengthPx() / depthM(camera, aheadM);
    return new Point(
        camera.widthPx() / 2.0 + scale * (rightM - camera.rightM()),
        camera.heightPx() / 2.0 + scale * downM);
  }

  /** The edges, the centre and the bounds, each as the outline of an SVG path. */
  List<String> outlines() {
    return List.of(outline(edges), outline(List.of(centre)), outline(bounds));
  }

  private static String outline(List<List<Point>> lines) {
    StringBuilder text = new StringBuilder();
    for (List<Point> line : lines) {
      for (int i = 0; i < line.size(); i++) {
        text.append(i == 0 ? 'M' : 'L')
            .append(String.format(Locale.ROOT, "%.1f %.1f", line.get(i).x, line.get(i).y));
      }
    }
    return text.toString();
  }

  /** Draws it over a picture that has been resized by this factor. */
  void draw(Panel picture, double scale) {
    edges.forEach(edge -> picture.line(Panel.colour(0x56e0a0), 1, scaled(edge, scale)));
    picture.line(Panel.colour(0x9ad3f5), 1, scaled(centre, scale));
    bounds.forEach(bar -> picture.line(Panel.ORANGE, 2, scaled(bar, scale)));
  }

  private static List<Point> scaled(List<Point> points, double scale) {
    return points.stream().map(at -> new Point(scale * at.x - 0.5, scale * at.y - 0.5)).toList();
  }
}
