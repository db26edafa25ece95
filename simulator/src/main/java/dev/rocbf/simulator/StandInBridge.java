package dev.rocbf.simulator;

import dev.rocbf.bridge.BridgeSetup;
import dev.rocbf.bridge.Control;
import dev.rocbf.bridge.EpisodeStart;
import dev.rocbf.bridge.Observation;
import dev.rocbf.bridge.SimulatorBridge;
import dev.rocbf.bridge.VehicleInfo;
import dev.rocbf.bridge.client.VehicleAdapter;
import dev.rocbf.bridge.internal.DrawnVehicles;
import dev.rocbf.bridge.internal.SharedRoad;
import dev.rocbf.bridge.protocol.ActorState;
import dev.rocbf.bridge.protocol.Transform;
import dev.rocbf.bridge.protocol.Vector3;
import dev.rocbf.bridge.protocol.WeatherCodec;
import dev.rocbf.core.camera.CameraSpec;
import dev.rocbf.core.camera.Frame;
import dev.rocbf.core.camera.Weather;
import dev.rocbf.core.geometry.Pose;
import dev.rocbf.core.route.KeyPoint;
import dev.rocbf.core.traffic.RadarScan;
import dev.rocbf.core.traffic.RadarSpec;
import dev.rocbf.core.traffic.RoadUser;
import dev.rocbf.simulator.car.Car;
import dev.rocbf.simulator.internal.RadarRays;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * The stand-in in this process. It gives the same observations, bit for bit, as the stand-in server
 * does through the CARLA client, and an episode depends on nothing but its start and its commands.
 */
public final class StandInBridge implements SimulatorBridge, DrawnVehicles, SharedRoad {
  private final BridgeSetup setup;
  private final StandInMap map;

  /** The car counts from here, since its single precision cannot hold survey coordinates. */
  private final Pose origin;

  private final StandInVehicle vehicle;
  private final VehicleAdapter adapter;
  private final @Nullable CameraSpec camera;
  private Weather weather = Weather.CLEAR_NOON;
  private List<RoadUser> others = List.of();
  private @Nullable RadarSpec radar;
  private long seed;
  private long ticks = -1;
  private double speedMps;

  /** Loads the setup's map; a town is looked up in {@link Towns#fromEnvironment()}. */
  public StandInBridge(BridgeSetup setup, StandInOptions options) {
    this(setup, options, StandInMap.of(setup, Towns.fromEnvironment()));
  }

  /** Uses a map that is already loaded, and that other bridges may share. */
  public StandInBridge(BridgeSetup setup, StandInOptions options, StandInMap map) {
    this.setup = setup;
    this.origin = map.roads().localOrigin();
    this.map =
        origin.xM() == 0 && origin.yM() == 0 ? map : new StandInMap(map.roads().nearOrigin());
    String blueprint =
        Objects.requireNonNullElse(setup.vehicleBlueprint(), VehicleAdapter.DEFAULT_BLUEPRINT);
    this.vehicle = new StandInVehicle(options.forVehicle(blueprint), this.map);
    Car car = vehicle.car();
    this.adapter =
        new VehicleAdapter(
            blueprint, car.physics(), car.pose(), car.box(), 1, car.parameters().ackermann());
    this.camera = setup.cameraOn(adapter.info());
  }

  @Override
  public Observation reset(EpisodeStart start) {
    weather = WeatherCodec.rounded(start.weather());
    Car car = vehicle.car();
    car.place(adapter.actorPose(shifted(start.rearAxle(), -1), start.roadHeightM()));
    car.setVelocity(VehicleAdapter.startVelocity(start));
    car.setYawRate(0);
    vehicle.beginEpisode(start.seed());
    seed = start.seed();
    ticks = 0;
    return observe();
  }

  @Override
  public Observation step(Control control) {
    if (ticks < 0) {
      throw new IllegalStateException("step() needs an episode: call reset() first");
    }
    vehicle.tick(adapter.toCarla(control, speedMps), setup.tickS());
    ticks++;
    return observe();
  }

