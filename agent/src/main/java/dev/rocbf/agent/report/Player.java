package dev.rocbf.agent.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rocbf.agent.run.RecordedRun;
import dev.rocbf.core.camera.CameraSpec;
import dev.rocbf.core.geometry.Pose;
import dev.rocbf.core.io.Json;
import dev.rocbf.core.plot.Markup;
import java.util.List;

/** The time slider, and the data with which {@code player.js} moves everything else. */
final class Player {
  private static final List<String> NUMBERS =
      List.of(
          "step",
          "time_s",
          "x_m",
          "y_m",
          "yaw_rad",
          "speed_mps",
          "cross_track_m",
          "cross_track_estimate_m",
          "error_bound_m",
          "heading_error_rad",
          "nominal_steer_tan",
          "steer_tan");

  private static final double IN_VIEW_M = 80;

  private Player() {}

  static Markup controls(int steps) {
    return Markup.fill(
        """
        <div class="controls"><div class="transport">\
        <button id="play" type="button">Play</button>\
        <input id="time" type="range" min="0" max="%s" value="0" aria-label="Time" \
        autocomplete="off"><output id="clock" for="time"></output>\
        <button id="peak" type="button">Peak error</button></div>\
        <dl id="readout"></dl></div>\
        <noscript><p>The slider and the camera's view need JavaScript.</p></noscript>""",
        steps - 1);
  }

  static Markup cameraView(CameraSpec camera) {
    return Markup.fill(
        """
        <figure id="camera"><div class="screen"><img id="frame" alt="The camera's view">\
        <svg id="seen-lane" viewBox="0 0 %s %s" aria-hidden="true"><path class="edges"/>\
        <path class="centre"/><path class="bounds"/></svg>\
        <span id="no-frame" hidden>No frame arrived</span></div>\
        <figcaption id="frame-caption">The camera's view.</figcaption></figure>""",
        camera.widthPx(), camera.heightPx());
  }

  static Markup script(RecordedRun run, Trace trace, double[] trueBarrier, Film film) {
    ObjectNode data = JsonNodeFactory.instance.objectNode();
    NUMBERS.forEach(column -> put(data, column, trace.numbers(column)));
    if (trace.has(Trace.CLEARANCE)) {
      put(data, Trace.CLEARANCE, trace.numbers(Trace.CLEARANCE));
    }
    if (trace.has(Trace.GAP)) {
      put(data, Trace.GAP, trace.numbers(Trace.GAP));
    }
    ArrayNode others = data.putArray("others");
    Pose origin = new Pose(trace.numbers("x_m")[0], trace.numbers("y_m")[0], 0);
    for (int point = 0; point < trace.points(); point++) {
      Pose car = new Pose(trace.numbers("x_m")[point], trace.numbers("y_m")[point], 0);
      Outline boxes = new Outline();
      run.users((int) trace.numbers("step")[point]).stream()
          .filter(user -> user.centre().distanceTo(car) < IN_VIEW_M)
          .forEach(user -> boxes.add(user.corners()));
      others.add(boxes.path(origin));
    }
    put(data, "true_barrier", trueBarrier);
    for (String column : List.of("filter_status", "perception_status")) {
      data.set(column, Json.tree(trace.texts(column)));
    }
    ArrayNode arrived = data.putArray("frame_arrived");
    trace.texts("frame").forEach(name -> arrived.add(name.isEmpty() ? 0 : 1));
    data.set("picture_points", Json.tree(film.points()));
    data.set("picture_lanes", Json.tree(film.lanes()));
    data.set("pictures", Json.tree(film.pictures()));
    return Markup.fill(
        "%s<script>%s</script>",
        Markup.data("steps", data), Markup.resource(Player.class, "player.js"));
  }

  private static void put(ObjectNode data, String name, double[] values) {
    ArrayNode array = data.putArray(name);
    for (double value : values) {
      if (Double.isFinite(value)) {
        array.add(Math.rint(value * 1e4) / 1e4);
      } else {
        array.addNull();
      }
    }
  }
}
