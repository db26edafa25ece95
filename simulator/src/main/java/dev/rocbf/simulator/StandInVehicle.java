package dev.rocbf.simulator;

import dev.rocbf.bridge.protocol.Transform;
import dev.rocbf.bridge.protocol.Vector3;
import dev.rocbf.bridge.protocol.VehicleControl;
import dev.rocbf.core.camera.CameraSpec;
import dev.rocbf.core.camera.Frame;
import dev.rocbf.core.camera.Weather;
import dev.rocbf.core.traffic.RoadUser;
import dev.rocbf.simulator.car.Car;
import dev.rocbf.simulator.internal.PictureEffects;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A car together with what its options script: the variation, the late controls and the camera's
 * outages. The in-process bridge and the server both drive this, which is why they agree exactly.
 */
public final class StandInVehicle {
  private final StandInOptions options;
  private final StandInMap map;
  private final Car car;
  private final Deque<VehicleControl> inTransit = new ArrayDeque<>();
  private double episodeTimeS;
  private CameraOutage.@Nullable Kind outage;
  private @Nullable Long episodeSeed;
  private List<RoadUser> picturedOthers = List.of();
  private Moment pictured = new Moment(Transform.IDENTITY, Vector3.ZERO, 0);

  /** What a picture needs to know of the car; a frozen camera keeps showing an old one. */
  private record Moment(Transform pose, Vector3 velocityMps, double timeS) {}

  /** Creates a vehicle at the world's origin. */
  public StandInVehicle(StandInOptions options, StandInMap map) {
    this.options = options;
    this.map = map;
    this.car = new Car(options.car(), map);
  }

  /** Returns the car, to place it or to read its state. */
  public Car car() {
    return car;
  }

  /** Starts an episode from the car's present position and velocity; nothing else carries over. */
  public void beginEpisode(long seed) {
    car.restart(options.spread().draw(seed));
    inTransit.clear();
    episodeTimeS = 0;
    episodeSeed = seed;
    pictured = now();
    updateCamera();
  }

  /** Runs one tick. */
  public void tick(VehicleControl control, double dtS) {
    inTransit.addLast(control);
    boolean arrived = inTransit.size() > options.controlDelayTicks();
    car.advance(arrived ? inTransit.removeFirst() : VehicleControl.IDLE, dtS);
    episodeTimeS += dtS;
    updateCamera();
  }

  /**
   * Returns what a camera at {@code mount} shows now, rendered on first use; null if it is lost.
   */
  public @Nullable Frame picture(CameraSpec lens, Transform mount, Weather weather) {
    return picture(lens, mount, weather, effects(weather));
  }

  /** The same with other effects, whose type is internal to the simulator and may change. */
  public @Nullable Frame picture(
      CameraSpec lens, Transform mount, Weather weather, PictureEffects effects) {
    if (outage == CameraOutage.Kind.LOST) {
      return null;
    }
    if (outage == CameraOutage.Kind.COVERED || outage == CameraOutage.Kind.DAZZLED) {
      byte level = (byte) (outage == CameraOutage.Kind.COVERED ? 0 : 255);
      return Frame.deferred(lens.widthPx(), lens.heightPx(), () -> plain(lens, level));
    }
    // A frozen camera shows the others where they were, too.
    picturedOthers = outage == null ? effects.others() : picturedOthers;
    return map.picture(lens, shown().pose.toWorld(mount), weather, effects.among(picturedOthers));
  }

  /** The other vehicles in {@link #picture}; none while the camera shows no scene. */
  List<PictureEffects.Body> vehiclesPictured(Transform mount, Weather weather) {
    return outage == null || outage == CameraOutage.Kind.FROZEN
        ? map.vehicles(shown().pose.toWorld(mount), effects(weather))
        : List.of();
  }

  /** Returns the effects that the episode's seed gives now; before any episode, only the body. */
  public PictureEffects effects(Weather weather) {
    Moment moment = shown();
    Transform pose = moment.pose;
    Vector3 half = car.box().extentM();
    PictureEffects.Body body =
        new PictureEffects.Body(
            pose.locationM().x(),
            pose.locationM().y(),
            pose.locationM().z(),
            Math.toRadians(pose.yawDeg()),
            Math.toRadians(pose.pitchDeg()),
            Math.toRadians(pose.rollDeg()),
            2 * half.x(),
            2 * half.y(),
            2 * half.z());
    double speedMps = StrictMath.hypot(moment.velocityMps.x(), moment.velocityMps.y());
    return episodeSeed == null
        ? PictureEffects.NONE.withBody(body)
        : PictureEffects.ofEpisode(episodeSeed, weather, moment.timeS, speedMps, body);
  }

  private Moment shown() {
    return outage == CameraOutage.Kind.FROZEN ? pictured : now();
  }

  private Moment now() {
    return new Moment(car.pose(), car.velocity(), episodeTimeS);
  }

  private void updateCamera() {
    outage = null;
    for (CameraOutage candidate : options.cameraOutages()) {
      if (candidate.covers(episodeTimeS)) {
        outage = candidate.kind();
      }
    }
    if (outage == null) {
      pictured = now();
    }
  }

  private static byte[] plain(CameraSpec lens, byte level) {
    byte[] bgra = new byte[4 * lens.widthPx() * lens.heightPx()];
    Arrays.fill(bgra, level);
    for (int alpha = 3; alpha < bgra.length; alpha += 4) {
      bgra[alpha] = (byte) 255;
    }
    return bgra;
  }
}
