package dev.rocbf.bridge.client;

import dev.rocbf.bridge.BridgeSetup;
import dev.rocbf.bridge.protocol.Actor;
import dev.rocbf.bridge.protocol.ActorDescription;
import dev.rocbf.bridge.protocol.ActorState;
import dev.rocbf.bridge.protocol.CollisionEvent;
import dev.rocbf.bridge.protocol.ProtocolException;
import dev.rocbf.bridge.protocol.StreamToken;
import dev.rocbf.bridge.protocol.Transform;
import dev.rocbf.bridge.protocol.Vector3;
import dev.rocbf.bridge.protocol.VehicleControl;
import dev.rocbf.bridge.protocol.WorldSnapshot;
import dev.rocbf.core.BadInputException;
import dev.rocbf.core.camera.CameraSpec;
import dev.rocbf.core.camera.Frame;
import dev.rocbf.core.io.Spelling;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Our car on a server, with its sensors. */
final class EgoVehicle {
  static final VehicleControl FULL_BRAKE = VehicleControl.automatic(0, 0, 1);

  private static final double STILL_MPS = 0.02;
  private static final double STILL_FOR_S = 0.3;
  private static final double MAX_SETTLING_S = 10;

  private final World world;
  private final CarlaApi api;
  private final double tickS;
  private final Actor actor;
  private final StreamReader collisions;
  private final VehicleAdapter adapter;
  private @Nullable CameraFeed camera;

  /** One frame as the car saw it; {@code hit} is what it touched, an actor rather than scenery. */
  record Moment(long frame, ActorState state, @Nullable Frame picture, @Nullable Actor hit) {}

  /** Spawns the car, lets it settle and measures it. */
  EgoVehicle(World world, BridgeSetup setup, Map<String, String> attributes) {
    this.world = world;
    this.api = world.api();
    this.tickS = setup.tickS();
    String id =
        Objects.requireNonNullElse(setup.vehicleBlueprint(), VehicleAdapter.DEFAULT_BLUEPRINT);
    ActorDescription description = world.blueprint(id).orElseThrow(() -> unknown(world, id));
    for (Map.Entry<String, String> attribute : attributes.entrySet()) {
      description = description.with(attribute.getKey(), attribute.getValue());
    }
    this.actor = spawnAtAFreePoint(world, description);
    this.collisions =
        listen(sensor(world, "sensor.other.collision"), Transform.IDENTITY, "collision events");
    Transform pose = settle().state().transform();
    this.adapter =
        new VehicleAdapter(
            id,
            api.physics(actor.id()),
            pose,
            actor.box(),
            api.connections().address().steeringGain());
  }

  Actor actor() {
    return actor;
  }

  VehicleAdapter adapter() {
    return adapter;
  }

  /**
   * Mounts the camera, and ticks until it delivers: its first frames may precede the subscription.
   */
  void mount(CameraSpec spec) {
    ActorDescription description =
        sensor(world, "sensor.camera.rgb")
            .with("image_size_x", Integer.toString(spec.widthPx()))
            .with("image_size_y", Integer.toString(spec.heightPx()))
            .with("fov", Double.toString(spec.fovDeg()));
    StreamReader stream = listen(description, adapter.cameraMount(spec), "camera pictures");
    CameraFeed feed = new CameraFeed(api.connections(), stream, spec);
    ServerAddress address = api.connections().address();
    Deadline deadline = Deadline.after(address.timeout());
    while (!feed.started()) {
      if (deadline.passed()) {
        throw api.connections()
            .failure(
                "sent no camera picture within "
                    + deadline
                    + "; start CARLA with a GPU and -RenderOffScreen, not with -nullrhi");
      }
      feed.pictureOf(world.tick().frame(), address.frameTimeout());
    }
    camera = feed;
  }

  void limitFrameWait(Duration limit) {
    if (camera != null) {
      camera.limitWait(limit);
    }
  }

  void apply(VehicleControl control) {
    api.control(actor.id(), control);
  }

  void place(Transform pose, Vector3 velocityMps) {
    api.teleport(actor.id(), pose);
    api.setVelocity(actor.id(), velocityMps);
    api.setAngularVelocity(actor.id(), Vector3.ZERO);
  }

