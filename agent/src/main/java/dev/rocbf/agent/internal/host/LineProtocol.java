package dev.rocbf.agent.internal.host;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rocbf.agent.internal.host.ChildProgram.Fault;
import dev.rocbf.agent.pilot.Command;
import dev.rocbf.agent.pilot.Estimate;
import dev.rocbf.agent.pilot.Sensed;
import dev.rocbf.core.camera.Frame;
import dev.rocbf.perception.LaneEstimate;
import org.jspecify.annotations.Nullable;

/** The lines of JSON that a controller or filter program reads and writes. */
final class LineProtocol {
  private static final int QUOTED_CHARACTERS = 120;

  /** Python writes NaN bare, and deserves to hear that it is the number that is wrong. */
  private static final ObjectMapper JSON =
      JsonMapper.builder()
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .build();

  /**
   * One line from a program.
   *
   * @param command null if it only asks for the frame
   * @param wantsFrames null if it says nothing of them
   */
  record Answer(@Nullable Command command, @Nullable Boolean wantsFrames) {}

  private LineProtocol() {}

  /** {@code nominal} is the controller's command for a filter, and null for a controller. */
  static String question(
      Estimate estimate, @Nullable Command nominal, long seed, boolean withFrame) {
    Sensed sensed = estimate.sensed();
    LaneEstimate lane = estimate.lane();
    ObjectNode line =
        JSON.createObjectNode()
            .put("time_s", sensed.timeS())
            .put("speed_mps", sensed.speedMps())
            .put("cross_track_m", lane.crossTrackM())
            .put("heading_error_rad", sensed.headingErrorRad())
            .put("curvature_per_m", sensed.curvaturePerM())
            .put("sharpest_ahead_per_m", sensed.sharpestAheadPerM())
            .put("error_bound_m", lane.holdCourse() ? null : Double.valueOf(lane.boundM()))
            .put("perception_status", lane.status().label())
            .put("last_steer_tan", estimate.lastSteerTan())
            .put("wheelbase_m", estimate.vehicle().wheelbaseM())
            .put("seed", seed);
    if (nominal != null) {
      line.put(
              "nominal_steer_tan",
              Double.isFinite(nominal.steerTan()) ? nominal.steerTan() : estimate.lastSteerTan())
          .put("lane_width_m", estimate.laneWidthM())
          .put("body_width_m", estimate.vehicle().widthM());
    }
    if (withFrame) {
      Frame frame = sensed.frame();
      if (frame == null) {
        line.putNull("frame");
      } else {
        line.putObject("frame")
            .put("width_px", frame.widthPx())
            .put("height_px", frame.heightPx())
            .put("bgra_base64", frame.bgra());
      }
    }
    return line.toString();
  }

  static Answer answer(String line) throws Fault {
    JsonNode keys;
    try {
      keys = JSON.readTree(line);
    } catch (JsonProcessingException e) {
      throw nonsense(line, "which is not JSON; its own output goes to standard error");
    }
    JsonNode wantsFrames = keys.path("want_frame");
    if (keys.hasNonNull("want_frame") && !wantsFrames.isBoolean()) {
      throw nonsense(line, "where want_frame must be true or false");
    }
    Boolean frames = wantsFrames.isBoolean() ? wantsFrames.asBoolean() : null;
    if (wantsFrames.asBoolean() && !keys.has("steer_tan")) {
      return new Answer(null, frames);
    }
    JsonNode steerTan = keys.path("steer_tan");
    if (!isFinite(steerTan)) {
      throw nonsense(line, "where an object with a finite number as steer_tan is needed");
    }
    if (!keys.hasNonNull("speed_mps")) {
      return new Answer(Command.steering(steerTan.asDouble()), frames);
    }
    JsonNode speedMps = keys.path("speed_mps");
    if (!isFinite(speedMps) || speedMps.asDouble() < 0) {
      throw nonsense(line, "where speed_mps must be a number, 0 or more");
    }
    return new Answer(new Command(steerTan.asDouble(), speedMps.asDouble(), null, null), frames);
  }

  private static boolean isFinite(JsonNode value) {
    return value.isNumber() && Double.isFinite(value.asDouble());
  }

  private static Fault nonsense(String line, String why) {
    String start =
        line.length() > QUOTED_CHARACTERS ? line.substring(0, QUOTED_CHARACTERS) + "..." : line;
    return new Fault("answered '" + start.replaceAll("\\p{Cntrl}", "?") + "', " + why);
  }
}
