package dev.rocbf.bridge.client;

import dev.rocbf.bridge.protocol.Actor;
import dev.rocbf.bridge.protocol.ActorDescription;
import dev.rocbf.bridge.protocol.CarlaVersion;
import dev.rocbf.bridge.protocol.EpisodeInfo;
import dev.rocbf.bridge.protocol.EpisodeSettings;
import dev.rocbf.bridge.protocol.MapInfo;
import dev.rocbf.bridge.protocol.StreamToken;
import dev.rocbf.bridge.protocol.Transform;
import dev.rocbf.bridge.protocol.Vector3;
import dev.rocbf.bridge.protocol.VehicleControl;
import dev.rocbf.bridge.protocol.VehiclePhysics;
import dev.rocbf.bridge.protocol.WeatherCodec;
import dev.rocbf.bridge.protocol.Wire;
import dev.rocbf.bridge.protocol.WireValue;
import dev.rocbf.core.camera.Weather;
import java.util.List;

/** Every call that this client makes, in the form that the server's release expects. */
final class CarlaApi {
  private static final int RIGID_ATTACHMENT = 0;
  private static final int ALL_MAP_LAYERS = 0xFFFF;

  /**
   * The official client's defaults for turning OpenDRIVE into a mesh, but with none for
   * pedestrians.
   */
  private static final Object MESH_PARAMETERS = Wire.array(2.0, 50.0, 1.0, 0.6, true, true, false);

  private final Connections connections;
  private final RpcClient rpc;
  private final String reportedVersion;
  private final CarlaVersion version;

  /** Connects and settles on a version. */
  CarlaApi(Connections connections) {
    this.connections = connections;
    this.rpc = new RpcClient(connections);
    this.reportedVersion = rpc.call("version").asString();
    CarlaVersion chosen = connections.address().version();
    this.version = chosen != null ? chosen : recognise(connections, reportedVersion);
  }

  Connections connections() {
    return connections;
  }

  CarlaVersion version() {
    return version;
  }

  String reportedVersion() {
    return reportedVersion;
  }

  EpisodeInfo episode() {
    return EpisodeInfo.from(rpc.call("get_episode_info"));
  }

  EpisodeInfo episodeBy(Deadline deadline) {
    return EpisodeInfo.from(rpc.callBy(deadline, "get_episode_info"));
  }

  EpisodeSettings settings() {
    return EpisodeSettings.from(rpc.call("get_episode_settings"));
  }

  /** Returns the server's frame number, which this call reads between two frames. */
  long apply(EpisodeSettings settings) {
    return rpc.call("set_episode_settings", settings.toWire()).asLong();
  }

  /** Returns the number of the frame that the cue will produce. */
  long cueTick() {
    return rpc.call("tick_cue").asLong();
  }

  MapInfo map() {
    return MapInfo.from(rpc.call("get_map_info"), version);
  }

  String openDrive(MapInfo map) {
    String text = map.openDrive();
    return text != null ? text : rpc.call("get_map_data").asString();
  }

  List<String> availableMaps() {
    return rpc.call("get_available_maps").asList(WireValue::asString);
  }

  void storeOpenDrive(String text) {
    rpc.call("copy_opendrive_to_file", text, MESH_PARAMETERS);
  }

  /** Starts a load, which also resets the settings and so lets the server run by itself. */
  void startLoading(String mapName, Deadline deadline) {
    rpc.callBy(deadline, "load_new_episode", mapName, true, ALL_MAP_LAYERS);
  }

  List<ActorDescription> blueprints() {
    return rpc.call("get_actor_definitions").asList(ActorDescription::fromDefinition);
  }

  Actor spawn(ActorDescription description, Transform pose) {
    return Actor.from(rpc.call("spawn_actor", description.toWire(), pose.toWire()));
  }

  Actor attach(ActorDescription description, Transform mount, int parentId) {
    String name = "spawn_actor_with_parent";
    Object what = description.toWire();
    return Actor.from(
        version.atLeast(CarlaVersion.V0_9_16)
            ? rpc.call(name, what, mount.toWire(), parentId, RIGID_ATTACHMENT, "")
            : rpc.call(name, what, mount.toWire(), parentId, RIGID_ATTACHMENT));
  }

  void destroy(int actorId) {
    rpc.call("destroy_actor", actorId);
  }

  List<Actor> actors(List<Integer> ids) {
    return rpc.call("get_actors_by_id", ids).asList(Actor::from);
  }

  void teleport(int actorId, Transform pose) {
    rpc.call("set_actor_transform", actorId, pose.toWire());
  }

  void setVelocity(int actorId, Vector3 velocityMps) {
    rpc.call("set_actor_target_velocity", actorId, velocityMps.toWire());
  }

  void setAngularVelocity(int actorId, Vector3 velocityDegps) {
    rpc.call("set_actor_target_angular_velocity", actorId, velocityDegps.toWire());
  }

  /** Has the server set the velocity, in the actor's own axes, before every frame. */
  void holdVelocity(int actorId, Vector3 velocityMps) {
    rpc.call("enable_actor_constant_velocity", actorId, velocityMps.toWire());
  }

  void releaseVelocity(int actorId) {
    rpc.call("disable_actor_constant_velocity", actorId);
  }

  void setLights(int actorId, int flags) {
    rpc.call("set_vehicle_light_state", actorId, List.of(flags));
  }

  /** Needs 0.9.12 or later. */
  double frontWheelAngleRad(int actorId, boolean right) {
    return Math.toRadians(rpc.call("get_wheel_steer_angle", actorId, right ? 1 : 0).asDouble());
  }

  void control(int actorId, VehicleControl control) {
    rpc.call("apply_control_to_vehicle", actorId, control.toWire());
  }

  VehiclePhysics physics(int actorId) {
    return VehiclePhysics.from(rpc.call("get_physics_control", actorId), version);
  }

  void setWeather(Weather weather) {
    rpc.call("set_weather_parameters", WeatherCodec.toWire(weather, version));
  }

  /** From 0.9.14 on, asking for a stream's token is what switches its sensor on. */
  StreamReader subscribe(StreamToken token, String what) {
    StreamToken current =
        version.atLeast(CarlaVersion.V0_9_14)
            ? StreamToken.from(rpc.call("get_sensor_token", token.streamId()))
            : token;
    return new StreamReader(connections, current, what);
  }

  private static CarlaVersion recognise(Connections connections, String reported) {
    String advice =
        reported.matches("\\d+\\.\\d+\\.\\d+(\\.\\d+)?")
            ? "use one of those releases"
            : "if it is a source build of one of those, name it: "
                + connections.address()
                + ",version="
                + likeliestRelease(reported);
    return CarlaVersion.named(reported)
        .orElseThrow(
            () ->
                connections.failure(
                    "is CARLA '"
                        + reported
                        + "', and rocbf knows the layouts of "
                        + CarlaVersion.RANGE
                        + " only; "
                        + advice));
  }

  /** Builds up to 0.9.15 begin their name with the release, and later ones give a commit alone. */
  private static CarlaVersion likeliestRelease(String reported) {
    return CarlaVersion.named(reported.split("-", 2)[0]).orElse(CarlaVersion.LATEST);
  }
}