  Moment tick() {
    WorldSnapshot snapshot = world.tick();
    Frame picture = camera == null ? null : camera.pictureOf(snapshot.frame());
    return new Moment(snapshot.frame(), stateIn(snapshot), picture, drainCollisions());
  }

  /** As {@link #tick}, with time for a server to load the scenery after a teleport. */
  Moment tickPatiently() {
    WorldSnapshot snapshot = world.tick();
    Duration patience = api.connections().address().timeout();
    Frame picture = camera == null ? null : camera.pictureOf(snapshot.frame(), patience);
    return new Moment(snapshot.frame(), stateIn(snapshot), picture, drainCollisions());
  }

  /** Brakes and ticks until the car has fallen onto the road and its springs are at rest. */
  Moment settle() {
    apply(FULL_BRAKE);
    double stillS = 0;
    double lastZM = Double.NaN;
    for (double elapsedS = 0; elapsedS < MAX_SETTLING_S; elapsedS += tickS) {
      Moment moment = tick();
      Vector3 velocity = moment.state().velocityMps();
      double zM = moment.state().transform().locationM().z();
      boolean still =
          Math.abs(zM - lastZM) / tickS < STILL_MPS
              && Math.hypot(velocity.x(), velocity.y()) < STILL_MPS;
      stillS = still ? stillS + tickS : 0;
      lastZM = zM;
      if (stillS >= STILL_FOR_S || isBlocked(moment)) {
        return moment;
      }
    }
    throw api.connections()
        .failure(
            "has not let the car come to rest "
                + (int) MAX_SETTLING_S
                + " s after it was placed (it is at z = "
                + Math.round(lastZM)
                + " m); check that the loaded map has a road there");
  }

  static boolean isBlocked(Moment moment) {
    Actor hit = moment.hit();
    return hit != null && hit.id() != 0;
  }

  private ActorState stateIn(WorldSnapshot snapshot) {
    ActorState state =
        snapshot
            .actor(actor.id())
            .orElseThrow(
                () ->
                    api.connections()
                        .failure(
                            "no longer has our car; is another client, or another rocbf, using it?"));
    if (!state.isFinite()) {
      throw api.connections()
          .failure("reports a car whose pose or speed is not a number; restart it");
    }
    return state;
  }

  /**
   * Silence cannot be waited for, so an event that is slower than its snapshot counts a tick late.
   */
  private @Nullable Actor drainCollisions() {
    Deadline now = Deadline.after(Duration.ZERO);
    Actor hit = null;
    for (ByteBuffer message; (message = collisions.next(now)) != null; ) {
      Actor other = CollisionEvent.decode(message).other();
      hit = hit == null || other.id() != 0 ? other : hit;
    }
    return hit;
  }

  private StreamReader listen(ActorDescription sensor, Transform mount, String what) {
    StreamToken token = world.attach(sensor, mount, actor).stream();
    if (token == null) {
      throw new ProtocolException("a " + sensor.id() + " with no stream token");
    }
    return api.subscribe(token, what);
  }

  private static ActorDescription sensor(World world, String id) {
    return world
        .blueprint(id)
        .orElseThrow(() -> world.api().connections().failure("offers no " + id));
  }

  private static Actor spawnAtAFreePoint(World world, ActorDescription description) {
    List<Transform> points = world.map().spawnPoints();
    for (Transform point : points) {
      try {
        return world.spawn(description, point);
      } catch (RpcClient.RefusedException e) {
        if (!e.reason().contains("collision")) {
          throw e;
        }
      }
    }
    throw world
        .api()
        .connections()
        .failure(
            points.isEmpty()
                ? "has a map with no spawn point; the map needs a driving lane"
                : "has all "
                    + points.size()
                    + " spawn points occupied; remove the other actors or reload the map");
  }

  private static BadInputException unknown(World world, String id) {
    List<String> vehicles =
        world.blueprintIds().stream().filter(name -> name.startsWith("vehicle.")).toList();
    return new BadInputException(
        "the server at "
            + world.api().connections().address()
            + " has no vehicle "
            + id
            + "; "
            + Spelling.hint(id, vehicles));
  }
}
