package dev.rocbf.simulator.server;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.rocbf.bridge.protocol.ActorDescription;
import dev.rocbf.bridge.protocol.CarlaVersion;
import dev.rocbf.bridge.protocol.RadarMeasurement;
import dev.rocbf.bridge.protocol.StandInExtensions;
import dev.rocbf.bridge.protocol.Transform;
import dev.rocbf.core.BadInputException;
import dev.rocbf.simulator.StandInMap;
import dev.rocbf.simulator.StandInOptions;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The actors of the served world, in the order in which they were spawned. */
final class Actors {
  private static final int MAX_ACTORS = 2000;
  private static final ActorDescription SPECTATOR = new ActorDescription(0, "spectator", List.of());

  private final Map<Integer, ServedActor> byId = new LinkedHashMap<>();
  private final Blueprints blueprints;
  private final StandInOptions vehicleOptions;
  private final boolean plain;
  private final CarlaVersion version;
  private final Feeds feeds;
  private final Faults faults;
  private StandInMap map;
  private int lastId;

  Actors(ServerOptions options, StandInMap map, Feeds feeds, Faults faults) {
    this.blueprints = new Blueprints(options.imitation(), options.vehicles());
    this.vehicleOptions = options.vehicles();
    this.plain = options.imitation().plain();
    this.version = options.imitation().layout();
    this.map = map;
    this.feeds = feeds;
    this.faults = faults;
  }

  Blueprints blueprints() {
    return blueprints;
  }

  /** Empties the world but for a new spectator. Ids are never used twice. */
  void moveTo(StandInMap newMap) {
    all().forEach(actor -> remove(actor));
    map = newMap;
    add(new ServedActor(++lastId, SPECTATOR, Transform.IDENTITY, null, null));
    int spacingM = faults.amount(Fault.Kind.PROPS);
    if (spacingM > 0) {
      ServedProp.places(newMap.roads(), spacingM)
          .forEach(place -> add(new ServedProp(++lastId, place)));
    }
  }

  List<ServedActor> all() {
    return List.copyOf(byId.values());
  }

  List<ServedVehicle> vehicles() {
    return byId.values().stream()
        .filter(ServedVehicle.class::isInstance)
        .map(ServedVehicle.class::cast)
        .toList();
  }

  ServedActor spectator() {
    return byId.values().iterator().next();
  }

  Optional<ServedActor> find(int id) {
    return Optional.ofNullable(byId.get(id));
  }

  ServedActor get(int id) {
    return find(id).orElseThrow(() -> new Refusal("actor " + id + " not found"));
  }

  ServedVehicle vehicle(int id) {
    if (get(id) instanceof ServedVehicle vehicle) {
      return vehicle;
    }
    throw new Refusal("actor " + id + " is not a vehicle");
  }

  ServedActor spawn(ActorDescription request, Transform pose, @Nullable ServedActor parent) {
    if (byId.size() >= MAX_ACTORS) {
      throw new Refusal("the stand-in holds at most " + MAX_ACTORS + " actors");
    }
    ActorDescription description = blueprints.resolve(request);
    String kind = description.id();
    int id = ++lastId;
    if (kind.startsWith("vehicle.")) {
      Transform inWorld = parent == null ? pose : parent.pose().toWorld(pose);
      ServedVehicle vehicle =
          new ServedVehicle(id, description, inWorld, optionsOf(description), map);
      if (byId.values().stream().anyMatch(vehicle::touches)) {
        throw new Refusal("Spawn failed because of collision at spawn position");
      }
      return add(vehicle);
    }
    if (kind.equals(Blueprints.CAMERA)) {
      ServedCamera.Settings settings = ServedCamera.Settings.of(description, plain);
      return add(new ServedCamera(id, description, pose, parent, settings, feeds.open(), faults));
    }
    if (kind.equals(RadarMeasurement.BLUEPRINT)) {
      return add(ServedRadar.of(id, description, pose, parent, feeds));
    }
    if (kind.equals(StandInExtensions.BOX)) {
      return add(new ServedBox(id, description, pose, ServedBox.boxOf(description)));
    }
    if (kind.equals(Gnss.BLUEPRINT) || kind.equals(Imu.BLUEPRINT)) {
      ServedInstrument.Gauge gauge =
          kind.equals(Imu.BLUEPRINT)
              ? new Imu(version)
              : new Gnss(map.roads().openDrive(), version);
      return add(ServedInstrument.of(id, description, pose, parent, gauge, feeds));
    }
    if (kind.equals(StandInExtensions.EPISODE_MARKER) && parent instanceof ServedVehicle vehicle) {
      vehicle.beginEpisodeOnNextFrame(seedOf(description));
    }
    return add(
        new ServedActor(
            id, description, pose, parent, kind.startsWith("sensor.") ? feeds.open() : null));
  }

  void destroy(int id) {
    ServedActor actor = get(id);
    if (actor == spectator()) {
      throw new Refusal("the spectator cannot be destroyed");
    }
    remove(actor);
  }

  private void remove(ServedActor actor) {
    byId.remove(actor.id());
    byId.values().stream().filter(child -> child.parent() == actor).forEach(ServedActor::detach);
    Feed feed = actor.feed();
    if (feed != null) {
      feeds.close(feed);
    }
  }

  private ServedActor add(ServedActor actor) {
    byId.put(actor.id(), actor);
    return actor;
  }

  private StandInOptions optionsOf(ActorDescription description) {
    String json = description.attribute(StandInExtensions.OPTIONS).orElse("");
    try {
      StandInOptions options =
          json.isBlank()
              ? vehicleOptions
              : StandInOptions.from(
                  new ObjectMapper().readTree(json), Path.of(StandInExtensions.OPTIONS));
      return options
          .forVehicle(description.id())
          .withControlDelay(options.controlDelayTicks() + faults.amount(Fault.Kind.CONTROL_DELAY));
    } catch (JsonProcessingException e) {
      throw new BadInputException(
          StandInExtensions.OPTIONS + " is not JSON: " + e.getOriginalMessage(), e);
    }
  }

  private static long seedOf(ActorDescription marker) {
    String text = marker.attribute(StandInExtensions.SEED).orElse("");
    try {
      return Long.parseLong(text);
    } catch (NumberFormatException e) {
      throw new BadInputException("the seed must be a whole number, not '" + text + "'", e);
    }
  }
}
