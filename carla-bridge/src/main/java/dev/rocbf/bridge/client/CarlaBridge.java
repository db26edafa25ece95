package dev.rocbf.bridge.client;

import dev.rocbf.bridge.BridgeSetup;
import dev.rocbf.bridge.Control;
import dev.rocbf.bridge.EpisodeStart;
import dev.rocbf.bridge.Observation;
import dev.rocbf.bridge.SimulatorBridge;
import dev.rocbf.bridge.SimulatorException;
import dev.rocbf.bridge.VehicleInfo;
import dev.rocbf.bridge.internal.Headlamps;
import dev.rocbf.bridge.internal.SharedRoad;
import dev.rocbf.bridge.protocol.MapInfo;
import dev.rocbf.bridge.protocol.Transform;
import dev.rocbf.core.BadInputException;
import dev.rocbf.core.camera.CameraSpec;
import dev.rocbf.core.camera.Weather;
import dev.rocbf.core.route.KeyPoint;
import dev.rocbf.core.traffic.RadarScan;
import dev.rocbf.core.traffic.RadarSpec;
import dev.rocbf.core.traffic.RoadUser;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A car on a CARLA server, or on the stand-in, over TCP.
 *
 * <p>The server is made synchronous for as long as the bridge is open. Closing it, or ending the
 * JVM, destroys the car and restores the settings. A server serves one bridge at a time: a new one
 * takes the actors of another for the leftovers of a killed run.
 */
public final class CarlaBridge implements SimulatorBridge, SharedRoad {
  /** From here on, single precision is coarser than a centimetre. */
  private static final double FARTHEST_M = 131_072;

  private final Session session;
  private final List<KeyPoint> spawnPoints;
  private final String mapName;
  private final String openDrive;
  private final VehicleInfo vehicle;
  private final @Nullable CameraSpec camera;
  private final boolean bare;
  private final boolean lacksHeadlamps;
  private final EpisodeRunner episodes;

  private CarlaBridge(Session session, BridgeSetup setup, Map<String, String> vehicleAttributes) {
    World world = new World(new CarlaApi(session.connections()), setup, session.changes());
    this.spawnPoints = world.map().spawnPoints().stream().map(CarlaBridge::keyPoint).toList();
    if (spawnPoints.stream()
        .anyMatch(at -> Math.max(Math.abs(at.xM()), Math.abs(at.yM())) >= FARTHEST_M)) {
      throw new BadInputException(
          "the map "
              + setup.mapName()
              + " has roads over 131 km from its origin, as in UTM coordinates, where CARLA's single-precision positions are too coarse to steer by; export it with a local origin, or leave out --server");
    }
    EgoVehicle car = new EgoVehicle(world, setup, vehicleAttributes);
    this.camera = setup.cameraOn(car.adapter().info());
    if (camera != null) {
      car.mount(camera);
    }
    this.session = session;
    this.bare = world.isBare();
    this.lacksHeadlamps =
        !world.hasExtensions()
            && car.actor()
                .description()
                .attribute(Headlamps.ATTRIBUTE)
                .orElse("")
                .equalsIgnoreCase("false");
    this.mapName = MapInfo.shortName(world.map().name());
    this.openDrive = world.openDrive();
    this.vehicle = car.adapter().info();
    this.episodes = new EpisodeRunner(world, car, setup.tickS());
  }

  /**
   * Loads the map unless it is there already, and spawns the car. A setup with no map text and an
   * empty map name takes whatever map is loaded.
   *
   * @throws SimulatorException if the server cannot be reached, fails or is of an unknown release
   */
  public static CarlaBridge connect(ServerAddress address, BridgeSetup setup) {
    return connect(address, setup, Map.of());
  }

  /**
   * Connects, and sets those of the attributes that the car's blueprint has, such as its colour.
   */
  public static CarlaBridge connect(
      ServerAddress address, BridgeSetup setup, Map<String, String> vehicleAttributes) {
    Session session = new Session(address);
    try {
      return session.run(() -> new CarlaBridge(session, setup, vehicleAttributes));
    } catch (RuntimeException e) {
      try (session) {
        throw e;
      }
    }
  }

  @Override
  public Observation reset(EpisodeStart start) {
    return session.run(() -> episodes.reset(start));
  }

  @Override
  public Observation step(Control control) {
    return session.run(() -> episodes.step(control));
  }

  @Override
  public void mount(@Nullable RadarSpec radar) {
    episodes.mount(radar);
  }

  @Override
  public void place(List<RoadUser> users) {
    episodes.place(users);
  }

  @Override
  public @Nullable RadarScan scan() {
    return episodes.scan();
  }

  @Override
  public void limitFrameWait(Duration limit) {
    episodes.limitFrameWait(limit);
  }

  @Override
  public List<KeyPoint> spawnPoints() {
    return spawnPoints;
  }

  /** Returns the name of the loaded map, such as {@code Town04}. */
  public String mapName() {
    return mapName;
  }

  /**
   * Returns whether the roads have no markings, as when CARLA has built them from an OpenDRIVE
   * file.
   */
  public boolean isUnpainted() {
    return bare;
  }

  @Override
  public String openDrive() {
    return openDrive;
  }

  @Override
  public VehicleInfo vehicle() {
    return vehicle;
  }

  @Override
  public @Nullable CameraSpec camera() {
    return camera;
  }

  @Override
  public List<String> cautions(List<Weather> weathers) {
    List<String> cautions = new ArrayList<>();
    if (camera != null && bare) {
      cautions.add(
          "CARLA paints no lane markings on a road that it builds from an OpenDRIVE file, so the camera will not see the lane; use a town for the camera");
    }
    if (camera != null && lacksHeadlamps && weathers.stream().anyMatch(Headlamps::neededIn)) {
      cautions.add(
          vehicle.blueprint()
              + " has no headlamps, so at night its camera sees little; choose another vehicle, such as vehicle.tesla.model3");
    }
    return cautions;
  }

  @Override
  public void close() {
    session.close();
  }

  private static KeyPoint keyPoint(Transform pose) {
    return new KeyPoint(
        pose.locationM().x(),
        pose.locationM().y(),
        pose.locationM().z(),
        Math.toRadians(pose.yawDeg()));
  }
}
