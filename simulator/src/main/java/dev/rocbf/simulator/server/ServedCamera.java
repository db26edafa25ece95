package dev.rocbf.simulator.server;

import dev.rocbf.bridge.protocol.ActorDescription;
import dev.rocbf.bridge.protocol.CameraImage;
import dev.rocbf.bridge.protocol.SensorHeader;
import dev.rocbf.bridge.protocol.Transform;
import dev.rocbf.bridge.protocol.Vector3;
import dev.rocbf.core.BadInputException;
import dev.rocbf.core.camera.CameraSpec;
import dev.rocbf.core.camera.Frame;
import dev.rocbf.core.camera.Weather;
import dev.rocbf.core.traffic.RoadUser;
import dev.rocbf.simulator.StandInMap;
import dev.rocbf.simulator.internal.PictureEffects;
import dev.rocbf.simulator.server.Fault.Kind;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An RGB camera. A picture is rendered only if a subscriber is there to take it. */
final class ServedCamera extends ServedActor {
  private static final double ROUNDING_S = 1e-6;

  private final Feed pictures;
  private final Faults faults;
  private final CameraSpec lens;
  private final double intervalS;
  private final @Nullable CameraMemory memory;
  private PictureEffects.Lens lensState = PictureEffects.Lens.CLEAN;
  private double dueS;
  private long taken;
  private @Nullable Message overtaken;

  /**
   * What a camera's attributes ask for.
   *
   * @param plain whether it has the habits of CARLA's, in place of effects drawn from an episode's
   *     seed
   */
  record Settings(CameraSpec lens, double intervalS, double motionBlur, boolean plain) {
    static Settings of(ActorDescription description, boolean plain) {
      CameraSpec lens =
          new CameraSpec(
              (int) number(description, "image_size_x"),
              (int) number(description, "image_size_y"),
              number(description, "fov"),
              /* forwardM= */ 0,
              /* rightM= */ 0,
              /* heightM= */ 1,
              /* pitchDeg= */ 0);
      return new Settings(
          lens,
          number(description, "sensor_tick"),
          Math.max(0, Math.min(1, number(description, "motion_blur_intensity"))),
          plain);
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
    this.memory = settings.plain() ? new CameraMemory(settings.motionBlur()) : null;
  }

  PictureEffects.Lens lensState() {
    return lensState;
  }

  void expose(
      SensorHeader header,
      StandInMap map,
      Weather weather,
      double dtS,
      List<RoadUser> others,
      boolean synchronous) {
    if (memory != null) {
      Vector3 velocity =
          parent() instanceof ServedVehicle carrier ? carrier.car().velocity() : Vector3.ZERO;
      lensState = memory.after(dtS, weather, Math.hypot(velocity.x(), velocity.y()));
    }
    if (header.timeS() < dueS - ROUNDING_S
        || (parent() instanceof ServedVehicle car && car.dormant())) {
      return;
    }
    dueS = header.timeS() + intervalS;
    taken++;
    Frame picture = picture(map, weather, others);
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

  private @Nullable Frame picture(StandInMap map, Weather weather, List<RoadUser> others) {
    if (!(parent() instanceof ServedVehicle carrier)) {
      return map.picture(
          lens,
          pose(),
          weather,
          PictureEffects.NONE.withLens(lensState).withHeadlamps(memory == null).among(others));
    }
    PictureEffects effects = carrier.vehicle().effects(weather).among(others);
    return carrier
        .vehicle()
        .picture(
            lens,
            mount(),
            weather,
            memory == null
                ? effects
                : effects.withLens(lensState).withHeadlamps(carrier.headlampsShine()));
  }
}
