package dev.rocbf.agent.report;

import dev.rocbf.agent.run.RecordedRun;
import dev.rocbf.bridge.VehicleInfo;
import dev.rocbf.core.geometry.Pose;
import dev.rocbf.core.io.Table;
import dev.rocbf.core.traffic.RoadUser;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.opencv.core.Point;
import org.opencv.core.Scalar;

/** The car and the road around it from above, in a video. The route points up. */
final class Overhead {
  private static final double PX_PER_M = 18;
  private static final double IN_VIEW_M = 40;
  private static final double ARROW_M = 3.4;
  private static final int DASH_SEGMENTS = 3;

  private final RecordedRun run;
  private final Table steps;
  private final VehicleInfo vehicle;
  private final RoadDrawing roads;

  Overhead(RecordedRun run) {
    this.run = run;
    steps = run.steps();
    vehicle = run.info().vehicle();
    roads =
        RoadDrawing.along(
            run.plan().track().course().map(), steps.numbers("x_m"), steps.numbers("y_m"));
  }

  void draw(Panel panel, int row) {
    ToDoubleFunction<String> value = column -> steps.numbers(column)[row];
    Pose car =
        new Pose(
            value.applyAsDouble("x_m"), value.applyAsDouble("y_m"), value.applyAsDouble("yaw_rad"));
    Pose eye =
        car.turned(-value.applyAsDouble("heading_error_rad"))
            .moved(0, -value.applyAsDouble("cross_track_m"));
    Point centre = new Point(panel.pixels.cols() / 2.0, 0.75 * panel.pixels.rows());
    Function<List<Pose>, List<Point>> view =
        part -> part.stream().map(point -> project(point, eye, centre)).toList();
    Predicate<List<Pose>> inView =
        part -> part.stream().anyMatch(point -> point.distanceTo(eye) < IN_VIEW_M);

    panel.pixels.setTo(Panel.colour(0xdfe6d8));
    roads.surface.parts().stream()
        .filter(inView)
        .forEach(part -> panel.fill(Panel.colour(0x596069), view.apply(part)));
    roads.markings.forEach(
        (paint, outline) -> {
          Scalar colour = paint.yellow() ? Panel.colour(0xf0d442) : Panel.WHITE;
          outline.parts().stream()
              .flatMap(part -> paint.broken() ? dashes(part) : Stream.of(part))
              .filter(inView)
              .forEach(part -> panel.line(colour, 1, view.apply(part)));
        });
    run.users(row).stream()
        .map(RoadUser::corners)
        .filter(inView)
        .forEach(box -> panel.fill(Panel.ORANGE, view.apply(box)));
    panel.fill(Panel.colour(0xe9ecef), view.apply(vehicle.bodyAt(car, 0, 0).corners()));
    Pose front = car.moved(vehicle.wheelbaseM(), 0);
    panel.line(Panel.ORANGE, 2, view.apply(arrow(front, value.applyAsDouble("nominal_steer_tan"))));
    panel.line(
        Panel.colour(0x1a9be8), 2, view.apply(arrow(front, value.applyAsDouble("steer_tan"))));
  }

  private static Point project(Pose point, Pose eye, Point centre) {
    return new Point(
        centre.x + PX_PER_M * eye.rightTo(point.xM(), point.yM()),
        centre.y - PX_PER_M * eye.forwardTo(point.xM(), point.yM()));
  }

  private static Stream<List<Pose>> dashes(List<Pose> line) {
    return IntStream.iterate(0, i -> i < line.size(), i -> i + 2 * DASH_SEGMENTS)
        .mapToObj(i -> line.subList(i, Math.min(line.size(), i + DASH_SEGMENTS + 1)));
  }

  private static List<Pose> arrow(Pose from, double steerTan) {
    Pose tip = from.turned(Math.atan(steerTan)).moved(ARROW_M, 0);
    return List.of(from, tip, tip.moved(-0.5, -0.3), tip, tip.moved(-0.5, 0.3));
  }
}
