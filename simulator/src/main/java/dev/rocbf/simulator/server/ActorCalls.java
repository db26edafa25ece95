package dev.rocbf.simulator.server;

import dev.rocbf.bridge.protocol.ActorDescription;
import dev.rocbf.bridge.protocol.CarlaVersion;
import dev.rocbf.bridge.protocol.Reply;
import dev.rocbf.bridge.protocol.Transform;
import dev.rocbf.bridge.protocol.Vector3;
import dev.rocbf.bridge.protocol.VehicleControl;
import dev.rocbf.bridge.protocol.VehiclePhysics;
import dev.rocbf.bridge.protocol.Wire;
import dev.rocbf.bridge.protocol.WireValue;
import dev.rocbf.core.BadInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The calls about actors, singly and in batches. */
final class ActorCalls {
  private static final int SPAWN_COMMAND = 0;
  private static final String DESTROY = "destroy_actor";
  private static final String CONTROL = "apply_control_to_vehicle";
  private static final String TELEPORT = "set_actor_transform";
  private static final String VELOCITY = "set_actor_target_velocity";
  private static final String ANGULAR_VELOCITY = "set_actor_target_angular_velocity";
  private static final String SIMULATE = "set_actor_simulate_physics";

  private final CallTable calls;
  private final ServedWorld world;
  private final Actors actors;
  private final CarlaVersion version;

  /** The call that each batch command stands for, by the command's index in this release. */
  private final Map<Integer, String> commands;

  private ActorCalls(CallTable calls, ServedWorld world, CarlaVersion version) {
    this.calls = calls;
    this.world = world;
    this.actors = world.actors();
    this.version = version;
    int shift =
        version.atLeast(CarlaVersion.V0_9_14) ? 2 : version.atLeast(CarlaVersion.V0_9_12) ? 1 : 0;
    this.commands =
        Map.of(
            1,
            DESTROY,
            2,
            CONTROL,
            4 + shift,
            TELEPORT,
            6 + shift,
            VELOCITY,
            7 + shift,
            ANGULAR_VELOCITY,
            12 + shift,
            SIMULATE);
  }

  static void addTo(CallTable calls, ServedWorld world, CarlaVersion version) {
    ActorCalls actorCalls = new ActorCalls(calls, world, version);
    actorCalls.addLifeCycle();
    actorCalls.addMotion();
    calls.batch("apply_batch", 2, actorCalls::runBatch);
  }

  private void addLifeCycle() {
    calls.query("get_actor_definitions", 0, none -> actors.blueprints().toWire());
    calls.query("get_spectator", 0, none -> describe(actors.spectator()));
    calls.query(
        "get_actors_by_id",
        1,
        args ->
            args.get(0).asList(WireValue::asInt).stream()
                .flatMap(id -> actors.find(id).stream())
                .map(this::describe)
                .toList());
    calls.query("spawn_actor", 2, args -> describe(spawn(args, null)));
    calls.query(
        "spawn_actor_with_parent",
        version.atLeast(CarlaVersion.V0_9_16) ? 5 : 4,
        args -> describe(spawn(args, actors.get(args.get(2).asInt()))));
    if (version.atLeast(CarlaVersion.V0_9_12)) {
      calls.query(
          DESTROY,
          1,
          args -> {
            actors.destroy(args.get(0).asInt());
            return true;
          });
    } else {
      calls.action(DESTROY, 1, args -> actors.destroy(args.get(0).asInt()));
    }
    if (version.atLeast(CarlaVersion.V0_9_16)) {
      calls.query(
          "get_actor_bounding_box", 1, args -> actor(args).box().toWire(version, actor(args).id()));
    }
  }

  private void addMotion() {
    calls.action(TELEPORT, 2, args -> actor(args).place(Transform.from(args.get(1))));
    calls.action(
        "set_actor_location",
        2,
        args -> {
          Transform old = actor(args).mount();
          actor(args)
              .place(
                  new Transform(
                      Vector3.from(args.get(1)), old.pitchDeg(), old.yawDeg(), old.rollDeg()));
        });
    calls.action(VELOCITY, 2, args -> actor(args).setVelocity(Vector3.from(args.get(1))));
    calls.action(
        ANGULAR_VELOCITY, 2, args -> vehicle(args).car().setYawRate(Vector3.from(args.get(1)).z()));
    calls.action(SIMULATE, 2, args -> vehicle(args).simulate(args.get(1).asBoolean()));
    calls.action(CONTROL, 2, args -> vehicle(args).apply(VehicleControl.from(args.get(1))));
    calls.query(
        "get_physics_control",
        1,
        args -> world.tiles().inEngine(vehicle(args).car().physics()).toWire(version));
    calls.action(
        "enable_actor_constant_velocity",
        2,
        args -> vehicle(args).holdVelocity(Vector3.from(args.get(1))));
    calls.action("disable_actor_constant_velocity", 1, args -> vehicle(args).holdVelocity(null));
    calls.action(
        "set_vehicle_light_state",
        2,
        args -> vehicle(args).setLights((int) args.get(1).get(0).asLong()));
    calls.query(
        "get_vehicle_light_state",
        1,
        args -> List.of(Integer.toUnsignedLong(vehicle(args).lights())));
    calls.action(
        "apply_physics_control",
        2,
        args -> vehicle(args).apply(VehiclePhysics.from(args.get(1), version)));
    if (version.atLeast(CarlaVersion.V0_9_12)) {
      calls.query(
          "get_wheel_steer_angle",
          2,
          args ->
              args.get(1).asInt() < 2
                  ? (float)
                      Math.toDegrees(vehicle(args).car().wheelAngleRad(args.get(1).asInt() == 1))
                  : 0f);
    }
  }

  private Object runBatch(List<WireValue> args) {
    List<Object> results = args.get(0).asList(command -> run(command, null));
    if (args.get(1).asBoolean()) {
      world.cue();
    }
    return results;
  }

  /** Runs one command, on the actor just spawned if it is a spawn's follow-up. */
  private Object run(WireValue command, @Nullable Integer spawnedId) {
    int index = command.get(0).get(0).asInt();
    List<WireValue> fields = new ArrayList<>(command.get(0).get(1).asList(field -> field));
    try {
      if (index == SPAWN_COMMAND && fields.size() >= 4) {
        ServedActor parent =
            fields.get(2).asOptional().map(id -> actors.get(id.asInt())).orElse(null);
        int id = spawn(fields, parent).id();
        fields.get(fields.size() - 1).asList(next -> next).forEach(next -> run(next, id));
        return Reply.of(id);
      }
      CallTable.Call call = calls.find(commands.getOrDefault(index, ""));
      if (call == null || fields.size() != call.argumentCount()) {
        throw new Refusal("the stand-in does not offer batch command " + index);
      }
      if (spawnedId != null) {
        fields.set(0, Wire.decode(Wire.encode(spawnedId)));
      }
      Object unused = call.body().apply(fields);
      return Reply.of(fields.get(0).asInt());
    } catch (Refusal | BadInputException e) {
      return Reply.failure(String.valueOf(e.getMessage()));
    }
  }

  private ServedActor spawn(List<WireValue> args, @Nullable ServedActor parent) {
    return actors.spawn(ActorDescription.from(args.get(0)), Transform.from(args.get(1)), parent);
  }

  private Object describe(ServedActor actor) {
    return actor.info().toWire(version);
  }

  private ServedActor actor(List<WireValue> args) {
    return actors.get(args.get(0).asInt());
  }

  private ServedVehicle vehicle(List<WireValue> args) {
    return actors.vehicle(args.get(0).asInt());
  }
}
