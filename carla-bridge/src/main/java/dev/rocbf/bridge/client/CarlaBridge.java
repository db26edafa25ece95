package dev.rocbf.bridge.client;

import dev.rocbf.bridge.BridgeSetup;
import dev.rocbf.bridge.Control;
import dev.rocbf.bridge.EpisodeStart;
import dev.rocbf.bridge.Observation;
import dev.rocbf.bridge.SimulatorBridge;
import dev.rocbf.bridge.SimulatorException;
import dev.rocbf.bridge.VehicleInfo;
import dev.rocbf.core.camera.CameraSpec;
import java.time.Duration;
import java.util.Map;

/**
 * A car on a CARLA server, or on the stand-in, over TCP.
 *
 * <p>The server is made synchronous for as long as the bridge is open. Closing it, or ending the
 * JVM, destroys the car and restores the settings. A server serves one bridge at a time: a new one
 * takes the actors of another for the leftovers of a killed run.
 */
public final class CarlaBridge implements SimulatorBridge {
  private final Session session;
  private final String openDrive;
  private final VehicleInfo vehicle;
  private final Driver driver;

  private CarlaBridge(Session session, BridgeSetup setup, Map<String, String> vehicleAttributes) {
    World world = new World(new CarlaApi(session.connections()), setup, session.footprint());
    EgoVehicle car = new EgoVehicle(world, setup, vehicleAttributes);
    CameraSpec camera = setup.camera();
    if (camera != null) {
      car.mount(camera);
    }
    this.session = session;
    this.openDrive = world.openDrive();
    this.vehicle = car.adapter().info();
    this.driver = new Driver(world, car, setup.tickS());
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
    return session.run(() -> driver.reset(start));
  }

  @Override
  public Observation step(Control control) {
    return session.run(() -> driver.step(control));
  }

  @Override
  public void limitFrameWait(Duration limit) {
    driver.limitFrameWait(limit);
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
  public void close() {
    session.close();
  }
}