  @Override
  public void mount(@Nullable RadarSpec spec) {
    radar = spec;
  }

  @Override
  public void place(List<RoadUser> users) {
    others = users.stream().map(user -> user.at(shifted(user.centre(), -1))).toList();
  }

  @Override
  public @Nullable RadarScan scan() {
    if (radar == null) {
      return null;
    }
    Car car = vehicle.car();
    Transform pose = car.pose().toWorld(adapter.radarMount(radar));
    ActorState state = car.state(0);
    double yawRateRadps = Math.toRadians(state.angularVelocityDegps().z());
    Vector3 centre = state.transform().locationM();
    Vector3 velocityMps =
        Vector3.of(
            state.velocityMps().x() - yawRateRadps * (pose.locationM().y() - centre.y()),
            state.velocityMps().y() + yawRateRadps * (pose.locationM().x() - centre.x()),
            state.velocityMps().z());
    RadarRays rays =
        new RadarRays(
            radar.horizontalFovDeg(),
            radar.verticalFovDeg(),
            radar.rangeM(),
            radar.pointsPerSecond());
    SplittableRandom random =
        new SplittableRandom(new SplittableRandom(~seed).nextLong() + ticks).split();
    return new RadarScan(
        adapter.info().noseM(),
        0,
        radar.heightM(),
        Math.toRadians(pose.pitchDeg()),
        rays.scan(pose, velocityMps, setup.tickS(), others, map.ground(), random));
  }

  @Override
  public List<Box> drawnVehicles() {
    if (camera == null || !others.isEmpty()) {
      return List.of();
    }
    return vehicle.vehiclesPictured(adapter.cameraMount(camera), weather).stream()
        .map(
            body ->
                new Box(
                    body.xM() + origin.xM(),
                    body.yM() + origin.yM(),
                    body.zM(),
                    body.yawRad(),
                    body.lengthM(),
                    body.widthM(),
                    body.heightM()))
        .toList();
  }

  @Override
  public List<KeyPoint> spawnPoints() {
    return map.spawnPoints().stream()
        .map(
            at ->
                new KeyPoint(
                    at.locationM().x() + origin.xM(),
                    at.locationM().y() + origin.yM(),
                    at.locationM().z(),
                    Math.toRadians(at.yawDeg())))
        .toList();
  }

  @Override
  public String openDrive() {
    return map.roads().openDrive();
  }

  @Override
  public VehicleInfo vehicle() {
    return adapter.info();
  }

  @Override
  public @Nullable CameraSpec camera() {
    return camera;
  }

  @Override
  public List<String> cautions(List<Weather> weathers) {
    String blueprint = adapter.info().blueprint();
    return CarModels.has(blueprint)
        ? List.of()
        : List.of(
            "the stand-in has no "
                + blueprint
                + ", so it drives as "
                + VehicleAdapter.DEFAULT_BLUEPRINT
                + "; its cars are "
                + String.join(", ", CarModels.blueprints()));
  }

  @Override
  public void close() {
    ticks = -1;
  }

  private Observation observe() {
    Frame frame =
        camera == null
            ? null
            : vehicle.picture(
                camera,
                adapter.cameraMount(camera),
                weather,
                vehicle.effects(weather).among(others));
    Car car = vehicle.car();
    Observation seen =
        adapter.observe(ticks * setup.tickS(), car.state(0), frame, ticks > 0 && car.offRoad());
    speedMps = seen.speedMps();
    return new Observation(
        seen.timeS(),
        shifted(seen.rearAxle(), 1),
        seen.speedMps(),
        seen.lateralSpeedMps(),
        seen.yawRateRadps(),
        seen.frame(),
        seen.collided());
  }

  private Pose shifted(Pose pose, int sign) {
    return new Pose(pose.xM() + sign * origin.xM(), pose.yM() + sign * origin.yM(), pose.yawRad());
  }
}
