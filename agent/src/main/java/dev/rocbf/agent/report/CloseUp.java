package dev.rocbf.agent.report;

import dev.rocbf.agent.run.RecordedRun;
import dev.rocbf.agent.site.Track;
import dev.rocbf.bridge.VehicleInfo;
import dev.rocbf.core.geometry.Pose;
import dev.rocbf.core.plot.Markup;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The car and the road around it from above, in centimetres. The player moves and turns both. */
final class CloseUp {
  private CloseUp() {}

  static Markup figure(RecordedRun run, Trace trace, @Nullable Double limitM) {
    double[] xsM = trace.numbers("x_m");
    double[] ysM = trace.numbers("y_m");
    Pose origin = new Pose(xsM[0], ysM[0], 0);
    Track track = run.plan().track();
    RoadDrawing roads = RoadDrawing.along(track.course().map(), xsM, ysM);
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
      List<Pose> driven =
          IntStream.range(0, xsM.length).mapToObj(i -> new Pose(xsM[i], ysM[i], 0)).toList();
      ground.add(path("trail", new Outline().add(driven), origin));
    }
    // In traffic, the view reaches as far ahead as a car is followed.
    int zoom = run.scenario().settings().hasTraffic() ? 4 : 1;
    return Markup.fill(
        """
        <figure id="close-up"><svg viewBox="-1000 -930 2000 1310" role="img" \
        aria-label="The car from above"><g transform="translate(0 %s) scale(%s)"><g id="ground">%s<path id="others"/><g id="car">%s</g></g></g>\
        <rect x="-1000" y="240" width="280" height="140" fill="#fff"/>\
        <path class="ruler" d="M-960 320v30h200v-30"/><text x="-860" y="320">%s m</text></svg>\
        <figcaption>From above, with the <span class="nominal">nominal</span> and the \
        <span class="applied">applied</span> steering.%s</figcaption></figure>""",
        zoom == 1 ? 0 : 220,
        1.0 / zoom,
        ground,
        car(run.info().vehicle()),
        2 * zoom,
        limitM == null ? "" : " The dot must stay between the dashed limits.");
  }

  /** About the rear axle. */
  private static Markup car(VehicleInfo vehicle) {
    long wheelbaseCm = Math.round(100 * vehicle.wheelbaseM());
    long widthCm = Math.round(100 * vehicle.widthM());
    return Markup.fill(
        """
        <rect class="body" x="%s" y="%s" width="%s" height="%s" rx="10"/><circle r="16"/>\
        <g transform="translate(%s 0)"><path id="nominal-arrow" d="%6$s"/>\
        <path id="applied-arrow" d="%6$s"/></g>""",
        Math.round(100 * (vehicle.noseM() - vehicle.lengthM())),
        -widthCm / 2,
        Math.round(100 * vehicle.lengthM()),
        widthCm,
        wheelbaseCm,
        "M0 0h340m-50 -32l50 32l-50 32");
  }

  private static Markup path(String cssClass, Outline outline, Pose origin) {
    return Markup.fill("<path class=\"%s\" d=\"%s\"/>", cssClass, outline.path(origin));
  }
}
