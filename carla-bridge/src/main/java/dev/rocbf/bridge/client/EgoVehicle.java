package dev.rocbf.bridge.client;

import dev.rocbf.bridge.BridgeSetup;
import dev.rocbf.bridge.internal.SteeringLinkage;
import dev.rocbf.bridge.protocol.Actor;
import dev.rocbf.bridge.protocol.ActorDescription;
import dev.rocbf.bridge.protocol.ActorState;
import dev.rocbf.bridge.protocol.CarlaVersion;
import dev.rocbf.bridge.protocol.CollisionEvent;
import dev.rocbf.bridge.protocol.RoleName;
import dev.rocbf.bridge.protocol.Transform;
import dev.rocbf.bridge.protocol.Vector3;
import dev.rocbf.bridge.protocol.VehicleControl;
import dev.rocbf.bridge.protocol.VehiclePhysics;
import dev.rocbf.bridge.protocol.WorldSnapshot;
import dev.rocbf.core.BadInputException;
import dev.rocbf.core.camera.CameraSpec;
import dev.rocbf.core.camera.Frame;
import dev.rocbf.core.io.Spelling;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Our car on a server, with its sensors. */
final class EgoVehicle {

  private static final double STILL_MPS = 0.02;
  private static final double STILL_FOR_S = 0.3;
  private static final int MAX_SETTLING_S = 10;

  /** Spawn points are up to 3 m above the road. */
  private static final double HIGHEST_SPAWN_M = 5;

  /** The spawn points of a bare world lie where lanes begin, with half the car over the edge. */
  private static final Transform ONTO_THE_ROAD = new Transform(new Vector3(4, 0, 0), 0, 0, 0);

  private static final int MOST_SPAWN_POINTS_TRIED = 20;

  /** The car lands with its wheels turned, to show how their angles differ. */
  private static final VehicleControl PARKED_TURNING_RIGHT = VehicleControl.automatic(0, 0.5, 1);

  private static final double LEAST_MEASURED_RAD = 0.1;

  private final World world;
  private final CarlaApi api;
  private final double tickS;
  private final Actor actor;
  private final StreamReader collisions;
  private final VehicleAdapter adapter;
  private @Nullable DashboardCamera camera;
  private long placedAfterFrame;

  /** One frame as the car saw it; {@code hit} is what it touched, an actor rather than scenery. */
  record Moment(long frame, ActorState state, @Nullable Frame picture, @Nullable Actor hit) {}

  /** The car cannot stand somewhere. The message continues "the server has". */
  static final class Obstructed extends Exception {
    private static final long serialVersionUID = 1;

    Obstructed(String what) {
      super(what);
    }
  }

  /** Spawns the car, lets it settle and measures it. */
  EgoVehicle(World world, BridgeSetup setup, Map<String, String> attributes) {
    this.world = world;
    this.api = world.api();
    this.tickS = setup.tickS();
    String id =
        Objects.requireNonNullElse(setup.vehicleBlueprint(), VehicleAdapter.DEFAULT_BLUEPRINT);
    ActorDescription description =
        world
            .blueprint(id)
            .orElseThrow(() -> unknown(world, id))
            .with(RoleName.ATTRIBUTE, RoleName.ofCar(world.originalSettings()));
    for (Map.Entry<String, String> attribute : attributes.entrySet()) {
      description = description.with(attribute.getKey(), attribute.getValue());
    }
    Deque<Transform> points = new ArrayDeque<>();
    boolean bare = world.isBare();
    world
        .map()
        .spawnPoints()
        .forEach(point -> points.add(bare ? point.toWorld(ONTO_THE_ROAD) : point));
    this.actor = spawnAtAFreePoint(world, description, points);
    this.collisions =
        world.listen(
            world.attach(world.sensor("sensor.other.collision"), Transform.IDENTITY, actor),
            "collision events");
    this.adapter = measure(id, landOnOneOf(points));
  }

  Actor actor() {
    return actor;
  }

  VehicleAdapter adapter() {
    return adapter;
  }

  @Nullable DashboardCamera camera() {
    return camera;
  }

  void mount(CameraSpec spec) {
    camera = new DashboardCamera(world, actor, spec, adapter.cameraMount(spec));
  }

  void apply(VehicleControl control) {
    api.control(actor.id(), control);
  }

  /** Moves the car, and forgets what it touched before. */
  void place(Transform pose, Vector3 velocityMps) {
    api.teleport(actor.id(), pose);
    api.setVelocity(actor.id(), velocityMps);
    api.setAngularVelocity(actor.id(), Vector3.ZERO);
    placedAfterFrame = world.latest().frame();
  }

  Moment tick() {
    WorldSnapshot snapshot = world.tick();
    Frame picture = camera == null ? null : camera.feed().pictureOf(snapshot.frame());
    return new Moment(snapshot.frame(), stateIn(snapshot), picture, drainCollisions());
  }

