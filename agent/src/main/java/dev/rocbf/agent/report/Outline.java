package dev.rocbf.agent.report;

import dev.rocbf.core.geometry.Pose;
import java.util.ArrayList;
import java.util.List;

/** Lines or polygons on the ground, in CARLA's axes. */
final class Outline {
  private final List<Pose> points = new ArrayList<>();

  /** Adds a line or polygon of its own. */
  Outline add(List<Pose> part) {
    points.addAll(part);
    points.add(new Pose(Double.NaN, Double.NaN, 0));
    return this;
  }

  /** Every x, with NaN after each part. */
  double[] xs() {
    return points.stream().mapToDouble(Pose::xM).toArray();
  }

  double[] ys() {
    return points.stream().mapToDouble(Pose::yM).toArray();
  }

  /** As an SVG path in centimetres from an origin, near which a browser's floats are exact. */
  String path(Pose origin) {
    StringBuilder path = new StringBuilder();
    char command = 'M';
    for (Pose point : points) {
      if (Double.isNaN(point.xM())) {
        command = 'M';
      } else {
        path.append(command).append(Math.round(100 * (point.xM() - origin.xM())));
        path.append(' ').append(Math.round(100 * (point.yM() - origin.yM())));
        command = ' ';
      }
    }
    return path.toString();
  }
}
