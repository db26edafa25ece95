package dev.rocbf.agent.report;

import dev.rocbf.core.geometry.Pose;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;

/** Lines or polygons on the ground, in CARLA's axes. */
final class Outline {
  private final List<List<Pose>> parts = new ArrayList<>();

  /** Adds a line or polygon of its own. */
  Outline add(List<Pose> part) {
    parts.add(part);
    return this;
  }

  List<List<Pose>> parts() {
    return parts;
  }

  /** One coordinate of every point, with NaN after each part, as a chart takes them. */
  double[] values(ToDoubleFunction<Pose> coordinate) {
    return parts.stream()
        .flatMapToDouble(
            part ->
                DoubleStream.concat(
                    part.stream().mapToDouble(coordinate), DoubleStream.of(Double.NaN)))
        .toArray();
  }

  /** As an SVG path in centimetres from an origin, near which a browser's floats are exact. */
  String path(Pose origin) {
    StringBuilder path = new StringBuilder();
    for (List<Pose> part : parts) {
      char command = 'M';
      for (Pose point : part) {
        path.append(command).append(Math.round(100 * (point.xM() - origin.xM())));
        path.append(' ').append(Math.round(100 * (point.yM() - origin.yM())));
        command = ' ';
      }
    }
    return path.toString();
  }
}
