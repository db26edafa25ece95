package dev.rocbf.simulator.server;

import dev.rocbf.bridge.protocol.ActorDescription;
import dev.rocbf.bridge.protocol.CameraImage;
import dev.rocbf.bridge.protocol.SensorHeader;
import dev.rocbf.bridge.protocol.Transform;
import dev.rocbf.core.BadInputException;
import dev.rocbf.core.camera.CameraSpec;
import dev.rocbf.core.camera.Frame;
import dev.rocbf.core.camera.Weather;
import dev.rocbf.simulator.StandInMap;
import dev.rocbf.simulator.server.Fault.Kind;
import org.jspecify.annotations.Nullable;

/** An RGB camera. A picture is rendered only if a subscriber is there to take it. */
final class ServedCamera extends ServedActor {
  private static final double ROUNDING_S = 1e-6;

  private final Feed pictures;
  private final Faults faults;
  private final CameraSpec lens;
  private final double intervalS;
  private double dueS;
  private long taken;
  private @Nullable Message overtaken;

  /** What a camera's attributes ask for. */
  record Settings(CameraSpec lens, double intervalS) {
    static Settings of(ActorDescription description) {
      CameraSpec lens =
          new CameraSpec(
              (int) number(description, "image_size_x"),
              (int) number(description, "image_size_y"),
              number(description, "fov"),
              /* forwardM= */ 0,
              /* rightM= */ 0,
              /* heightM= */ 1,
              /* pitchDeg= */ 0);
      return new Settings(lens, number(description, "sensor_tick"));
    }

    private static double number(ActorDescription description, String attribute) {
      String text = description.attribute(attribute).orElse("");
      try {
        return Double.parseDouble(text);
      } catch (NumberFormatException e) {
        throw new BadInputException(attribute + " must be a number, not '" + text + "'", e);
      }
    }
  }

  ServedCamera(
      int id,
      ActorDescription description,
      Transform mount,
      @Nullable ServedActor parent,
      Settings settings,
      Feed pictures,
      Faults faults) {
    super(id, description, mount, parent, pictures);
    this.pictures = pictures;
    this.faults = faults;
    this.lens = settings.lens();
    this.intervalS = settings.intervalS();
  }

  void expose(SensorHeader header, StandInMap map, Weather weather, boolean synchronous) {
    if (header.timeS() < dueS - ROUNDING_S) {
      return;
    }
    dueS = header.timeS() + intervalS;
    taken++;
    Frame picture =
        parent() instanceof ServedVehicle carrier
            ? carrier.vehicle().picture(lens, mount(), weather)
            : map.picture(lens, pose(), weather);
    Message message =
        faults.picture(new CameraImage(header, (float) lens.fovDeg(), picture)::encode, taken);
    if (overtaken == null && faults.recursAt(Kind.SWAP_FRAMES, taken)) {
      overtaken = message;
      return;
    }
    if (!faults.recursAt(Kind.DROP_FRAMES, taken)) {
      pictures.publish(message, synchronous);
    }
    if (faults.recursAt(Kind.DOUBLE_FRAMES, taken)) {
      pictures.publish(message, synchronous);
    }
    if (overtaken != null) {
      pictures.publish(overtaken, synchronous);
      overtaken = null;
    }
  }
}
