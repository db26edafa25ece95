package dev.rocbf.training.perception;

import dev.rocbf.core.camera.CameraSpec;
import dev.rocbf.core.plot.Markup;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** Groups frames by their cameras, so that a bound which holds only on average is found out. */
final class CameraKinds {
  private static final int MOST_LISTED = 8;

  private CameraKinds() {}

  /** Each camera if there are few, and else overlapping kinds of them. */
  static Map<String, List<Scored>> of(List<Scored> frames) {
    List<CameraSpec> cameras = Calibrator.camerasOf(frames);
    Map<String, Predicate<CameraSpec>> kinds = new LinkedHashMap<>();
    if (cameras.size() <= MOST_LISTED) {
      cameras.forEach(camera -> kinds.put(describe(camera), camera::equals));
    } else {
      kinds.put("under 65 degrees wide", camera -> camera.fovDeg() < 65);
      kinds.put("over 105 degrees wide", camera -> camera.fovDeg() > 105);
      kinds.put("under 1.35 m high", camera -> camera.heightM() < 1.35);
      kinds.put("over 1.95 m high", camera -> camera.heightM() > 1.95);
      kinds.put("within 3 degrees of level", camera -> camera.pitchDeg() >= -3);
      kinds.put("over 20 degrees down", camera -> camera.pitchDeg() < -20);
      kinds.put("up to 256 pixels across", camera -> camera.widthPx() <= 256);
      kinds.put("over 0.3 m off the centre line", camera -> Math.abs(camera.rightM()) > 0.3);
      kinds.put("within 2 m of the rear axle, behind the bonnet", camera -> camera.forwardM() < 2);
    }
    Map<String, List<Scored>> groups = new LinkedHashMap<>();
    kinds.forEach(
        (name, kind) ->
            groups.put(
                name,
                frames.stream().filter(frame -> kind.test(frame.sample().camera())).toList()));
    groups.values().removeIf(List::isEmpty);
    return groups;
  }

  private static String describe(CameraSpec camera) {
    return "%s x %s pixels, %s degrees wide, %s m ahead, %s m right, %s m high, pitch %s degrees"
        .formatted(
            camera.widthPx(),
            camera.heightPx(),
            Markup.number(camera.fovDeg()),
            Markup.number(camera.forwardM()),
            Markup.number(camera.rightM()),
            Markup.number(camera.heightM()),
            Markup.number(camera.pitchDeg()));
  }
}
