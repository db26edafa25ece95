package dev.rocbf.agent.report;

import dev.rocbf.agent.run.RecordedRun;
import dev.rocbf.agent.site.Track;
import dev.rocbf.bridge.VehicleInfo;
import dev.rocbf.core.geometry.Pose;
import dev.rocbf.core.plot.Markup;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The car and the road around it from above, in centimetres. The player moves and turns both. */
final class CloseUp {
  /** Roads are drawn for at least this far around every step that is shown. */
  private static final double CELL_M = 30;

  private record Cell(long column, long row) {
    static Cell at(double xM, double yM) {
      return new Cell((long) Math.floor(xM / CELL_M), (long) Math.floor(yM / CELL_M));
    }
  }

  private CloseUp() {}

  static Markup figure(RecordedRun run, Trace trace, @Nullable Double limitM) {
    double[] xsM = trace.numbers("x_m");
    double[] ysM = trace.numbers("y_m");
    Pose origin = new Pose(xsM[0], ysM[0], 0);
    Set<Cell> near = new HashSet<>();
    List<Pose> driven = new ArrayList<>();
    for (int point = 0; point < xsM.length; point++) {
      driven.add(new Pose(xsM[point], ysM[point], 0));
      for (int i = 0; i < 9; i++) {
        near.add(Cell.at(xsM[point] + CELL_M * (i % 3 - 1), ysM[point] + CELL_M * (i / 3 - 1)));
      }
    }
    Track track = run.plan().track();
    RoadDrawing roads =
        new RoadDrawing(
            track.course().map(), pose -> near.contains(Cell.at(pose.xM(), pose.yM())), 1);
    List<Markup> ground = new ArrayList<>(List.of(path("asphalt", roads.surface, origin)));
    roads.markings.forEach(
        (paint, lines) ->
            ground.add(
                path(
                    "paint" + (paint.yellow() ? " yellow" : "") + (paint.broken() ? " broken" : ""),
                    lines,
                    origin)));
    if (limitM != null) {
      Outline limits =
          new Outline()
              .add(RoadDrawing.beside(track.route(), limitM))
              .add(RoadDrawing.beside(track.route(), -limitM));
      ground.add(path("limit", limits, origin));
    }
    if (!trace.thinned()) {
      ground.add(path("trail", new Outline().add(driven), origin));
    }
    return Markup.fill(
        """
        <figure id="close-up"><svg viewBox="-1000 -930 2000 1310" role="img" \
        aria-label="The car from above"><g id="ground">%s<g id="car">%s</g></g>\
        <path class="ruler" d="M-940 300v30h200v-30"/><text x="-840" y="300">2 m</text></svg>\
        <figcaption>From above, with the <span class="nominal">nominal</span> and the \
        <span class="applied">applied</span> steering.%s</figcaption></figure>""",
        ground,
        car(run.info().vehicle()),
        limitM == null ? "" : " The dot must stay between the dashed limits.");
  }

  /** About the rear axle. Simulators give no overhangs, so those are only a picture. */
  private static Markup car(VehicleInfo vehicle) {
    long wheelbaseCm = Math.round(100 * vehicle.wheelbaseM());
    long widthCm = Math.round(100 * vehicle.widthM());
    return Markup.fill(
        """
        <rect class="body" x="-80" y="%s" width="%s" height="%s" rx="40"/><circle r="16"/>\
        <g transform="translate(%s 0)"><path id="nominal-arrow" d="%5$s"/>\
        <path id="applied-arrow" d="%5$s"/></g>""",
        -widthCm / 2, wheelbaseCm + 160, widthCm, wheelbaseCm, "M0 0h340m-50 -32l50 32l-50 32");
  }

  private static Markup path(String cssClass, Outline outline, Pose origin) {
    return Markup.fill("<path class=\"%s\" d=\"%s\"/>", cssClass, outline.path(origin));
  }
}