  /** As {@link #tick}, with time for a server to load the scenery after a teleport. */
  Moment tickPatiently() {
    WorldSnapshot snapshot = world.tick();
    Duration patience = api.connections().address().timeout();
    Frame picture = camera == null ? null : camera.feed().pictureOf(snapshot.frame(), patience);
    return new Moment(snapshot.frame(), stateIn(snapshot), picture, drainCollisions());
  }

  /**
   * Lets the braked car fall onto the road, and ticks until its springs are at rest. A car that
   * falls further than {@code mostFallM} is dropped again until the deadline, since a road's
   * collision shape may come after the road.
   */
  Moment drop(Transform pose, double mostFallM, Deadline forGround) throws Obstructed {
    do {
      place(pose, Vector3.ZERO);
      Moment landed = settleAbove(pose.locationM().z() - mostFallM);
      if (landed != null) {
        return landed;
      }
    } while (!forGround.passed());
    throw new Obstructed("no ground");
  }

  /** Returns the moment unless the car touches an actor in it, such as a sign or another car. */
  static Moment clearOfActors(Moment moment) throws Obstructed {
    Actor hit = moment.hit();
    if (hit != null && hit.id() != 0) {
      throw new Obstructed(hit.description().id() + " (actor " + hit.id() + ")");
    }
    return moment;
  }

  private @Nullable Moment settleAbove(double lowestZM) throws Obstructed {
    double stillS = 0;
    double lastZM = Double.NaN;
    for (double elapsedS = 0; elapsedS < MAX_SETTLING_S; elapsedS += tickS) {
      Moment moment = clearOfActors(elapsedS == 0 ? tickPatiently() : tick());
      Vector3 velocity = moment.state().velocityMps();
      double zM = moment.state().transform().locationM().z();
      if (zM < lowestZM) {
        return null;
      }
      boolean still =
          Math.abs(zM - lastZM) / tickS < STILL_MPS
              && Math.hypot(velocity.x(), velocity.y()) < STILL_MPS;
      stillS = still ? stillS + tickS : 0;
      lastZM = zM;
      if (stillS >= STILL_FOR_S) {
        return moment;
      }
    }
    throw new Obstructed("something that kept the car moving for " + MAX_SETTLING_S + " s");
  }

  private Transform landOnOneOf(Deque<Transform> points) {
    apply(PARKED_TURNING_RIGHT);
    Deadline forGround = Deadline.after(api.connections().address().timeout());
    for (int tried = 1; ; tried++) {
      try {
        return drop(points.removeFirst(), HIGHEST_SPAWN_M, forGround).state().transform();
      } catch (Obstructed e) {
        if (points.isEmpty() || tried == MOST_SPAWN_POINTS_TRIED) {
          throw api.connections()
              .failure(
                  "let the car come to rest on none of "
                      + tried
                      + " spawn points, and has "
                      + e.getMessage()
                      + " on the last; check that the loaded map has roads there");
        }
      }
    }
  }

  private VehicleAdapter measure(String blueprint, Transform pose) {
    // Poses are on the map, but the wheels are where the engine has them, and its origin moves.
    Vector3 at = pose.locationM();
    Vector3 origin = world.latest().mapOriginM();
    Transform inEngine =
        new Transform(
            new Vector3(at.x() - origin.x(), at.y() - origin.y(), at.z() - origin.z()),
            pose.pitchDeg(),
            pose.yawDeg(),
            pose.rollDeg());
    VehiclePhysics physics = api.physics(actor.id());
    double gain = api.connections().address().steeringGain();
    VehicleAdapter assumed = new VehicleAdapter(blueprint, physics, inEngine, actor.box(), gain);
    if (!api.version().atLeast(CarlaVersion.V0_9_12)) {
      return assumed;
    }
    double innerRad = api.frontWheelAngleRad(actor.id(), true);
    double outerRad = api.frontWheelAngleRad(actor.id(), false);
    double ackermann =
        SteeringLinkage.ackermannOf(assumed.linkage().trackPerWheelbase(), innerRad, outerRad);
    return innerRad > LEAST_MEASURED_RAD && Double.isFinite(ackermann)
        ? new VehicleAdapter(blueprint, physics, inEngine, actor.box(), gain, ackermann)
        : assumed;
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
    if (state.dormant()) {
      throw api.connections()
          .failure(
              "has frozen our car on a tile that is not loaded; leave the car's role_name to rocbf, or reload the map");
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
      CollisionEvent event = CollisionEvent.decode(message);
      if (event.frame() > placedAfterFrame && (hit == null || event.other().id() != 0)) {
        hit = event.other();
      }
    }
    return hit;
  }

  /** Leaves the point that it took at the head of {@code points}. */
  private static Actor spawnAtAFreePoint(
      World world, ActorDescription description, Deque<Transform> points) {
    int count = points.size();
    for (; !points.isEmpty(); points.removeFirst()) {
      try {
        return world.spawn(description, points.getFirst());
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
            count == 0
                ? "has a map with no spawn point; the map needs a driving lane"
                : "has all "
                    + count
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
